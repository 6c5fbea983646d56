package org.dpadmm.tests.sweeps;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dpadmm.BlockMethod;
import org.dpadmm.Constraint;
import org.dpadmm.Loss;
import org.dpadmm.Matrix;
import org.dpadmm.Problem;
import org.dpadmm.Regulariser;
import org.dpadmm.Result;
import org.dpadmm.Settings;
import org.dpadmm.Smooth;
import org.dpadmm.Solver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A concave penalty on differences is swept on a factor, with high penalties on the flat parts. */
class HeldRowsTest {
  private final Random random = new Random(3);

  static Stream<Regulariser> penalties() {
    return Stream.of(Regulariser.mcp(1, 2), Regulariser.scad(0.8, 3));
  }

  /** Both penalties are flat beyond a small jump, so each plateau ends at the mean of its data. */
  @ParameterizedTest
  @MethodSource("penalties")
  void longPlateausTakeFewSweeps(Regulariser penalty) {
    int length = 1500;
    double[] data = new double[3 * length];
    double[] means = new double[data.length];
    Arrays.setAll(data, k -> 5 * (k / length) + 0.005 * random.nextGaussian());
    for (int from = 0; from < data.length; from += length) {
      double mean = Arrays.stream(data, from, from + length).average().orElseThrow();
      Arrays.fill(means, from, from + length, mean);
    }
    Result result =
        Data.solved(denoising(Loss.squared(), data, penalty, -1, 1), Settings.builder());
    assertEquals(List.of("dp-admm"), result.engines());
    assertTrue(result.sweeps() <= 150, "sweeps: " + result.sweeps());
    assertArrayEquals(means, result.x("x"), 1e-4);
  }

  @Test
  void aTrendWithFewKnotsIsFinished() {
    double[] data = new double[1200];
    Arrays.setAll(data, k -> Math.abs(k - 500) / 100.0 + 0.1 * random.nextGaussian());
    Problem problem = denoising(Loss.squared(), data, Regulariser.scad(3, 3.7), 1, -2, 1);
    Result result = Data.solved(problem, Settings.builder());
    assertEquals(List.of("dp-admm"), result.engines());
    assertTrue(result.sweeps() <= 300, "sweeps: " + result.sweeps());
    assertTrue(Arrays.stream(result.x("z")).filter(z -> z != 0).count() < 40);
  }

  static Stream<Loss> robustLosses() {
    return Stream.of(Loss.huber(0.1), Loss.cauchy(1));
  }

  /** From x = 0 every sample is an outlier, and the differences leave the level free. */
  @ParameterizedTest
  @MethodSource("robustLosses")
  void aLossWithoutCurvatureAtTheStartIsFitted(Loss loss) {
    double[] data = new double[30];
    Arrays.setAll(data, k -> 4 + 0.01 * random.nextGaussian());
    Result result =
        Data.solved(denoising(loss, data, Regulariser.mcp(1, 2), -1, 1), Settings.builder());
    assertEquals(List.of("dp-admm"), result.engines());
    assertTrue(result.sweeps() <= 100, "sweeps: " + result.sweeps());
    Arrays.fill(data, 4);
    assertArrayEquals(data, result.x("x"), 0.02);
  }

  /** With a penalty below the concavity, x would be thrown where every residual is an outlier. */
  @Test
  void aTiedConcaveLossStaysNearItsFit() {
    int m = 300;
    Matrix features = Matrix.dense(m, 6, Data.gaussian(random, 6 * m));
    double[] targets = new double[m];
    Arrays.setAll(targets, i -> Math.tan(Math.PI * (random.nextDouble() - 0.5)));
    Problem problem =
        Problem.builder()
            .block("x", 6, Regulariser.free())
            .block("z", m, Regulariser.mcp(1, 3))
            .subjectTo(
                Constraint.of("x", features)
                    .plus("z", Matrix.scaledIdentity(m, -1))
                    .equalTo(targets))
            .build();
    double atZero =
        Arrays.stream(targets).map(b -> Math.min(Math.abs(b), 3)).map(b -> b - b * b / 6).sum();
    Result result =
        Solver.solve(
            problem,
            Settings.builder().blockMethod(BlockMethod.MATRIX_FREE).iterationLimit(60).build());
    assertTrue(result.objective() <= atZero, result.objective() + " against " + atZero);
  }

  /** loss(x − data) + h(z), where z is x under a moving stencil. */
  private static Problem denoising(Loss loss, double[] data, Regulariser h, double... stencil) {
    int n = data.length;
    int width = stencil.length;
    int m = n - width + 1;
    Matrix differences =
        Matrix.sparse(
            m,
            n,
            IntStream.range(0, m * width).map(k -> k / width).toArray(),
            IntStream.range(0, m * width).map(k -> k / width + k % width).toArray(),
            IntStream.range(0, m * width).mapToDouble(k -> stencil[k % width]).toArray());
    return Problem.builder()
        .block("x", n, Regulariser.free())
        .block("z", m, h)
        .minimise(Smooth.loss(loss, Matrix.identity(n), data).on("x"))
        .subjectTo(
            Constraint.of("x", differences).plus("z", Matrix.scaledIdentity(m, -1)).equalTo(0))
        .build();
  }
}
