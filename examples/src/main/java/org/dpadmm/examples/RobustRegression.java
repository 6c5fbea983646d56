package org.dpadmm.examples;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.dpadmm.Constraint;
import org.dpadmm.Loss;
import org.dpadmm.Matrix;
import org.dpadmm.Problem;
import org.dpadmm.Regulariser;
import org.dpadmm.Result;
import org.dpadmm.Settings;
import org.dpadmm.Smooth;
import org.dpadmm.Solver;

/**
 * Recovers a planted sparse signal although a tenth of the observations are wild. The coefficients
 * are known to sum to zero, and the first is known to exceed the second by at least 1.
 */
public final class RobustRegression {
  static final int SAMPLES = 200;
  static final int FEATURES = 60;
  static final double CAUCHY_SCALE = 1;
  static final double MCP_WEIGHT = 0.05;
  static final double MCP_SHAPE = 10;

  private final Gaussian data = new Gaussian(3);
  final double[] signal = Arrays.copyOf(new double[] {2, 1, -1.5, 1.5, -2, -1}, FEATURES);
  final double[][] features = data.rows(SAMPLES, FEATURES, 1);
  final double[] observed = Matrix.dense(features).times(signal);

  RobustRegression() {
    double[] noise = data.vector(SAMPLES, 0, 0.1);
    double[] wild = data.vector(SAMPLES, 0, 30);
    Arrays.setAll(observed, i -> observed[i] + (i % 10 == 0 ? wild[i] : noise[i]));
  }

  Result fit(Loss loss, Regulariser penalty, Settings settings) {
    double[] ones = new double[FEATURES];
    Arrays.fill(ones, 1);
    double[] firstMinusSecond = Arrays.copyOf(new double[] {1, -1}, FEATURES);
    Problem problem =
        Problem.builder()
            .block("w", FEATURES, penalty)
            .minimise(Smooth.loss(loss, Matrix.dense(features), observed).times(1.0 / SAMPLES))
            .subjectTo(Constraint.of(Matrix.row(ones)).equalTo(0))
            .subjectTo(Constraint.of(Matrix.row(firstMinusSecond)).atLeast(1))
            .build();
    return Solver.solve(problem, settings);
  }

  /** Zero is a local minimum of the nonconvex model, so a convex fit supplies the start. */
  Result solve(Settings settings) {
    Result convex = fit(Loss.huber(CAUCHY_SCALE), Regulariser.l1(MCP_WEIGHT), settings);
    Settings warm = settings.toBuilder().warmStart(convex.warmStart()).build();
    return fit(Loss.cauchy(CAUCHY_SCALE), Regulariser.mcp(MCP_WEIGHT, MCP_SHAPE), warm);
  }

  /** The distance from the planted signal. */
  double error(Result result) {
    double[] w = result.x();
    return IntStream.range(0, FEATURES).mapToDouble(j -> w[j] - signal[j]).reduce(0, Math::hypot);
  }

  /** Prints the errors of the lasso and of the robust model. */
  public static void main(String[] args) {
    RobustRegression example = new RobustRegression();
    Result lasso = example.fit(Loss.squared(), Regulariser.l1(0.8), Settings.defaults());
    Result robust = example.solve(Settings.defaults());
    System.out.printf("least squares with l1: error %.3f, %s%n", example.error(lasso), lasso);
    System.out.printf("Cauchy with MCP:       error %.3f, %s%n", example.error(robust), robust);
  }
}
