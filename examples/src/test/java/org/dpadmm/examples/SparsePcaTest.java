package org.dpadmm.examples;

import static org.dpadmm.examples.SparsePca.MCP_SHAPE;
import static org.dpadmm.examples.SparsePca.MCP_WEIGHT;
import static org.dpadmm.examples.SparsePca.ORDER;
import static org.dpadmm.examples.SparsePca.PLANTED;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.dpadmm.Result;

class SparsePcaTest {
  private static final int SIZE = ORDER * ORDER;

  @OnEachBackend
  void findsThePlantedFeatures(String backend) {
    SparsePca example = new SparsePca();
    Result result = example.solve(TestSettings.on(backend));

    double[] x = result.x();
    Stationarity check = new Stationarity(result);
    IntStream.range(0, SIZE)
        .forEach(i -> check.row(0, j -> j == i ? 1 : j == SIZE + i ? -1 : 0, 0));
    check.verify(
        Plain.vector(
            2 * SIZE,
            j -> j < SIZE ? -example.covariance[j] : Plain.mcpSlope(x[j], MCP_WEIGHT, MCP_SHAPE)),
        (z, step) -> {
          double[] first = Plain.spectraplex(Arrays.copyOf(z, SIZE), ORDER);
          return Plain.vector(
              2 * SIZE, j -> j < SIZE ? first[j] : Plain.shrink(z[j], step * MCP_WEIGHT));
        });
    assertArrayEquals(IntStream.range(0, PLANTED).toArray(), SparsePca.support(result));
  }
}
