package org.dpadmm.internal.presolve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.dpadmm.internal.evaluation.HostSmooth;
import org.dpadmm.internal.model.Model;
import org.dpadmm.internal.model.Rows;
import org.dpadmm.internal.model.TileRows;
import org.dpadmm.internal.run.InitialIterate;
import org.dpadmm.spi.Elementwise;
import org.dpadmm.spi.Entries;

/**
 * Changes to a QP's vectors that make it easier, and the way back. The matrices stay shared.
 *
 * <p>A row with one variable that is not fixed becomes a bound, which may fix that variable in
 * turn. A row with none is dropped. A dropped row keeps its place and loses its bounds. A row that
 * cannot hold is left alone, for the solver to prove so.
 */
public final class Presolve {
  private static final int MOST_PASSES = 8;

  /** Bounds that cross by no more than this share of a row's terms do so by rounding. */
  private static final double ROUNDING = 1e-13;

  private final Model original;
  private final Model reduced;
  private final List<List<Bound>> passes = new ArrayList<>();

  /** A row that became the tightest lower or upper bound of a variable. */
  private record Bound(int row, int column, double entry, boolean lower) {}

  private Presolve(Model model, boolean active) {
    original = model;
    Model current = model;
    for (int pass = 0; active && pass < MOST_PASSES; pass++) {
      current = simplify(current);
      active = passes.size() > pass && !passes.get(pass).isEmpty();
    }
    reduced = current;
  }

  /** Presolves a model. */
  public static Presolve of(Model model) {
    return new Presolve(model, model.isQp());
  }

  /** Leaves a model as it is. */
  public static Presolve none(Model model) {
    return new Presolve(model, false);
  }

  /** The model to iterate on. */
  public Model model() {
    return reduced;
  }

  /** A start in the presolved model's terms. */
  public InitialIterate reduce(InitialIterate start) {
    if (passes.isEmpty()) {
      return start;
    }
    double[] x = start.x().clone();
    double[] y = start.y().clone();
    Arrays.setAll(x, j -> Elementwise.clip(x[j], reduced.h().lower()[j], reduced.h().upper()[j]));
    Arrays.setAll(y, i -> reduced.rows().isFree(i) ? 0 : y[i]);
    return new InitialIterate(x, y, start.penalties(), start.warm(), start.resumed());
  }

  /** The original model's multipliers at a point of the presolved one. */
  public double[] restoreMultipliers(double[] x, double[] y) {
    if (passes.isEmpty()) {
      return y;
    }
    HostSmooth.Evaluation f = HostSmooth.at(original.f(), x);
    // A bound takes the gradient only where it is the better explanation of it.
    return restore(
        y,
        f.gradient(),
        (j, slope) -> {
          double bound = (slope > 0 ? reduced.h().lower() : reduced.h().upper())[j];
          return Math.abs(x[j] - bound) / (1 + Math.abs(x[j])) <= Math.abs(slope) / f.size();
        });
  }

  /** The original model's separating vector, from one of the presolved model. */
  public double[] restoreSeparatingVector(double[] y) {
    return restore(y, new double[original.variableCount()], (j, slope) -> true);
  }

  @FunctionalInterface
  private interface Activity {
    boolean pressesOnBound(int column, double slope);
  }

  /** Undoes the passes in reverse, so that the tightest bound of a variable is met first. */
  private double[] restore(double[] y, double[] gradient, Activity activity) {
    double[] restored = y.clone();
    Arrays.setAll(restored, i -> reduced.rows().isFree(i) ? 0 : y[i]);
    for (int pass = passes.size() - 1; pass >= 0; pass--) {
      List<Bound> bounds = passes.get(pass);
      double[] transposed = original.rows().matrix().times(Entries.PLAIN, true, restored);
      for (int k = bounds.size() - 1; k >= 0; k--) {
        Bound bound = bounds.get(k);
        int j = bound.column();
        double slope = gradient[j] + transposed[j];
        if ((bound.lower() ? slope > 0 : slope < 0) && activity.pressesOnBound(j, slope)) {
          restored[bound.row()] -= slope / bound.entry();
          transposed[j] = -gradient[j];
        }
      }
    }
    return restored;
  }

  /** One pass over the rows, which returns the same model if none is short enough. */
  private Model simplify(Model model) {
    double[] lower = model.h().lower();
    double[] upper = model.h().upper();
    int[] open = new int[model.rowCount()];
    for (TileRows tile : model.rows().matrix().known()) {
      for (int i = tile.top; i < tile.bottom; i++) {
        // Only whether a row has two open variables matters.
        for (int p = tile.start(i); p < tile.start(i + 1) && open[i] < 2; p++) {
          int j = tile.column(i, p);
          open[i] += tile.value(p) != 0 && lower[j] != upper[j] ? 1 : 0;
        }
      }
    }
    for (int i = 0; i < open.length; i++) {
      if (open[i] <= 1 && !model.rows().isFree(i)) {
        return new Pass(model, open).run();
      }
    }
    return model;
  }

  /** The rows with at most one open variable, and the vectors that they change. */
  private final class Pass {
    private final Model model;
    private final int[] open;
    private final double[] lower;
    private final double[] upper;
    private final Rows rows;
    private final int[] column;
    private final double[] entry;
    private final double[] fixedSum;
    private final double[] fixedSize;
    private final List<Bound> bounds = new ArrayList<>();

    Pass(Model model, int[] open) {
      this.model = model;
      this.open = open;
      lower = model.h().lower().clone();
      upper = model.h().upper().clone();
      Rows old = model.rows();
      rows = new Rows(old.matrix(), old.lower().clone(), old.upper().clone());
      column = new int[open.length];
      entry = new double[open.length];
      fixedSum = new double[open.length];
      fixedSize = new double[open.length];
    }

    Model run() {
      rows.matrix().forEach(this::record);
      for (int i = 0; i < open.length; i++) {
        if (open[i] <= 1 && !rows.isFree(i) && absorb(i)) {
          rows.lower()[i] = Double.NEGATIVE_INFINITY;
          rows.upper()[i] = Double.POSITIVE_INFINITY;
        }
      }
      passes.add(bounds);
      return new Model(model.f(), model.h().withBounds(lower, upper), rows, model.blocks());
    }

    private void record(int i, int j, double value) {
      if (lower[j] == upper[j]) {
        fixedSum[i] += value * lower[j];
        fixedSize[i] += Math.abs(value * lower[j]);
      } else if (value != 0) {
        column[i] = j;
        entry[i] = value;
      }
    }

    /** Moves a row's demand into its variable's bounds, or returns false if it cannot be met. */
    private boolean absorb(int i) {
      double least = rows.lower()[i] - fixedSum[i];
      double most = rows.upper()[i] - fixedSum[i];
      if (open[i] == 0) {
        return least <= ROUNDING * fixedSize[i] && most >= -ROUNDING * fixedSize[i];
      }
      int j = column[i];
      double from = (entry[i] > 0 ? least : most) / entry[i];
      double to = (entry[i] > 0 ? most : least) / entry[i];
      double newLower = Elementwise.clip(from, lower[j], upper[j]);
      double newUpper = Elementwise.clip(to, lower[j], upper[j]);
      double noise = fixedSize[i] / Math.abs(entry[i]);
      if (!(from - newLower <= ROUNDING * (noise + Math.abs(newLower)) || from <= lower[j])
          || !(newUpper - to <= ROUNDING * (noise + Math.abs(newUpper)) || to >= upper[j])) {
        return false;
      }
      if (newLower > lower[j]) {
        bounds.add(new Bound(i, j, entry[i], true));
      }
      if (newUpper < upper[j]) {
        bounds.add(new Bound(i, j, entry[i], false));
      }
      lower[j] = newLower;
      upper[j] = newUpper;
      return true;
    }
  }
}
