package org.dpadmm.internal.newton;

import java.util.Arrays;
import org.dpadmm.spi.Elementwise;

/** First iterates, with every slack and multiplier positive. */
final class InteriorStart {
  /** How far into its box a guess is moved when it says little about the solution. */
  static final double DEEP = 0.1;

  /** The same for a guess whose neighbourhood should be kept. */
  static final double SHALLOW = 1e-3;

  private static final double SOFT_EQUALITY = 1e-6;
  private static final double SMALLEST_SHIFT = 1e-2;
  private static final double SMALLEST_GAP = 1e-6;

  /** Multipliers that start too small cost many short steps, and too large only one or two. */
  private static final double MULTIPLIER_EXCESS = 30;

  /** Past this many times the usual slack a bound is far, and its multiplier starts smaller. */
  private static final double FAR = 100;

  /** Past this many times the usual slack a bound stands for infinity. */
  private static final double REMOTE = 1e7;

  private InteriorStart() {}

  /**
   * The minimum with Q shifted and each bound replaced by a spring to the centre, as Mehrotra
   * starts.
   */
  static boolean byLeastSquares(Iterate iterate, KktSystem system, double[] centre, double shift) {
    Qp qp = iterate.qp;
    double[] point = iterate.point;
    Arrays.setAll(point, node -> node < qp.variables() ? qp.clip(node, centre[node]) : 0);
    Evaluation at = iterate.at.at(point);
    double[] weight = new double[point.length];
    double[] rightSide = new double[point.length];
    for (int node = 0; node < point.length; node++) {
      boolean spring = !qp.isFixed(node) && !qp.isFree(node);
      double soft = Math.max(SOFT_EQUALITY, node < qp.variables() ? 0 : iterate.compliance);
      weight[node] = qp.isSettled(node) ? KktSystem.PINNED : spring ? 1 : soft;
      rightSide[node] =
          node < qp.variables()
              ? -at.gradient[node]
              : qp.clip(node, at.level[node]) - at.level[node];
    }
    if (!system.factor(weight, shift)) {
      return false;
    }
    double tolerance = SOFT_EQUALITY * (1 + Sparse.largest(rightSide));
    double[] step = new double[point.length];
    system.solve(rightSide, step, tolerance, tolerance);
    Sparse.addScaled(1, step, point);
    shiftSides(iterate.sides, at.at(point).level, step);
    iterate.measure();
    return true;
  }

  /** Each spring's stretch estimates the multiplier of its bound. */
  private static void shiftSides(Sides sides, double[] level, double[] stretch) {
    double shift = SMALLEST_SHIFT;
    double force = SMALLEST_SHIFT;
    for (int s = 0; s < sides.count; s++) {
      sides.slack[s] = sides.room(s, level);
      force = Math.max(force, Math.abs(stretch[sides.node[s]]));
      shift = Math.max(shift, -1.5 * sides.slack[s]);
    }
    shift = Math.max(shift, force / 10);
    double room = 0;
    int near = 0;
    for (double slack : sides.slack) {
      if (slack < REMOTE * shift) {
        room += Math.max(0, slack);
        near++;
      }
    }
    shift += room / Math.max(1, near) / 10;
    for (int s = 0; s < sides.count; s++) {
      sides.slack[s] += shift;
      sides.multiplier[s] = MULTIPLIER_EXCESS * force * Math.min(1, FAR * shift / sides.slack[s]);
    }
  }

  /**
   * For a convex problem: a guess at x and y, with each slack and multiplier moved just far enough
   * from zero for their products to be as large as the guess's error. A poor guess is refused, and
   * the iterate is left as it was.
   */
  static boolean recentred(Iterate iterate, double[] guess) {
    Qp qp = iterate.qp;
    Sides sides = iterate.sides;
    double[] point = qp.inBox(guess);
    Evaluation at = iterate.at.at(point);
    double violation = violation(qp, at);
    double levelSize = 1 + Sparse.largest(at.level);
    double gap = violation * Sparse.mass(point, qp.variables(), point.length);
    for (int s = 0; s < sides.count; s++) {
      int node = sides.node[s];
      double force = node < qp.variables() ? at.gradient[node] : -point[node];
      sides.slack[s] = Math.max(0, sides.room(s, at.level));
      sides.multiplier[s] = Math.max(0, sides.sign[s] * force);
      gap += Math.min(sides.slack[s], levelSize) * sides.multiplier[s];
    }
    for (int j = 0; j < qp.variables(); j++) {
      double bound = at.gradient[j] > 0 ? qp.lower()[j] : qp.upper()[j];
      gap += Double.isFinite(bound) ? 0 : Math.abs(at.gradient[j] * point[j]);
    }
    double objectiveSize = 1 + Math.abs(at.objective);
    if (!(gap < objectiveSize && violation < levelSize)) {
      return false;
    }
    double product = Math.max(gap, SMALLEST_GAP * objectiveSize) / Math.max(1, sides.count);
    centre(sides, product, Math.sqrt(product * levelSize / (1 + at.gradientSize)));
    System.arraycopy(point, 0, iterate.point, 0, point.length);
    iterate.measure();
    return true;
  }

  /** A side with neither room nor force gets the balanced slack. */
  private static void centre(Sides sides, double product, double balancedSlack) {
    for (int s = 0; s < sides.count; s++) {
      double least = Math.min(balancedSlack, product / sides.multiplier[s]);
      sides.slack[s] = Math.max(sides.slack[s], least);
      double centred = product / sides.slack[s];
      sides.multiplier[s] = Elementwise.clip(sides.multiplier[s], centred, FAR * centred);
    }
  }

  private static double violation(Qp qp, Evaluation at) {
    double violation = 0;
    for (int node = qp.variables(); node < qp.nodes(); node++) {
      violation = Math.max(violation, Math.abs(at.level[node] - qp.clip(node, at.level[node])));
    }
    return violation;
  }

  /**
   * For a nonconvex problem: a guess moved strictly inside its box, where it then stays. It is
   * refused if it violates the rows by much, since the way to them would be blocked by bounds.
   */
  static boolean inside(Iterate iterate, double[] guess, double depth) {
    Qp qp = iterate.qp;
    for (int j = 0; j < qp.variables(); j++) {
      double x = qp.clip(j, guess[j]);
      double margin = depth * Math.min(Math.max(1, Math.abs(x)), qp.upper()[j] - qp.lower()[j]);
      iterate.point[j] = Elementwise.clip(x, qp.lower()[j] + margin, qp.upper()[j] - margin);
    }
    Evaluation at = iterate.at.at(iterate.point);
    double reach = depth / DEEP;
    if (!(violation(qp, at) <= reach)) {
      return false;
    }
    Sides sides = iterate.sides;
    double force = Math.max(1, at.gradientSize);
    for (int s = 0; s < sides.count; s++) {
      // A box only a few roundings wide leaves no room, yet its slacks must be positive.
      double least =
          sides.node[s] < qp.variables() ? Math.ulp(1 + Math.abs(sides.bound[s])) : reach;
      sides.slack[s] = Math.max(sides.room(s, at.level), least);
      sides.multiplier[s] = force * Math.min(1, FAR * depth * reach / sides.slack[s]);
    }
    iterate.measure();
    return true;
  }
}
