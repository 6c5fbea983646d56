package org.dpadmm.internal.termination;

import java.util.Arrays;
import org.dpadmm.internal.model.Segment;
import org.dpadmm.internal.model.Term;
import org.dpadmm.internal.scaling.Magnitudes;
import org.dpadmm.internal.scaling.NaturalUnits;
import org.dpadmm.spi.Entries;
import org.jspecify.annotations.Nullable;

/**
 * What each error at a point is compared with: the magnitudes of its own terms. Those all vanish at
 * a zero variable or an idle row, so each size also has a floor from the {@link NaturalUnits}.
 * Every size changes with the units exactly as its error does.
 */
public final class Sizes {
  /** The share of a typical size that is a floor. More lets idle rows be violated further. */
  private static final double FLOOR = 0.1;

  /** The point's typical sizes are taken to be at least these shares of the data's. */
  private static final double LEAST_LENGTH = 1e-2;

  private static final double LEAST_GRADIENT = 1e-4;

  /** Terms that cancel within Qx, Mx or Aᵀy count at this share, to allow for their rounding. */
  private static final double CANCELLED = 1e-4;

  /** Rounding is allowed for up to this multiple of the typical sizes, and not along a runaway. */
  private static final double FARTHEST = 1e7;

  /** Beyond this multiple of a typical gradient, large multipliers loosen nothing. */
  private static final double MOST_PULL = 100;

  /** A term whose parts are hidden has the size of its gradient's change over this share of x. */
  private static final double HIDDEN = 1e-2;

  /** The objective's size is at least this share of its terms, and of one typical linear term. */
  private static final double LEAST_OBJECTIVE = 1e-3;

  /** It is also at least this share of one typical term of any kind, as at an exact fit. */
  private static final double EXACT_FIT = 1e-8;

  /** The size of each entry of ∇f + Aᵀy. */
  public final double[] gradient;

  /** The size of each row. */
  public final double[] row;

  /** The size of the objective. */
  public final double objective;

  private final double[] x;
  private final NaturalUnits units;

  /** The point's typical length, as a share of the data's. */
  private final double level;

  private final double cancelled;

  /** The typical linear term and gradient of some variables. */
  private record Terms(Typical linear, Typical gradients) {}

  /** It writes over the point's masses, unless hidden terms may call for a second measure. */
  Sizes(KktPoint at, NaturalUnits units, boolean probe) {
    this.units = units;
    x = at.x;
    Typical lengths = new Typical();
    at.chunks.parts(x.length, this::lengths).forEach(lengths::add);
    cancelled = CANCELLED * FARTHEST / Math.max(FARTHEST, lengths.largest);
    level = lengths.atLeast(LEAST_LENGTH);
    row = at.hidden.isEmpty() ? at.rows.mass() : at.rows.mass().clone();
    Magnitudes.addHiddenToRows(at.model.rows().matrix(), x, row);
    for (int i = 0; i < row.length; i++) {
      row[i] = Math.max(row[i], Math.abs(at.rows.value()[i])) + FLOOR * level * units.rowTerm()[i];
    }
    gradient = at.hidden.isEmpty() ? at.quadratic.mass() : at.quadratic.mass().clone();
    for (int j = 0; j < gradient.length; j++) {
      gradient[j] *= cancelled;
    }
    double mass = at.objectiveMass + addHiddenTerms(at, probe);
    addLosses(at);
    addSegments(at);
    double[] weight = Weights.ofGroups(at.model.h());
    Typical linear = new Typical();
    Typical gradients = new Typical();
    for (Terms part :
        at.chunks.parts(x.length, (from, to) -> addEntryTerms(at, weight, from, to))) {
      linear.add(part.linear);
      gradients.add(part.gradients);
    }
    addFloorAndPull(at, gradients.atLeast(LEAST_GRADIENT) * units.objective());
    double linearTerm = linear.atLeast(0) * level * units.objective();
    objective =
        Math.max(
            Math.max(Math.min(Math.abs(at.objective), mass), LEAST_OBJECTIVE * mass),
            Math.max(LEAST_OBJECTIVE * linearTerm, EXACT_FIT * level * level * units.objective()));
  }

  /** The size of a variable. */
  double length(int j) {
    return Math.abs(x[j]) + FLOOR * level * units.length()[j];
  }

  /** How far a variable may be from a solution, for the duality gap to hold. */
  public double radius(int j) {
    return Math.abs(x[j]) + level * units.length()[j];
  }

  private Typical lengths(int from, int to) {
    Typical lengths = new Typical();
    for (int j = from; j < to; j++) {
      lengths.add(Math.abs(x[j]) / units.length()[j]);
    }
    return lengths;
  }

  /** Adds the terms of Q, q and h, which complete the variables' own sizes. */
  private Terms addEntryTerms(KktPoint at, double @Nullable [] weight, int from, int to) {
    double[] q = at.model.f().linear();
    double[] l1 = at.model.h().l1();
    double[] l2 = at.model.h().l2();
    Typical linear = new Typical();
    Typical gradients = new Typical();
    for (int j = from; j < to; j++) {
      double rate = Math.abs(q[j]) + (l1 == null ? 0 : l1[j]) + (weight == null ? 0 : weight[j]);
      gradient[j] +=
          rate
              + Math.abs(at.quadratic.value()[j] - q[j])
              + (l2 == null ? 0 : l2[j] * Math.abs(x[j]))
              + cancelled * units.curvature()[j] * length(j);
      double perUnit = units.length()[j] / units.objective();
      linear.add(rate * perUnit);
      gradients.add(gradient[j] * perUnit);
    }
    return new Terms(linear, gradients);
  }

  /** A set or a user's h answers the whole slope with a subgradient of the same size. */
  private void addSegments(KktPoint at) {
    for (Segment segment : at.model.h().segments()) {
      for (int j = segment.start(); j < segment.end(); j++) {
        gradient[j] += Math.abs(at.slope[j]);
      }
    }
  }

  private void addLosses(KktPoint at) {
    for (KktPoint.LossRows loss : at.losses) {
      Term.OfMap term = loss.term();
      double[] size = loss.mass().clone();
      Magnitudes.addHiddenToRows(term.matrix(), at.x, size);
      double share = cancelled * term.kind().curvature(term.s(), term.t());
      for (int i = 0; i < size.length; i++) {
        size[i] = Math.abs(loss.slope()[i]) + share * Math.abs(term.weight()[i]) * size[i];
      }
      CheckProducts.add(Magnitudes.ofColumns(term.matrix(), Entries.ABSOLUTE, size), gradient);
    }
  }

  /** Adds the sizes of the hidden terms, and returns their part of the objective's. */
  private double addHiddenTerms(KktPoint at, boolean probe) {
    if (at.hidden.isEmpty()) {
      return 0;
    }
    double[] length = new double[x.length];
    Arrays.setAll(length, this::length);
    double[] change = HiddenTerms.change(at, length, probe);
    double mass = 0;
    for (int j = 0; j < change.length; j++) {
      double size = HIDDEN * change[j];
      for (KktPoint.HiddenTerm term : at.hidden) {
        size += Math.abs(term.gradient()[j]);
      }
      gradient[j] += size;
      mass += size * length[j];
    }
    return mass;
  }

  /** The energy is what a typical gradient gains over a typical length. */
  private void addFloorAndPull(KktPoint at, double energy) {

    double[] pull = Magnitudes.ofColumns(at.model.rows().matrix(), Entries.ABSOLUTE, at.y);
    at.chunks.forEach(
        pull.length,
        (from, to) -> {
          for (int j = from; j < to; j++) {
            double typical = energy / units.length()[j];
            gradient[j] +=
                FLOOR * typical
                    + Math.min(pull[j], MOST_PULL * typical)
                    + CANCELLED * Math.min(pull[j], FARTHEST * typical);
          }
        });
  }

  /** The mean of some shares, each weighted by itself so that zeros and noise do not count. */
  private static final class Typical {
    private double sum;
    private double squares;
    private double largest;

    /** A share counts as at most 1, so that one outlier cannot hide the rest. */
    void add(double share) {
      double capped = share < 1 ? share : 1;
      sum += capped;
      squares += capped * capped;
      largest = share > largest ? share : largest;
    }

    void add(Typical other) {
      sum += other.sum;
      squares += other.squares;
      largest = Math.max(largest, other.largest);
    }

    double atLeast(double least) {
      return sum > 0 ? Math.max(least, squares / sum) : least;
    }
  }
}
