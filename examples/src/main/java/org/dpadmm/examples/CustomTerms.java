package org.dpadmm.examples;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.dpadmm.Constraint;
import org.dpadmm.GradientChecker;
import org.dpadmm.Matrix;
import org.dpadmm.Problem;
import org.dpadmm.ProxFunction;
import org.dpadmm.Regulariser;
import org.dpadmm.Result;
import org.dpadmm.Settings;
import org.dpadmm.Smooth;
import org.dpadmm.SmoothFunction;
import org.dpadmm.Solver;

/**
 * Fits a rate that never falls to daily counts, with a user's own f (a Poisson likelihood of the
 * log rates) and h (the rising sequences). A row ties the last rate to at most 8 times the first.
 */
public final class CustomTerms {
  static final double[] COUNTS = {2, 1, 4, 3, 3, 7, 5, 6, 11, 9, 8, 15, 14, 19, 17, 26};
  static final double LARGEST_RISE = Math.log(8);

  private CustomTerms() {}

  /** Σ exp(x) − count·x. */
  record Poisson(double[] counts) implements SmoothFunction {
    @Override
    public double value(double[] x) {
      return IntStream.range(0, x.length).mapToDouble(j -> Math.exp(x[j]) - counts[j] * x[j]).sum();
    }

    @Override
    public void gradient(double[] x, double[] out) {
      Arrays.setAll(out, j -> Math.exp(x[j]) - counts[j]);
    }
  }

  /** The set x₀ ≤ x₁ ≤ …, whose projection averages each run that is out of order. */
  record Rising() implements ProxFunction {
    @Override
    public double value(double[] x) {
      return 0;
    }

    @Override
    public void prox(double[] x, double step) {
      for (int last = 1; last < x.length; last++) {
        int first = last;
        double sum = x[last];
        while (first > 0 && x[first - 1] > sum / (last - first + 1)) {
          sum += x[--first];
        }
        Arrays.fill(x, first, last + 1, sum / (last - first + 1));
      }
    }
  }

  static Result solve(Settings settings) {
    double[] lastMinusFirst = new double[COUNTS.length];
    lastMinusFirst[0] = -1;
    lastMinusFirst[COUNTS.length - 1] = 1;
    Problem problem =
        Problem.builder()
            .block("logRate", COUNTS.length, Regulariser.custom(new Rising()))
            .minimise(Smooth.custom(new Poisson(COUNTS)))
            .subjectTo(Constraint.of(Matrix.row(lastMinusFirst)).atMost(LARGEST_RISE))
            .build();
    return Solver.solve(problem, settings);
  }

  /** Checks the two functions, then prints the fitted rates. */
  public static void main(String[] args) {
    System.out.println(
        "f " + GradientChecker.check(new Poisson(COUNTS), new double[COUNTS.length]));
    System.out.println("h " + GradientChecker.checkProx(new Rising(), COUNTS.length));
    Result result = solve(Settings.defaults());
    System.out.println(result);
    Arrays.stream(result.x()).forEach(logRate -> System.out.printf("%.2f ", Math.exp(logRate)));
    System.out.println();
  }
}
