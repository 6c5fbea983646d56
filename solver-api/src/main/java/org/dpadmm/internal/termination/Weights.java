package org.dpadmm.internal.termination;

import java.util.Arrays;
import org.dpadmm.internal.model.Domain;
import org.dpadmm.internal.model.LinearMap;
import org.dpadmm.internal.model.Matrices;
import org.dpadmm.internal.model.Model;
import org.dpadmm.internal.model.Segment;
import org.dpadmm.internal.model.Term;
import org.dpadmm.internal.model.Tile;
import org.dpadmm.spi.CsrData;
import org.dpadmm.spi.LossKind;
import org.dpadmm.spi.MatrixData;
import org.jspecify.annotations.Nullable;

/** What the form of the objective tells about single variables and rows, at any point. */
final class Weights {

  private final Model model;
  private final double[] ties;

  /**
   * The curvature that squared losses of single variables give them, or null if there is no loss.
   */
  private final double @Nullable [] squaredLosses;

  Weights(Model model) {
    this.model = model;
    ties = ties(model);
    squaredLosses = model.f().terms().isEmpty() ? null : squaredLosses(model);
  }

  /**
   * For each variable, the weight of the norm whose group it is in, or zero; null without groups.
   */
  static double @Nullable [] ofGroups(Domain h) {
    if (h.segments().isEmpty()) {
      return null;
    }
    double[] weight = new double[h.lower().length];
    for (Segment segment : h.segments()) {
      if (segment instanceof Segment.Groups groups && groups.kind().isNorm()) {
        for (int g = 0; g < groups.parameter().length; g++) {
          Arrays.fill(weight, groups.starts()[g], groups.starts()[g + 1], groups.parameter()[g]);
        }
      }
    }
    return weight;
  }

  /**
   * What a unit of a row's violation may cost when a tied variable takes it up, or zero. A variable
   * is tied if it has a norm and is in no other row, as z in Dx − z = 0. A user scores such a model
   * by Dx, which the multiplier underprices while z rests at its kink.
   */
  double ofTie(int i) {
    return ties.length == 0 ? 0 : ties[i];
  }

  private static double[] ties(Model model) {
    double[] l1 = model.h().l1();
    if (model.rowCount() == 0 || (l1 == null && model.h().segments().isEmpty())) {
      return new double[0];
    }
    double[] price = new double[model.rowCount()];
    double[] weight = ofGroups(model.h());
    int[] count = new int[model.variableCount()];
    int[] row = new int[model.variableCount()];
    double[] entry = new double[model.variableCount()];
    model
        .rows()
        .matrix()
        .forEach(
            (i, j, value) -> {
              if (value != 0) {
                count[j]++;
                row[j] = i;
                entry[j] = value;
              }
            });
    for (int j = 0; j < count.length; j++) {
      double norm = (weight == null ? 0 : weight[j]) + (l1 == null ? 0 : l1[j]);
      if (count[j] == 1 && norm > 0) {
        double own = (norm + Math.abs(model.f().linear()[j])) / Math.abs(entry[j]);
        price[row[j]] = price[row[j]] == 0 ? own : Math.min(own, price[row[j]]);
      }
    }
    return price;
  }

  /** The curvature of the quadratic terms that involve a variable and no other. */
  double ofSeparableSquares(int j) {
    double[] l2 = model.h().l2();
    MatrixData hessian = model.f().hessian();
    return (l2 == null ? 0 : l2[j])
        + (soleColumn(hessian, j) == j ? Math.max(0, Matrices.get(hessian, j, j)) : 0)
        + (squaredLosses == null ? 0 : squaredLosses[j]);
  }

  private static double[] squaredLosses(Model model) {
    double[] curvature = new double[model.variableCount()];
    for (Term term : model.f().terms()) {
      if (term instanceof Term.OfMap loss && loss.kind() == LossKind.SQUARED) {
        addSingleEntryRows(loss.matrix(), loss.weight(), curvature);
      }
    }
    return curvature;
  }

  private static void addSingleEntryRows(LinearMap map, double[] weight, double[] curvature) {
    Tile tile = map.tiles().size() == 1 ? map.tiles().get(0) : null;
    for (int i = 0; tile != null && i < tile.rows(); i++) {
      double each = Math.max(0, weight[tile.top() + i]);
      if (tile instanceof Tile.Identity identity) {
        curvature[tile.left() + i] += each * identity.factor() * identity.factor();
      } else if (tile instanceof Tile.Stored stored) {
        int j = soleColumn(stored.data(), i);
        if (j >= 0) {
          double entry = Matrices.get(stored.data(), i, j);
          curvature[tile.left() + j] += each * entry * entry;
        }
      }
    }
  }

  /** The column of a row's only entry, or −1. */
  private static int soleColumn(MatrixData matrix, int i) {
    CsrData sparse = matrix instanceof CsrData csr ? csr : null;
    int from = sparse == null ? i * matrix.columns() : sparse.rowStart()[i];
    int to = sparse == null ? from + matrix.columns() : sparse.rowStart()[i + 1];
    int sole = -1;
    for (int k = from; k < to; k++) {
      if (matrix.value()[k] != 0) {
        if (sole >= 0) {
          return -1;
        }
        sole = sparse == null ? k - from : sparse.column()[k];
      }
    }
    return sole;
  }
}
