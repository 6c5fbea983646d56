package org.dpadmm.internal.interior;

import org.dpadmm.spi.Elementwise;

/** First iterates, with every slack and multiplier positive. */
final class InteriorStart {
  /** How far into its box a guess is moved when it says little about the solution. */
  static final double DEEP = 0.1;

  /** The same for a guess whose neighbourhood should be kept. */
  static final double SHALLOW = 1e-3;

  private InteriorStart() {}

  /**
   * The minimum with Q shifted and each bound replaced by a quadratic penalty around the centre, as
   * Mehrotra starts. The moves toward the rows and downhill are found apart: one sizes the slacks
   * and the other the multipliers, so that the objective's units matter little.
   */
  static boolean byLeastSquares(Iterate iterate, KktSystem system, double[] centre, double shift) {
    Qp qp = iterate.qp;
    double[] point = iterate.point;
    for (int node = 0; node < point.length; node++) {
      point[node] = node < qp.variables() ? qp.clip(node, centre[node]) : 0;
    }
    Evaluation at = iterate.at.at(point);
    double[] weight = new double[system.size];
    double[] toRows = new double[system.size];
    double[] downhill = new double[system.size];
    double[] slope = qp.terms().slopes(point.length);
    boolean[] inTerm = qp.terms().covers(point.length);
    for (int node = 0; node < point.length; node++) {
      boolean penalised = !qp.isFixed(node) && (!qp.isFree(node) || inTerm[node]);
      double soft =
          Math.max(
              InteriorTuning.SOFT_EQUALITY, node < qp.variables() ? 0 : iterate.dualRegularisation);
      weight[node] =
          qp.isSettled(node) ? KktSystem.PINNED : penalised ? Math.max(1, slope[node]) : soft;
      toRows[node] = qp.clip(node, at.level[node]) - at.level[node];
      downhill[node] = node < qp.variables() ? -at.gradient[node] : 0;
    }
    double[] smoothCurvature = new double[at.smoothGradient.length];
    for (SmoothTerm term : qp.terms().smooth()) {
      term.addCurvature(point, smoothCurvature);
      System.arraycopy(smoothCurvature, term.first(), weight, term.first(), term.unit().length);
    }
    if (!system.factor(weight, shift, point)) {
      return false;
    }
    int variables = qp.variables();
    system.solveRoughly(toRows, toRows);
    system.solveRoughly(downhill, downhill);
    double size =
        Math.max(1, Math.max(Sparse.largest(toRows, 0, variables), Sparse.largest(at.level)));
    double[] step = downhill.clone();
    Sparse.scale(Math.min(1, size / Sparse.largest(step, 0, variables)), step, 0, variables);
    Sparse.addScaled(1, toRows, step, 0, variables);
    double length =
        smoothCurvature.length == 0 ? 1 : Damping.length(iterate, smoothCurvature, step, 1);
    Sparse.addScaled(length, step, point);
    centreTerms(iterate, shiftSides(iterate, at.at(point).level, downhill));
    iterate.measure();
    return true;
  }

  /** The step against each quadratic penalty estimates the multiplier of its bound. */
  private static double shiftSides(Iterate iterate, double[] level, double[] step) {
    BoundSlacks bounds = iterate.bounds;
    double shift = InteriorTuning.SMALLEST_SHIFT;
    double multiplierEstimate =
        Math.max(InteriorTuning.SMALLEST_SHIFT, iterate.at.gradientSize / 10);
    for (int s = 0; s < bounds.count; s++) {
      bounds.slack[s] = bounds.room(s, level);
      multiplierEstimate = Math.max(multiplierEstimate, Math.abs(step[bounds.node[s]]));
      shift = Math.max(shift, -1.5 * bounds.slack[s]);
    }
    for (int j : iterate.qp.terms().cones().constrained()) {
      multiplierEstimate = Math.max(multiplierEstimate, Math.abs(step[j]));
    }
    shift = Math.max(shift, Sparse.largest(level) / 10);
    double room = 0;
    int near = 0;
    for (double slack : bounds.slack) {
      if (slack < InteriorTuning.REMOTE * shift) {
        room += Math.max(0, slack);
        near++;
      }
    }
    shift += room / Math.max(1, near) / 10;
    for (int s = 0; s < bounds.count; s++) {
      bounds.slack[s] += shift;
      bounds.multiplier[s] =
          InteriorTuning.MULTIPLIER_EXCESS
              * multiplierEstimate
              * Math.min(1, InteriorTuning.FAR * shift / bounds.slack[s]);
    }
    boolean constrained = bounds.count > 0 || iterate.qp.terms().cones().constrained().length > 0;
    return constrained ? InteriorTuning.MULTIPLIER_EXCESS * multiplierEstimate * shift : 0;
  }

  /**
   * Centres the kinks and cones at the point, with products as large as those of the bounds or as
   * the kinks' and norms' mean value.
   */
  private static void centreTerms(Iterate iterate, double boundProduct) {
    if (iterate.degree == iterate.bounds.count) {
      return;
    }
    double[] slope = iterate.qp.terms().slopes(iterate.qp.variables());
    double value = 0;
    for (int j = 0; j < slope.length; j++) {
      value += slope[j] * (Math.abs(iterate.point[j]) + InteriorTuning.SMALLEST_SHIFT);
    }
    double product =
        Math.max(
            boundProduct,
            InteriorTuning.TERM_EXCESS * value / (iterate.degree - iterate.bounds.count));
    iterate.kinks.centre(iterate.point, product);
    iterate.cones.centre(
        iterate.point, product, Math.sqrt(product / InteriorTuning.MULTIPLIER_EXCESS));
  }

  /**
   * For a convex problem: a guess at x and y, with each slack and multiplier moved just far enough
   * from zero for their products to be as large as the guess's error. A poor guess is refused, and
   * the iterate is left as it was.
   */
  static boolean recentred(Iterate iterate, double[] guess) {
    Qp qp = iterate.qp;
    BoundSlacks bounds = iterate.bounds;
    double[] point = qp.inBox(guess);
    Evaluation at = iterate.at.at(point);
    double violation = violation(qp, at);
    double levelSize = 1 + Sparse.largest(at.level);
    double gap = violation * Sparse.mass(point, qp.variables(), point.length);
    for (int s = 0; s < bounds.count; s++) {
      int node = bounds.node[s];
      double multiplierEstimate = node < qp.variables() ? at.gradient[node] : -point[node];
      bounds.slack[s] = Math.max(0, bounds.room(s, at.level));
      bounds.multiplier[s] = Math.max(0, bounds.sign[s] * multiplierEstimate);
      gap += Math.min(bounds.slack[s], levelSize) * bounds.multiplier[s];
    }
    for (int j = 0; j < qp.variables(); j++) {
      double bound = at.gradient[j] > 0 ? qp.lower()[j] : qp.upper()[j];
      gap += Double.isFinite(bound) ? 0 : Math.abs(at.gradient[j] * point[j]);
    }
    double objectiveSize = 1 + Math.abs(at.objective);
    if (!(gap < objectiveSize && violation < levelSize)) {
      return false;
    }
    double product =
        Math.max(gap, InteriorTuning.SMALLEST_GAP * objectiveSize) / Math.max(1, bounds.count);
    centre(bounds, product, Math.sqrt(product * levelSize / (1 + at.gradientSize)));
    for (int node = 0; node < point.length; node++) {
      iterate.point[node] = node >= qp.variables() && qp.isFree(node) ? 0 : point[node];
    }
    iterate.measure();
    return true;
  }

  /** A side with neither room nor a multiplier gets the balanced slack. */
  private static void centre(BoundSlacks bounds, double product, double balancedSlack) {
    for (int s = 0; s < bounds.count; s++) {
      double least = Math.min(balancedSlack, product / bounds.multiplier[s]);
      bounds.slack[s] = Math.max(bounds.slack[s], least);
      double centred = product / bounds.slack[s];
      bounds.multiplier[s] =
          Elementwise.clip(bounds.multiplier[s], centred, InteriorTuning.FAR * centred);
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
    BoundSlacks bounds = iterate.bounds;
    double multiplierEstimate = Math.max(1, at.gradientSize);
    for (int s = 0; s < bounds.count; s++) {
      // A box only a few roundings wide leaves no room, yet its slacks must be positive.
      double least =
          bounds.node[s] < qp.variables() ? Math.ulp(1 + Math.abs(bounds.bound[s])) : reach;
      bounds.slack[s] = Math.max(bounds.room(s, at.level), least);
      bounds.multiplier[s] =
          multiplierEstimate * Math.min(1, InteriorTuning.FAR * depth * reach / bounds.slack[s]);
    }
    centreTerms(iterate, multiplierEstimate * depth * reach);
    iterate.measure();
    return true;
  }
}
