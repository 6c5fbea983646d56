package org.dpadmm.internal.newton;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.dpadmm.internal.host.HostProducts;
import org.dpadmm.internal.model.Matrices;
import org.dpadmm.spi.CsrData;

/**
 * A problem in units that bring its numbers near one: x = scale · x̃, and each row is multiplied by
 * its scale. Every factor is a power of two, so the change adds no rounding error.
 */
final class Units {
  private static final int LEVELLING_PASSES = 4;

  /** By how many binary digits typical sizes must beat largest entries to be tried first. */
  private static final double CLEAR_GAIN = 2;

  /** The problem in these units. It shares the pattern of the original's matrices. */
  final Qp problem;

  /** What the objective has been multiplied by. */
  final double objectiveScale;

  private final Qp original;
  private final int variables;
  private final double[] scale;

  /** Goes on from these scales until each row and column of [Q Aᵀ; A 0] peaks near one. */
  private Units(Qp original, double[] scale, double objectiveScale) {
    this.original = original;
    this.scale = scale;
    this.objectiveScale = objectiveScale;
    variables = original.variables();
    level();
    double[] linear = new double[variables];
    Arrays.setAll(linear, j -> original.linear()[j] * scale[j] * objectiveScale);
    problem =
        new Qp(
            scaled(original.hessian(), 0, objectiveScale),
            linear,
            scaled(original.rows(), variables, 1),
            scaledLevels(original.lower()),
            scaledLevels(original.upper()));
  }

  /**
   * Two choices, the more promising first. Largest entries alone cannot undo wild units, and
   * typical sizes can be misled by stray tiny entries.
   */
  static List<Supplier<Units>> choices(Qp qp) {
    Units largest = new Units(qp, HostProducts.filled(qp.nodes(), 1), 1);
    double spread = largest.spread();
    if (spread <= 2 * CLEAR_GAIN) {
      return List.of(() -> largest, () -> typical(qp));
    }
    Units typical = typical(qp);
    return typical.spread() + CLEAR_GAIN < spread
        ? List.of(() -> typical, () -> largest)
        : List.of(() -> largest, () -> typical);
  }

  private static Units typical(Qp qp) {
    TypicalSizes sizes = new TypicalSizes(qp);
    double[] scale = new double[qp.nodes()];
    Arrays.setAll(scale, node -> powerOfTwo(sizes.exponent[node]));
    return new Units(qp, scale, powerOfTwo(sizes.objectiveExponent));
  }

  private static double powerOfTwo(double exponent) {
    return Math.scalb(1.0, (int) Math.round(exponent));
  }

  /** The mean distance from one, in binary digits, of the matrices plus that of the vectors. */
  private double spread() {
    return meanDigits(problem.hessian().value(), problem.rows().value())
        + meanDigits(problem.linear(), problem.lower(), problem.upper());
  }

  private static double meanDigits(double[]... arrays) {
    long digits = 0;
    long count = 0;
    for (double[] array : arrays) {
      for (double number : array) {
        if (number != 0 && Double.isFinite(number)) {
          digits += Math.abs(Math.getExponent(number));
          count++;
        }
      }
    }
    return (double) digits / Math.max(1, count);
  }

  private void level() {
    double[] largest = new double[scale.length];
    for (int pass = 0; pass < LEVELLING_PASSES; pass++) {
      Arrays.fill(largest, 0);
      findLargest(original.hessian(), 0, objectiveScale, largest);
      findLargest(original.rows(), variables, 1, largest);
      for (int node = 0; node < scale.length; node++) {
        scale[node] /= largest[node] > 0 ? Math.sqrt(largest[node]) : 1;
      }
    }
    Arrays.setAll(scale, node -> powerOfTwo(Math.getExponent(scale[node] * Math.sqrt(2))));
  }

  /** A settled node is scaled by the others, but has no say in their scales. */
  private void findLargest(CsrData matrix, int firstNode, double factor, double[] largest) {
    int[] column = matrix.column();
    for (int i = 0; i < matrix.rows(); i++) {
      int node = firstNode + i;
      boolean counts = !original.isSettled(node);
      for (int p = matrix.rowStart()[i], end = matrix.rowStart()[i + 1]; p < end; p++) {
        int j = column[p];
        double size = Math.abs(matrix.value()[p]) * factor * scale[node] * scale[j];
        if (size > largest[node] && !(counts && original.isFixed(j))) {
          largest[node] = size;
        }
        if (size > largest[j] && counts) {
          largest[j] = size;
        }
      }
    }
  }

  private CsrData scaled(CsrData matrix, int firstNode, double factor) {
    double[] value = matrix.value().clone();
    for (int i = 0; i < matrix.rows(); i++) {
      for (int p = matrix.rowStart()[i]; p < matrix.rowStart()[i + 1]; p++) {
        value[p] *= factor * scale[firstNode + i] * scale[matrix.column()[p]];
      }
    }
    return (CsrData) Matrices.withValues(matrix, value, matrix.symmetric());
  }

  private double[] scaledLevels(double[] levels) {
    double[] result = new double[levels.length];
    Arrays.setAll(result, k -> k < variables ? levels[k] / scale[k] : levels[k] * scale[k]);
    return result;
  }

  /** A point (x, y) in these units. */
  double[] toScaled(double[] point) {
    double[] result = new double[point.length];
    for (int node = 0; node < result.length; node++) {
      result[node] = point[node] / unit(node);
    }
    return result;
  }

  /** A point or a direction (x, y) in the problem's own units. */
  double[] toOriginal(double[] point) {
    double[] result = new double[point.length];
    for (int node = 0; node < result.length; node++) {
      result[node] = point[node] * unit(node);
    }
    return result;
  }

  /** A point in the problem's own units, with x exactly within its bounds. */
  double[] toAnswer(double[] point) {
    return original.inBox(toOriginal(point));
  }

  private double unit(int node) {
    return node < variables ? scale[node] : scale[node] / objectiveScale;
  }
}
