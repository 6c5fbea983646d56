package org.dpadmm.internal.scaling;

import java.util.Arrays;
import org.dpadmm.internal.host.Chunks;
import org.dpadmm.internal.host.HostProducts;
import org.dpadmm.internal.model.Model;
import org.dpadmm.internal.model.Segment;
import org.dpadmm.internal.run.SetUpCache;
import org.dpadmm.spi.Elementwise;
import org.dpadmm.spi.Entries;
import org.dpadmm.spi.MatrixData;
import org.jspecify.annotations.Nullable;

/**
 * Units in which the problem is well scaled. No data is rewritten: they set the rows' penalties,
 * the proximal weights and the weights of norms, which has the same effect.
 *
 * @param column x = column · the scaled x
 * @param row a scaled row is row · the original
 * @param objective the scaled f is objective · f
 * @param curvature a diagonal that stands for f's Hessian in a gradient step, in original units
 */
public record Scaling(double[] column, double[] row, double objective, double[] curvature) {
  private static final int PASSES = 6;

  /** The user's units are given up if natural sizes spread over more binary digits than this. */
  private static final double UNEVEN = 4.5;

  /** They are shifted as a whole if the variables or the rows' entries are this far from one. */
  private static final double FAR = 1e4;

  /** A cost this many times the usual one would set proximal weights that hold the rest still. */
  private static final double OUTLIER = 100;

  /** No scaling, as the paper's methods need. */
  public static Scaling none(Model model, double[] near) {
    double[] column = HostProducts.filled(model.variableCount(), 1);
    double[] curvature = new double[column.length];
    writeCurvature(model, column, column, terms(model, near), Chunks.SERIAL, curvature);
    return new Scaling(column, HostProducts.filled(model.rowCount(), 1), 1, curvature);
  }

  /**
   * Equilibrates [H Aᵀ; A 0] with the Hessian H normalised, then gives the rows unit length.
   *
   * @throws Limits.Reached between two passes, once the solve must stop
   */
  public static Scaling equilibrate(Model model, double[] near, SetUpCache shared, Chunks chunks) {
    int n = model.variableCount();
    shared.checkLimits();
    double[] terms = terms(model, near);
    Equilibration scales = firstScales(model, terms, shared, chunks);
    for (int pass = 0; pass < PASSES; pass++) {
      shared.checkLimits();
      scales.balance(terms, false);
    }
    double[] column = scales.column;
    double[] squares = scales.spare().get(0);
    for (int j = 0; j < n; j++) {
      squares[j] = column[j] * column[j];
    }
    double[] row = Squares.times(model.rows().matrix(), false, squares);
    for (int i = 0; i < row.length; i++) {
      row[i] = Equilibration.inverseRoot(row[i]);
    }
    double[] curvature = scales.spare().get(1);
    writeCurvature(model, column, squares, terms, chunks, curvature);
    double size = Math.max(HostProducts.dot(curvature, squares) / n, largestCost(model, column));
    return new Scaling(column, row, Equilibration.inverse(size), curvature);
  }

  private static double @Nullable [] terms(Model model, double[] near) {
    return model.f().terms().isEmpty() ? null : TermCurvature.of(model, near);
  }

  /**
   * Ruiz's passes have many fixed points, and end near where they start. The user's units are the
   * better start as long as they are sensible, since they tell which variables are alike.
   */
  private static Equilibration firstScales(
      Model model, double @Nullable [] terms, SetUpCache shared, Chunks chunks) {
    NaturalUnits units = NaturalUnits.of(model, shared, chunks);
    double[] length = units.length();
    double[] rowTerm = units.rowTerm();
    double level = NaturalUnits.level(length, 0, length.length);
    double rowLevel = NaturalUnits.level(rowTerm, 0, rowTerm.length);
    boolean uneven =
        rowTerm.length > 0
            && Math.max(
                    NaturalUnits.spread(length, level, chunks),
                    NaturalUnits.spread(rowTerm, rowLevel, chunks))
                > UNEVEN;

    double entries = rowTerm.length > 0 ? rowLevel / level : 1;
    if (!uneven && Math.max(Math.max(level, 1 / level), Math.max(entries, 1 / entries)) <= FAR) {
      double largest =
          Math.max(
              HostProducts.maxAbs(model.f().hessian().value(), chunks),
              terms == null ? 0 : HostProducts.maxAbs(terms));
      return new Equilibration(model, Equilibration.inverse(largest), chunks);
    }
    Equilibration scales = new Equilibration(model, 1, chunks);
    if (uneven && model.isQp()) {
      scales.fitGeometrically(units, shared::checkLimits);
    } else {
      scales.startFrom(units, uneven);
    }
    scales.normaliseHessian(terms);
    return scales;
  }

  /** The variables of a host prox share one scale, so an outlier among their costs is capped. */
  private static double largestCost(Model model, double[] column) {
    double largest = 0;
    int from = 0;
    for (Segment segment : model.h().segments()) {
      if (segment instanceof Segment.OnHost) {
        double[] cost = new double[segment.end() - segment.start()];
        Arrays.setAll(
            cost,
            k -> Math.abs(model.f().linear()[segment.start() + k]) * column[segment.start() + k]);
        double capped =
            Math.min(HostProducts.maxAbs(cost), OUTLIER * NaturalUnits.level(cost, 0, cost.length));
        largest =
            Math.max(Math.max(largest, capped), largestCost(model, column, from, segment.start()));
        from = segment.end();
      }
    }
    return Math.max(largest, largestCost(model, column, from, column.length));
  }

  private static double largestCost(Model model, double[] column, int from, int to) {
    double largest = 0;
    for (int j = from; j < to; j++) {
      double cost = Math.abs(model.f().linear()[j]) * column[j];
      largest = cost > largest ? cost : largest;
    }
    return largest;
  }

  /** These penalties, or zeros for none, clipped to a range given in scaled units. */
  public double[] clipPenalties(double[] last, double least, double most) {
    double[] penalty = new double[row.length];
    for (int i = 0; i < penalty.length; i++) {
      double unit = row[i] * row[i] / objective;
      penalty[i] = Elementwise.clip(last.length == 0 ? 0 : last[i], least * unit, most * unit);
    }
    return penalty;
  }

  /** The length of each scaled row of Q, since an indefinite Q's diagonal may vanish. */
  private static void writeCurvature(
      Model model,
      double[] column,
      double[] squares,
      double @Nullable [] terms,
      Chunks chunks,
      double[] length) {
    MatrixData hessian = model.f().hessian();
    chunks.forRows(
        length.length,
        hessian.value().length,
        (from, to) -> {
          for (int j = from; j < to; j++) {
            double sum = HostProducts.rowTimes(hessian, Entries.SQUARED, j, squares, 0);
            length[j] = Math.sqrt(sum) / column[j] + (terms == null ? 0 : terms[j]);
          }
        });
  }
}
