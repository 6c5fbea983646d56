package org.dpadmm.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.dpadmm.Loss;
import org.dpadmm.Matrix;
import org.dpadmm.Problem;
import org.dpadmm.Regulariser;
import org.dpadmm.Result;
import org.dpadmm.Settings;
import org.dpadmm.Smooth;
import org.dpadmm.Solver;
import org.dpadmm.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Minimising ‖x − z‖²/2 + h(x) must give the proximal point of z. */
class ProximalPointTest {
  private static final int SIZE = 40;
  private final SplittableRandom random = new SplittableRandom(6);

  @ParameterizedTest
  @ValueSource(strings = {"reference", "cpu"})
  void weightedElasticNetOnABoxMatchesALineSearch(String backend) {
    for (int trial = 0; trial < 10; trial++) {
      double[] z = values(-4, 4);
      double[] l1 = values(0, 2);
      double[] l2 = values(0, 2);
      double[] lower = values(-2, 0.5);
      double[] upper = Arrays.stream(lower).map(v -> v + random.nextDouble(3)).toArray();

      double[] x = nearest(z, Regulariser.elasticNet(l1, l2).within(lower, upper), backend);

      for (int j = 0; j < SIZE; j++) {
        int at = j;
        DoubleUnaryOperator cost =
            u -> Math.pow(u - z[at], 2) / 2 + l1[at] * Math.abs(u) + l2[at] * u * u / 2;
        assertEquals(ternarySearch(cost, lower[j], upper[j]), x[j], 1e-6);
      }
    }
  }

  /** z has the eigenvalues 3 and −1, along (1, 1) and (1, −1). */
  @Test
  void spectralFunctionsActOnTheSpectrum() {
    double[] z = {1, 2, 2, 1};
    assertArrayEquals(
        new double[] {1.5, 1.5, 1.5, 1.5}, nearest(z, Regulariser.psdCone(2), "cpu"), 1e-7);
    assertArrayEquals(
        new double[] {1, 1, 1, 1}, nearest(z, Regulariser.spectraplex(2, 2), "cpu"), 1e-7);
    assertArrayEquals(
        new double[] {1, 1.5, 1.5, 1}, nearest(z, Regulariser.nuclearNorm(2, 2, 0.5), "cpu"), 1e-7);
  }

  private static double[] nearest(double[] z, Regulariser h, String backend) {
    Problem problem =
        Problem.builder()
            .block("x", z.length, h)
            .minimise(Smooth.loss(Loss.squared(), Matrix.identity(z.length), z))
            .build();
    Result result =
        Solver.solve(problem, Settings.builder().backend(backend).tolerance(1e-9).build());
    assertEquals(Status.SOLVED, result.status());
    return result.x();
  }

  private static double ternarySearch(DoubleUnaryOperator convex, double from, double to) {
    double low = from;
    double high = to;
    while (high - low > 1e-9) {
      double third = (high - low) / 3;
      if (convex.applyAsDouble(low + third) < convex.applyAsDouble(high - third)) {
        high -= third;
      } else {
        low += third;
      }
    }
    return low;
  }

  private double[] values(double from, double to) {
    return random.doubles(SIZE, from, to).toArray();
  }
}
