package org.dpadmm.internal.search;

import java.util.Arrays;
import java.util.BitSet;
import org.dpadmm.internal.evaluation.HostSmooth;
import org.dpadmm.internal.model.LinearMap;
import org.dpadmm.internal.model.Matrices;
import org.dpadmm.internal.model.Model;
import org.dpadmm.internal.model.TileRows;
import org.dpadmm.internal.run.Budget;
import org.dpadmm.internal.run.SetUpCache;
import org.dpadmm.internal.termination.CheckedPoint;
import org.dpadmm.internal.termination.Termination;
import org.dpadmm.spi.CsrData;
import org.dpadmm.spi.Elementwise;
import org.dpadmm.spi.Entries;
import org.jspecify.annotations.Nullable;

/**
 * Moves single variables of a QP over all the room that bounds and rows leave them. A variable can
 * cross a ridge to its far end, which no gradient step does.
 */
final class CoordinateJumps {
  private static final int MOST_PASSES = 20;
  private static final int LONGEST_CHAIN = 50;

  private final Model model;
  private final double[] x;

  /** The variables that an equality holds. */
  private final BitSet held;

  /** The variables whose best move may have changed since they were last looked at. */
  private final BitSet stale;

  private final double[] diagonal;
  private final double[] gradient;
  private final double[] activity;
  private final TileRows hessian;

  /** The transposed rows, or null if all are equalities, so that none limits a free variable. */
  private final @Nullable CsrData columns;

  private double down;
  private double up;

  private CoordinateJumps(
      Termination termination, double[] x, CheckedPoint near, BitSet held, SetUpCache shared) {
    model = termination.model();
    this.x = x;
    this.held = held;
    stale = new BitSet(x.length);
    stale.set(0, x.length);
    stale.andNot(held);
    LinearMap rows = model.rows().matrix();
    hessian = TileRows.of(model.f().hessian());
    diagonal =
        shared.once(() -> Matrices.diagonal(model.f().hessian(), termination.chunks()), "diagonal");
    boolean same = Arrays.equals(x, near.x());
    gradient = same ? near.gradient().clone() : HostSmooth.at(model.f(), x).gradient();
    activity = same ? near.activity().clone() : rows.times(Entries.PLAIN, false, x);
    columns =
        Arrays.equals(model.rows().lower(), model.rows().upper())
            ? null
            : shared.once(() -> Matrices.sparse(rows.explicit()).transpose(), "transposed rows");
  }

  /**
   * Improves a point of the presolved model without violating any row further, and returns the fall
   * in the objective.
   *
   * @param near what the check found at x, or before presolve moved it
   */
  static double improve(
      Termination termination,
      double[] x,
      CheckedPoint near,
      double smallestGain,
      SetUpCache shared) {
    // Chains cost a pass for each jump. Whoever asks for more starts has chosen a lower minimum
    // over a shorter time.
    boolean chains = termination.run().index() > 0;
    if (!chains && !hasConcaveVariable(termination.model())) {
      return 0;
    }
    BitSet held = held(termination.model());
    return held.nextClearBit(0) == x.length
        ? 0
        : new CoordinateJumps(termination, x, near, held, shared)
            .descend(chains, smallestGain, termination.budget());
  }

  /** Whether a single jump can lead down from a stationary point. */
  private static boolean hasConcaveVariable(Model model) {
    for (int j = 0; j < model.variableCount(); j++) {
      if (Matrices.get(model.f().hessian(), j, j) < 0) {
        return true;
      }
    }
    return false;
  }

  private static BitSet held(Model model) {
    BitSet held = new BitSet(model.variableCount());
    for (TileRows tile : model.rows().matrix().known()) {
      for (int i = tile.top; i < tile.bottom; i++) {
        boolean equality = model.rows().lower()[i] == model.rows().upper()[i];
        for (int k = tile.start(i), end = tile.start(i + 1); equality && k < end; k++) {
          if (tile.value(k) != 0) {
            held.set(tile.column(i, k));
          }
        }
      }
    }
    return held;
  }

  private double descend(boolean chains, double smallestGain, Budget budget) {
    double total = 0;
    for (int pass = 0; pass < MOST_PASSES && !budget.mustStop(); pass++) {
      double gain = takeEveryGain(smallestGain);
      budget.countProduct(1);
      if (gain == 0 && chains) {
        gain = takeBestChain(smallestGain);
        budget.countEntries((double) LONGEST_CHAIN * (x.length + model.rows().matrix().cost()));
      }
      if (gain == 0) {
        break;
      }
      total += gain;
    }
    return total;
  }

  private double takeEveryGain(double smallestGain) {
    if (columns != null) {
      // Any move may have made room in a row.
      stale.set(0, x.length);
    }
    double total = 0;
    for (int j = stale.nextSetBit(0); j >= 0; j = stale.nextSetBit(j + 1)) {
      stale.clear(j);
      double move = held.get(j) ? 0 : bestMove(j);
      double gain = -change(j, move);
      if (gain > smallestGain) {
        total += gain;
        take(j, move);
      }
    }
    return total;
  }

  /**
   * After Kernighan and Lin: the cheapest jumps in turn, even uphill, kept up to the lowest point.
   */
  private double takeBestChain(double smallestGain) {
    int[] chosen = new int[LONGEST_CHAIN];
    double[] before = new double[LONGEST_CHAIN];
    BitSet moved = (BitSet) held.clone();
    double gain = 0;
    double bestGain = 0;
    int kept = 0;
    int length = 0;
    for (int j = cheapestJump(moved); j >= 0 && length < LONGEST_CHAIN; j = cheapestJump(moved)) {
      double move = farEnd(j);
      gain -= change(j, move);
      chosen[length] = j;
      before[length++] = x[j];
      moved.set(j);
      take(j, move);
      if (gain > bestGain + smallestGain) {
        bestGain = gain;
        kept = length;
      }
    }
    for (int k = length - 1; k >= kept; k--) {
      take(chosen[k], before[k] - x[chosen[k]]);
    }
    return bestGain;
  }

  private int cheapestJump(BitSet moved) {
    int cheapest = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int j = moved.nextClearBit(0); j < x.length; j = moved.nextClearBit(j + 1)) {
      double move = farEnd(j);
      if (Double.isFinite(move)
          && Math.abs(move) > 1e-3 * Math.abs(x[j])
          && change(j, move) < least) {
        least = change(j, move);
        cheapest = j;
      }
    }
    return cheapest;
  }

  private double farEnd(int j) {
    measureRoom(j);
    return up > -down ? up : down;
  }

  private double bestMove(int j) {
    measureRoom(j);
    if (diagonal[j] > 0) {
      return Elementwise.clip(-gradient[j] / diagonal[j], down, up);
    }
    // With endless room a concave variable is a ray; a long step lets the descent find that.
    double far =
        1 + Math.abs(x[j]) + (diagonal[j] < 0 ? 4 * Math.abs(gradient[j] / diagonal[j]) : 0);
    double low = Double.isFinite(down) ? down : -far;
    double high = Double.isFinite(up) ? up : far;
    return change(j, low) < change(j, high) ? low : high;
  }

  private void measureRoom(int j) {
    down = model.h().lower()[j] - x[j];
    up = model.h().upper()[j] - x[j];
    if (columns == null) {
      return;
    }
    for (int k = columns.rowStart()[j]; k < columns.rowStart()[j + 1] && down < up; k++) {
      int i = columns.column()[k];
      double entry = columns.value()[k];
      double below = model.rows().lower()[i] - activity[i];
      double above = model.rows().upper()[i] - activity[i];
      if (entry != 0) {
        down = Math.max(down, Math.min(0, (entry > 0 ? below : above) / entry));
        up = Math.min(up, Math.max(0, (entry > 0 ? above : below) / entry));
      }
    }
  }

  private double change(int j, double move) {
    return move * (gradient[j] + diagonal[j] * move / 2);
  }

  private void take(int j, double move) {
    x[j] = Elementwise.clip(x[j] + move, model.h().lower()[j], model.h().upper()[j]);
    stale.set(j);
    for (int k = hessian.start(j), end = hessian.start(j + 1); k < end; k++) {
      int other = hessian.column(j, k);
      gradient[other] += move * hessian.value(k);
      stale.set(other);
    }
    if (columns != null) {
      Matrices.forEachInRow(columns, j, (row, i, entry) -> activity[i] += move * entry);
    }
  }
}
