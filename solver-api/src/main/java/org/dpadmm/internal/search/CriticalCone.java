package org.dpadmm.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.dpadmm.internal.host.Chunks;
import org.dpadmm.internal.model.Domain;
import org.dpadmm.internal.model.Matrices;
import org.dpadmm.internal.model.Model;
import org.dpadmm.internal.model.Objective;
import org.dpadmm.internal.model.Range;
import org.dpadmm.internal.model.Rows;
import org.dpadmm.internal.model.Segment;
import org.dpadmm.internal.scaling.NaturalUnits;
import org.dpadmm.internal.termination.CheckedPoint;
import org.dpadmm.spi.GroupKind;

/**
 * The feasible directions from a stationary point along which the objective has no slope. A bound
 * or a row that a multiplier presses on is held. One that is active without a multiplier may be
 * left on its feasible side. A QP's point is a local minimum exactly if no such direction curves
 * down.
 */
final class CriticalCone {
  /** The limits of a direction's entries: zero, or the variable's radius. */
  final double[] lower;

  final double[] upper;

  /** The limits of its products with the rows: zero or infinite. */
  final double[] rowLower;

  final double[] rowUpper;

  /** The groups whose entries must sum to zero. Those of any other set or norm are held. */
  final List<Range> simplices = new ArrayList<>();

  final CheckedPoint at;

  private final NaturalUnits units;
  private final Chunks chunks;

  CriticalCone(CheckedPoint at, NaturalUnits units, Chunks chunks) {
    this.at = at;
    this.units = units;
    this.chunks = chunks;
    int n = at.x().length;

    lower = new double[n];
    upper = new double[n];

    int from = 0;
    for (Segment segment : at.model().h().segments()) {
      openEntries(from, segment.start());
      from = segment.end();
      if (segment instanceof Segment.Groups groups && isSimplex(segment)) {
        for (int g = 0; g < groups.parameter().length; g++) {
          openSimplex(groups.starts()[g], groups.starts()[g + 1]);
        }
      }
    }
    openEntries(from, n);
    rowLower = new double[at.y().length];
    // Equalities are all held, so one array of zeros does for both limits.
    boolean equalities = Arrays.equals(at.model().rows().lower(), at.model().rows().upper());
    rowUpper = equalities ? rowLower : new double[rowLower.length];
    if (!equalities) {
      openRows();
    }
  }

  static boolean isSimplex(Segment segment) {
    return segment instanceof Segment.Groups groups && groups.kind() == GroupKind.SIMPLEX;
  }

  boolean moves(int j) {
    return lower[j] < upper[j];
  }

  /** The variables that move. */
  int[] moving() {
    int count = 0;
    for (int j = 0; j < lower.length; j++) {
      count += moves(j) ? 1 : 0;
    }
    int[] list = new int[count];
    for (int j = 0, k = 0; k < count; j++) {
      list[k] = j;
      k += moves(j) ? 1 : 0;
    }
    return list;
  }

  boolean isHeld(int i) {
    return rowLower[i] == rowUpper[i];
  }

  /** The QP of the least curvature in the cone. It shares the set-up of the point's QP. */
  Model asQp() {
    Model model = at.model();
    Objective f = model.f();
    return new Model(
        new Objective(0, new double[lower.length], f.hessian(), f.terms(), f.maximise()),
        model.h().withBounds(lower, upper),
        new Rows(model.rows().matrix(), rowLower, rowUpper),
        model.blocks());
  }

  /** The largest slope of a variable that counts as none. */
  private double flat(int j) {
    double unit = units.length()[j];
    double bent = units.objective() / unit * (at.sizes().radius(j) / unit);
    return SearchTuning.WEAK * (at.sizes().gradient[j] + bent);
  }

  private void openEntries(int start, int end) {
    chunks.forEach(end - start, (from, to) -> openChunk(start + from, start + to));
  }

  private void openChunk(int from, int to) {
    Domain h = at.model().h();
    double[] l1 = h.l1();
    double[] l2 = h.l2();
    for (int j = from; j < to; j++) {
      double x = at.x()[j];
      double radius = at.sizes().radius(j);
      double near = SearchTuning.ACTIVE * Math.min(radius, h.upper()[j] - h.lower()[j]);
      double slope = at.slope()[j] + (l2 == null ? 0 : l2[j] * x);
      double kink = l1 == null ? 0 : l1[j];
      double flat = flat(j);
      boolean up = h.upper()[j] - x > near && slope + (x < -near ? -kink : kink) <= flat;
      boolean down = x - h.lower()[j] > near && (x > near ? -kink : kink) - slope <= flat;
      upper[j] = up ? radius : 0;
      lower[j] = down ? -radius : 0;
    }
  }

  private void openSimplex(int from, int to) {
    double least = Double.POSITIVE_INFINITY;
    for (int j = from; j < to; j++) {
      least = Math.min(least, at.slope()[j]);
    }
    for (int j = from; j < to; j++) {
      double radius = at.sizes().radius(j);
      upper[j] = at.slope()[j] - least <= flat(j) ? radius : 0;
      lower[j] = at.x()[j] > SearchTuning.ACTIVE * radius ? -upper[j] : 0;
    }
    simplices.add(new Range("", from, to - from));
  }

  private void openRows() {
    Rows rows = at.model().rows();
    boolean[] pressed = new boolean[rowLower.length];
    boolean ranges = false;
    for (int i = 0; i < pressed.length; i++) {
      pressed[i] = rows.lower()[i] == rows.upper()[i];
      ranges |= !pressed[i] && at.y()[i] != 0;
    }
    if (ranges) {
      Matrices.Visitor press =
          (i, j, entry) -> pressed[i] |= moves(j) && Math.abs(at.y()[i] * entry) > flat(j);
      rows.matrix().forEach(press);
    }
    for (int i = 0; i < pressed.length; i++) {
      double near =
          SearchTuning.ACTIVE * Math.min(at.sizes().row[i], rows.upper()[i] - rows.lower()[i]);
      boolean down = at.activity()[i] - rows.lower()[i] > near;
      boolean up = rows.upper()[i] - at.activity()[i] > near;
      boolean held = pressed[i] && !(up && down);
      rowLower[i] = down && !held ? Double.NEGATIVE_INFINITY : 0;
      rowUpper[i] = up && !held ? Double.POSITIVE_INFINITY : 0;
    }
  }
}
