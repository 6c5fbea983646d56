package org.dpadmm.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import org.dpadmm.Constraint;
import org.dpadmm.Loss;
import org.dpadmm.Matrix;
import org.dpadmm.Problem;
import org.dpadmm.Regulariser;
import org.dpadmm.Result;
import org.dpadmm.Smooth;
import org.dpadmm.Solver;
import org.dpadmm.Status;

/** The optima are Ipopt's, as src/test/python/convex_optima.py prints them. */
class ConvexOptimumTest {
  private static final int SAMPLES = 80;
  private static final int FEATURES = 25;

  private final double[][] features = new double[SAMPLES][];
  private final double[] target = new double[SAMPLES];

  ConvexOptimumTest() {
    Arrays.setAll(
        features, i -> Plain.vector(FEATURES, j -> Math.sin(1.0 + i * i + 3 * j * j + 7 * i * j)));
    Arrays.setAll(
        target, i -> features[i][0] - features[i][1] + 0.5 * features[i][2] + Math.cos(5.0 * i));
  }

  @OnEachBackend
  void constrainedLasso(String backend) {
    assertOptimum(30.0874295234, Loss.squared(), target, backend);
  }

  @OnEachBackend
  void constrainedLogisticRegression(String backend) {
    double[] labels = Arrays.stream(target).map(Math::signum).toArray();
    assertOptimum(46.1287176448, Loss.logistic(), labels, backend);
  }

  private void assertOptimum(double expected, Loss loss, double[] wanted, String backend) {
    Problem problem =
        Problem.builder()
            .block("w", FEATURES, Regulariser.l1(2).within(-0.6, 0.6))
            .minimise(Smooth.loss(loss, Matrix.dense(features), wanted))
            .subjectTo(Constraint.of(Matrix.row(Plain.vector(FEATURES, j -> 1))).equalTo(1))
            .subjectTo(
                Constraint.of(Matrix.row(Arrays.copyOf(new double[] {1, 0, 1}, FEATURES)))
                    .atMost(0.8))
            .build();

    Result result = Solver.solve(problem, TestSettings.on(backend));

    assertEquals(Status.SOLVED, result.status());
    assertEquals(expected, result.objective(), 1e-6 * expected);
  }
}
