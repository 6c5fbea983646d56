package org.dpadmm.internal.termination;

import org.dpadmm.internal.evaluation.HostDomain;
import org.dpadmm.internal.model.Domain;
import org.dpadmm.internal.model.Rows;
import org.dpadmm.internal.model.Segment;
import org.dpadmm.internal.model.TileRows;

/**
 * The errors of a point relative to its {@link Sizes}, and its duality gap. No choice of units
 * changes them.
 *
 * <p>The dual bound is the least value of the Lagrangian at y, with f replaced by its tangent plus
 * its separable squares. An inexact y leaves that unbounded along any variable with no bound or
 * square, so each variable keeps within its radius of x. The gap is then a sum with no negative
 * terms: the rows' part, and what each variable could still gain.
 */
final class UnitFreeCheck {
  /** Errors up to these shares of their sizes are rounding, and do not count. */
  private static final double PRIMAL_NOISE = 1e-11;

  private static final double DUAL_NOISE = 1e-10;

  /** The largest relative violation of a row. */
  double violation;

  /** The largest relative pull of a multiplier on a row that is not at that bound. */
  double complementarity;

  /** The largest relative error in stationarity. */
  double stationarity;

  /** What violations could add to the objective. */
  double violationGap;

  /** The multipliers times their rows' distances from their bounds. */
  double slackGap;

  /** What the variables with an entry-wise h could gain, and what the others could. */
  double entryGap;

  double segmentGap;

  private final KktPoint at;
  private final Sizes sizes;
  private final Domain h;
  private final Weights weights;

  /** The largest error in stationarity of some variables, and what they could gain. */
  private static final class Descents {
    double stationarity;
    double gap;
  }

  UnitFreeCheck(KktPoint at, Sizes sizes, Weights weights) {
    this.at = at;
    this.sizes = sizes;
    this.weights = weights;
    h = at.model.h();
    measureRows();
    int from = 0;
    for (Segment segment : h.segments()) {
      measureEntries(from, segment.start());
      from = segment.end();
    }
    measureEntries(from, at.x.length);
    if (!h.segments().isEmpty()) {
      measureSegments();
    }
  }

  private void measureRows() {
    Rows rows = at.model.rows();
    double[] idle = null;
    for (int i = 0; i < at.y.length; i++) {
      double size = sizes.row[i];
      double above = at.rows.value()[i] - rows.upper()[i];
      double below = rows.lower()[i] - at.rows.value()[i];
      double excess = Math.max(above, below) - PRIMAL_NOISE * size;
      double multiplier = Math.abs(at.y[i]);
      if (excess > 0) {
        violation = Math.max(violation, excess / Math.max(size, excess));
        violationGap += Math.max(multiplier, weights.ofTie(i)) * excess;
      }
      double slack = Math.min(size, -(at.y[i] > 0 ? above : below)) - PRIMAL_NOISE * size;
      if (slack > 0 && multiplier > 0) {
        idle = idle == null ? new double[at.y.length] : idle;
        idle[i] = slack;
      }
    }
    if (idle != null) {
      measureComplementarity(idle);
    }
  }

  /** A multiplier's pull is the largest share that it has in the size of a variable's slope. */
  private void measureComplementarity(double[] slack) {
    double[] reach = new double[slack.length];
    for (TileRows tile : at.model.rows().matrix().known()) {
      for (int i = tile.top; i < tile.bottom; i++) {
        for (int k = tile.start(i), end = tile.start(i + 1); slack[i] > 0 && k < end; k++) {
          double share = Math.abs(tile.value(k)) / sizes.gradient[tile.column(i, k)];
          reach[i] = share > reach[i] ? share : reach[i];
        }
      }
    }
    for (int i = 0; i < slack.length; i++) {
      double pull = reach[i] > 0 ? Math.abs(at.y[i]) * reach[i] : 1;
      if (slack[i] > 0 && pull > DUAL_NOISE) {
        complementarity = Math.max(complementarity, Math.min(pull, slack[i] / sizes.row[i]));
        slackGap += Math.abs(at.y[i]) * slack[i];
      }
    }
  }

  private void measureEntries(int start, int end) {
    for (Descents part :
        at.chunks.parts(end - start, (from, to) -> descents(start + from, start + to))) {
      stationarity = Math.max(stationarity, part.stationarity);
      entryGap += part.gap;
    }
  }

  private Descents descents(int from, int to) {
    Descents found = new Descents();
    double[] l1 = h.l1();
    double[] l2 = h.l2();
    for (int j = from; j < to; j++) {
      double slope = at.slope[j] + (l2 == null ? 0 : l2[j] * at.x[j]);
      double kink = l1 == null ? 0 : l1[j];
      measureDescent(j, at.x[j], slope, kink, h.upper()[j] - at.x[j], found);
      measureDescent(j, -at.x[j], -slope, kink, at.x[j] - h.lower()[j], found);
    }
    return found;
  }

  /** Follows a variable upward from x while that is downhill: to its kink, and then beyond it. */
  private void measureDescent(
      int j, double x, double slope, double kink, double room, Descents found) {
    double noise = DUAL_NOISE * sizes.gradient[j];
    double first = (x < 0 ? kink : -kink) - slope - noise;
    if (room <= 0 || first <= 0) {
      return;
    }
    double far = Math.min(room, sizes.radius(j));
    double near = x < 0 && kink > 0 ? Math.min(far, -x) : far;
    double second = -kink - slope - noise;
    double blur = PRIMAL_NOISE * sizes.length(j);
    near = Math.max(0, near - blur);
    far = Math.max(0, far - blur);
    double square = weights.ofSeparableSquares(j);
    found.gap += gain(first, near, square) + gain(second, far - near, square);
    found.stationarity =
        Math.max(
            found.stationarity,
            Math.max(
                Math.min(first / sizes.gradient[j], near / sizes.length(j)),
                Math.min(second / sizes.gradient[j], far / sizes.length(j))));
  }

  /**
   * Takes a proximal gradient step from x to p. Its residual (x − p) / step is a subgradient of the
   * Lagrangian's tangent at p, which bounds it from below whatever h is.
   */
  private void measureSegments() {
    double[] x = at.x;
    double[] p = x.clone();
    double[] step = new double[x.length];
    double[] size = new double[x.length];
    for (Segment segment : h.segments()) {
      int[] starts =
          segment instanceof Segment.Groups groups
              ? groups.starts()
              : new int[] {segment.start(), segment.end()};
      for (int g = 0; g + 1 < starts.length; g++) {
        stepInGroup(starts[g], starts[g + 1], p, step, size);
      }
      HostDomain.prox(h, segment, step, p);
    }
    double shortfall = at.regulariser - HostDomain.value(h, p);
    double noise = Math.abs(at.regulariser);
    for (int j = 0; j < x.length; j++) {
      if (step[j] > 0) {
        double move = x[j] - p[j];
        double residual = Math.abs(move) / step[j] - DUAL_NOISE * size[j];
        stationarity = Math.max(stationarity, residual / size[j]);
        segmentGap += gain(residual, sizes.radius(j), weights.ofSeparableSquares(j));
        shortfall += (at.slope[j] - move / step[j]) * move;
        noise += size[j] * sizes.length(j);
      }
    }
    segmentGap += Math.max(0, shortfall - PRIMAL_NOISE * noise);
  }

  /** A group has one step, the ratio of its sizes. */
  private void stepInGroup(int from, int to, double[] p, double[] step, double[] size) {
    double length = 0;
    double gradient = 0;
    for (int j = from; j < to; j++) {
      length = sizes.length(j) > length ? sizes.length(j) : length;
      gradient = sizes.gradient[j] > gradient ? sizes.gradient[j] : gradient;
    }
    for (int j = from; j < to; j++) {
      size[j] = gradient;
      step[j] = length / gradient;
      p[j] -= step[j] * at.slope[j];
    }
  }

  /** The most that rate·t − curvature·t²/2 can be, for t from 0 to a distance. */
  private static double gain(double rate, double distance, double curvature) {
    if (rate <= 0) {
      return 0;
    }
    double best = curvature * distance > rate ? rate / curvature : distance;
    return best * (rate - curvature * best / 2);
  }
}
