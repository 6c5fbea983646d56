package org.dpadmm.examples;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.dpadmm.Constraint;
import org.dpadmm.Matrix;
import org.dpadmm.Problem;
import org.dpadmm.Regulariser;
import org.dpadmm.Result;
import org.dpadmm.Settings;
import org.dpadmm.Smooth;
import org.dpadmm.Solver;

/**
 * Finds a sparse leading component v of a covariance S through X = vvᵀ. X must be both in the
 * spectraplex and sparse. Each has a cheap prox but the two together have none, so each gets its
 * own copy of X and a constraint makes the copies agree.
 */
public final class SparsePca {
  static final int ORDER = 20;
  static final int PLANTED = 4;
  static final double MCP_WEIGHT = 0.4;
  static final double MCP_SHAPE = 3;

  /** Of samples whose first few features share one source. */
  final double[] covariance = new double[ORDER * ORDER];

  SparsePca() {
    Gaussian data = new Gaussian(6);
    double[] sources = data.vector(300, 0, 1);
    for (double source : sources) {
      double[] sample = data.vector(ORDER, 0, 1);
      Arrays.setAll(sample, j -> sample[j] + (j < PLANTED ? source : 0));
      for (int k = 0; k < covariance.length; k++) {
        covariance[k] += sample[k / ORDER] * sample[k % ORDER] / sources.length;
      }
    }
  }

  Result solve(Settings settings) {
    int size = ORDER * ORDER;
    Problem problem =
        Problem.builder()
            .block("X", size, Regulariser.spectraplex(ORDER, 1))
            .block("sparse", size, Regulariser.mcp(MCP_WEIGHT, MCP_SHAPE))
            .maximise(Smooth.linear(covariance).on("X"))
            .subjectTo(
                Constraint.of("X", Matrix.identity(size))
                    .plus("sparse", Matrix.scaledIdentity(size, -1))
                    .equalTo(0))
            .build();
    return Solver.solve(problem, settings);
  }

  /** The features that take part in the component. */
  static int[] support(Result result) {
    double[] x = result.x("sparse");
    return IntStream.range(0, ORDER).filter(j -> x[j * ORDER + j] > 1e-4).toArray();
  }

  /** Prints the features of the component. */
  public static void main(String[] args) {
    Result result = new SparsePca().solve(Settings.defaults());
    System.out.println(result);
    System.out.println("features in the component: " + Arrays.toString(support(result)));
  }
}
