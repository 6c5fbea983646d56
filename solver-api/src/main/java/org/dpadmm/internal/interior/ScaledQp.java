package org.dpadmm.internal.interior;

import java.util.List;
import java.util.function.Supplier;
import org.dpadmm.internal.host.HostProducts;
import org.dpadmm.internal.model.Matrices;
import org.dpadmm.internal.model.Model;
import org.dpadmm.internal.scaling.Equilibration;
import org.dpadmm.internal.scaling.NaturalUnits;
import org.dpadmm.spi.CsrData;
import org.dpadmm.spi.Elementwise;

/**
 * A problem in units that bring its numbers near one: x = scale · x̃, and each row is multiplied by
 * its scale. Every factor is a power of two, so the change adds no rounding error.
 */
final class ScaledQp {
  private static final long EXPONENT_BITS = 0x7ffL << 52;

  /** The problem in these units. It shares the pattern of the original's matrices. */
  final Qp problem;

  /** What the objective has been multiplied by. */
  final double objectiveScale;

  private final Qp original;
  private final int variables;
  private final double[] scale;

  /** Goes on from these scales until each row and column of [Q Aᵀ; A 0] peaks near one. */
  private ScaledQp(Qp original, Equilibration scales) {
    this.original = original;

    variables = original.variables();
    for (int pass = 0; pass < InteriorTuning.RUIZ_PASSES; pass++) {
      scales.balance(null, true);
    }
    scale = Qp.join(scales.column, scales.row);
    for (int node = 0; node < scale.length; node++) {
      // Without its mantissa a number is the power of two below it.
      long bits = Double.doubleToRawLongBits(scale[node] * Math.sqrt(2));
      scale[node] = Double.longBitsToDouble(bits & EXPONENT_BITS);
    }
    objectiveScale =
        original.terms().isEmpty() ? raisedScale(scales.objective()) : scales.objective();
    double[] linear = new double[variables];
    for (int j = 0; j < variables; j++) {
      linear[j] = original.linear()[j] * scale[j] * objectiveScale;
    }
    problem =
        new Qp(
            scaled(original.hessian(), 0, objectiveScale),
            linear,
            original.constant() * objectiveScale,
            scaled(original.rows(), variables, 1),
            scaledLevels(original.lower()),
            scaledLevels(original.upper()),
            original.terms().scaled(scale, objectiveScale));
  }

  /**
   * A scale for the objective, at least this one, at which its typical coefficient is not small.
   * The regularisation would outweigh a tiny objective, such as an integral over a fine mesh.
   */
  private double raisedScale(double least) {
    long digits = 0;
    int count = 0;
    for (int j = 0; j < variables; j++) {
      double curved = HostProducts.rowMax(original.hessian(), j, scale);
      double size = scale[j] * Math.max(Math.abs(original.linear()[j]), curved);
      if (size >= Double.MIN_NORMAL && !original.isFixed(j)) {
        digits += Math.getExponent(size);
        count++;
      }
    }
    int missing = (int) (-digits / Math.max(1, count)) - InteriorTuning.SMALL_OBJECTIVE;
    return missing > 0
        ? Math.max(least, Math.scalb(1.0, Math.min(missing, InteriorTuning.MOST_RAISE)))
        : least;
  }

  /** Two choices of units from which Ruiz's passes go on, the more promising first. */
  static List<Supplier<ScaledQp>> choices(LiftedModel lifted) {
    Qp qp = lifted.problem();
    Model model = lifted.likeness();
    if (!lifted.model().isQp()) {
      // Data come in raw units, and a loss or a norm leaves the scale of the objective open.
      return List.of(() -> natural(model, qp), () -> typical(model, qp));
    }
    ScaledQp own = new ScaledQp(qp, new Equilibration(model, 1));
    return own.isWild()
        ? List.of(() -> typical(model, qp), () -> own)
        : List.of(() -> own, () -> typical(model, qp));
  }

  private static ScaledQp natural(Model model, Qp qp) {
    NaturalUnits units = NaturalUnits.of(model);
    double objective = Math.scalb(1.0, -Math.getExponent(units.objective()));
    Equilibration scales = new Equilibration(model, objective);
    System.arraycopy(units.length(), 0, scales.column, 0, scales.column.length);
    for (int i = 0; i < scales.row.length; i++) {
      scales.row[i] = units.rowTerm()[i] > 0 ? 1 / units.rowTerm()[i] : 1;
    }
    return new ScaledQp(qp, scales);
  }

  private static ScaledQp typical(Model model, Qp qp) {
    Equilibration scales = new Equilibration(model, 1);
    scales.fitGeometrically();
    return new ScaledQp(qp, scales);
  }

  /** Whether the problem's own units are too far from sensible ones for Ruiz's passes to mend. */
  private boolean isWild() {
    return meanDigits(scale) > InteriorTuning.WILD_SCALES
        || meanDigits(problem.linear(), problem.lower(), problem.upper())
            > InteriorTuning.WILD_VECTORS;
  }

  /** The mean distance from one, in binary digits. */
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
    for (int k = 0; k < result.length; k++) {
      result[k] = k < variables ? levels[k] / scale[k] : levels[k] * scale[k];
    }
    return result;
  }

  /** Penalties for the first rows, with which a matrix-free engine could go on from an answer. */
  double[] penalties(int rows) {
    double[] hessian = problem.hessian().value();
    double curvature = Sparse.mass(hessian, 0, hessian.length) / variables;
    double slope =
        Math.max(
            Sparse.largest(problem.linear()), Sparse.largest(problem.terms().slopes(variables)));
    double size = curvature > 0 || slope > 0 ? Math.max(curvature, slope) : 1;
    double[] penalty = new double[rows];
    for (int i = 0; i < rows; i++) {
      double squares = 0;
      for (int p = problem.rows().rowStart()[i]; p < problem.rows().rowStart()[i + 1]; p++) {
        squares += problem.rows().value()[p] * problem.rows().value()[p];
      }
      double unit = scale[variables + i] * unit(variables + i) / (squares > 0 ? squares : 1);
      penalty[i] =
          Elementwise.clip(
              InteriorTuning.PENALTY * size * unit, Double.MIN_NORMAL, Double.MAX_VALUE);
    }
    return penalty;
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
    double[] result = new double[scale.length];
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
