package org.dpadmm.examples;

import java.util.Arrays;
import org.dpadmm.Constraint;
import org.dpadmm.Matrix;
import org.dpadmm.Problem;
import org.dpadmm.Regulariser;
import org.dpadmm.Result;
import org.dpadmm.Settings;
import org.dpadmm.Smooth;
import org.dpadmm.Solver;

/**
 * The paper's three-block problem: two concave functions, each with its own copy of the variables,
 * that must agree with a third copy. Every block update has a closed form.
 */
public final class Consensus {
  static final int SIZE = 200;
  static final double RADIUS = 10;
  static final double[] ALPHA = {0.8, 0.3};

  final double[][] beta = new Gaussian(1).rows(2, SIZE, 1);

  Consensus() {}

  Result solve(Settings settings) {
    Regulariser box = Regulariser.box(-RADIUS, RADIUS);
    Matrix identity = Matrix.identity(SIZE);
    Matrix minus = Matrix.scaledIdentity(SIZE, -1);
    Problem problem =
        Problem.builder()
            .block("first", SIZE, box)
            .block("second", SIZE, box)
            .block("shared", SIZE, box)
            .minimise(concave(0).on("first"), concave(1).on("second"))
            .subjectTo(Constraint.of("first", identity).plus("shared", minus).equalTo(0))
            .subjectTo(Constraint.of("second", identity).plus("shared", minus).equalTo(0))
            .build();
    return Solver.solve(problem, settings);
  }

  /** −(α/2)‖x‖² − ⟨β, x⟩. */
  private Smooth concave(int party) {
    return Smooth.quadratic(Matrix.scaledIdentity(SIZE, ALPHA[party]), beta[party]).times(-1);
  }

  /** Prints the verdict and the start of the agreed point. */
  public static void main(String[] args) {
    Result result = new Consensus().solve(Settings.defaults());
    System.out.println(result);
    System.out.println("agreed on " + Arrays.toString(Arrays.copyOf(result.x("shared"), 5)));
  }
}
