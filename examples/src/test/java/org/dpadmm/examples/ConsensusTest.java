package org.dpadmm.examples;

import static org.dpadmm.examples.Consensus.ALPHA;
import static org.dpadmm.examples.Consensus.RADIUS;
import static org.dpadmm.examples.Consensus.SIZE;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.dpadmm.Result;

class ConsensusTest {
  @OnEachBackend
  void agreesOnACornerOfTheBox(String backend) {
    Consensus example = new Consensus();
    Result result = example.solve(TestSettings.on(backend));

    double[] x = result.x();
    Stationarity check = new Stationarity(result);
    IntStream.range(0, 2 * SIZE)
        .forEach(i -> check.row(0, j -> j == i ? 1 : j == 2 * SIZE + i % SIZE ? -1 : 0, 0));
    check.verify(
        Plain.vector(
            x.length,
            j -> j < 2 * SIZE ? -ALPHA[j / SIZE] * x[j] - example.beta[j / SIZE][j % SIZE] : 0),
        Plain.l1(0, -RADIUS, RADIUS));
    // A concave function has no minimum inside the box.
    Arrays.stream(x).forEach(value -> assertEquals(RADIUS, Math.abs(value), 1e-4));
  }
}
