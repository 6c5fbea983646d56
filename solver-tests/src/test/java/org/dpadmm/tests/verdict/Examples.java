package org.dpadmm.tests.verdict;

import java.util.Arrays;
import java.util.Random;
import org.dpadmm.BlockMethod;
import org.dpadmm.Constraint;
import org.dpadmm.Matrix;
import org.dpadmm.Problem;
import org.dpadmm.Regulariser;
import org.dpadmm.Result;
import org.dpadmm.Settings;
import org.dpadmm.Smooth;
import org.dpadmm.Solver;

/** Problems and shorthands that several tests use. */
final class Examples {
  static final double INFINITY = Double.POSITIVE_INFINITY;

  private Examples() {}

  static Problem problem(int size, Regulariser h, Smooth f, Constraint... rows) {
    return Problem.builder().block("x", size, h).minimise(f).subjectTo(rows).build();
  }

  static Constraint.Sum row(double... entries) {
    return Constraint.of(Matrix.row(entries));
  }

  static Result solve(Problem problem, BlockMethod method) {
    return Solver.solve(problem, Settings.builder().blockMethod(method).build());
  }

  /** Rows that repeat a stencil, each one place further along. */
  static Matrix band(int size, double... stencil) {
    int rows = size - stencil.length + 1;
    int[] start = new int[rows + 1];
    int[] column = new int[rows * stencil.length];
    double[] value = new double[column.length];
    Arrays.setAll(start, i -> i * stencil.length);
    Arrays.setAll(column, k -> k / stencil.length + k % stencil.length);
    Arrays.setAll(value, k -> stencil[k % stencil.length]);
    return Matrix.compressedRows(size, start, column, value);
  }

  /** The convex sequence nearest to noisy data, whose rows are very ill-conditioned. */
  static Problem convexFit(int size, double curvatureOfFirst) {
    Random random = new Random(size);
    double[] linear = new double[size];
    double[] diagonal = new double[size];
    Arrays.setAll(linear, j -> -Math.sqrt((double) j / size) - 0.1 * random.nextGaussian());
    Arrays.setAll(diagonal, j -> j == 0 ? curvatureOfFirst : 1);
    return problem(
        size,
        Regulariser.box(-10, 10),
        Smooth.quadratic(Matrix.diagonal(diagonal), linear),
        Constraint.of(band(size, 1, -2, 1)).between(0, INFINITY));
  }
}
