package org.dpadmm.internal.newton;

import java.util.Arrays;

/**
 * Primal-dual Newton steps with Mehrotra's predictor and corrector. Where the objective curves
 * down, Q is shifted until the factor's signs show a convex model.
 */
final class InteriorPoint {
  private static final double TO_BOUNDARY = 0.995;

  /** The equations are solved to this share of the errors that the step is to remove. */
  private static final double FORCING = 1e-2;

  private static final double ROUNDING = 1e-15;

  /** An error in the equations, as a multiple of its tolerance, that calls for a new factor. */
  private static final double SPOILT = 100;

  private static final double FIRST_SHIFT = 1e-4;

  /** A shift that makes any Q convex. Only rounding can call for more. */
  private static final double SUFFICIENT_SHIFT = 1.1;

  private static final double LARGEST_SHIFT = 1e4;

  final Iterate iterate;

  /** The last direction in x and y. */
  final double[] step;

  private final Qp qp;
  private final Sides sides;
  private final KktSystem system;
  private final int variables;

  /** For each node, the sum of multiplier / slack over its sides. */
  private final double[] stiffness;

  private final double[] weight;
  private final double[] force;
  private final double[] rightSide;

  /** What each side's product of slack and multiplier is steered to. */
  private final double[] target;

  private double shift;
  private double lastPositiveShift;
  private double primalLength;
  private double dualLength;
  private double rowTolerance;
  private double dualTolerance;

  InteriorPoint(Qp qp, KktSystem system, double compliance) {
    this.qp = qp;
    this.system = system;
    iterate = new Iterate(qp, compliance);
    sides = iterate.sides;
    variables = qp.variables();
    step = new double[qp.nodes()];
    stiffness = new double[qp.nodes()];
    weight = new double[qp.nodes()];
    force = new double[qp.nodes()];
    rightSide = new double[qp.nodes()];
    target = new double[sides.count];
  }

  /** Finds the first iterate. Only a nonconvex problem heeds the guess. */
  boolean start(double[] guess) {
    if (system.isConvex()) {
      return InteriorStart.byLeastSquares(iterate, system, new double[qp.nodes()], 0);
    }
    return InteriorStart.inside(iterate, guess, InteriorStart.DEEP)
        || InteriorStart.byLeastSquares(iterate, system, guess, SUFFICIENT_SHIFT);
  }

  /** Starts close to a guess at the solution, or returns false if the guess is too poor. */
  boolean startNear(double[] guess) {
    return system.isConvex()
        ? InteriorStart.recentred(iterate, guess)
        : InteriorStart.inside(iterate, guess, InteriorStart.SHALLOW);
  }

  /** Takes one step, and returns false if it was stopped or broke down. */
  boolean advance() {
    system.workshop.countStep();
    chooseTolerances();
    if (!predict()) {
      return false;
    }
    if (sides.count > 0) {
      correct();
    }
    chooseLengths(TO_BOUNDARY);
    for (int node = 0; node < step.length; node++) {
      iterate.point[node] += (node < variables ? primalLength : dualLength) * step[node];
    }
    Sparse.addScaled(primalLength, sides.slackStep, sides.slack);
    Sparse.addScaled(dualLength, sides.multiplierStep, sides.multiplier);
    iterate.measure();
    return Double.isFinite(iterate.error());
  }

  /** Whether the last step met negative curvature. */
  boolean wasShifted() {
    return shift > 0;
  }

  /** For each node, −1 or 1 if it is heading for its lower or upper bound, else 0. */
  int[] activeBounds() {
    int[] held = new int[qp.nodes()];
    for (int s = 0; s < sides.count; s++) {
      // Which of the two shrinks faster does not depend on units, so it decides where it is clear.
      double slackRate = rate(sides.slack[s], sides.slackStep[s], primalLength);
      double multiplierRate = rate(sides.multiplier[s], sides.multiplierStep[s], dualLength);
      boolean clear = Math.abs(slackRate - multiplierRate) > 0.5;
      if (clear ? slackRate < multiplierRate : sides.slack[s] < sides.multiplier[s]) {
        held[sides.node[s]] = (int) -sides.sign[s];
      }
    }
    return held;
  }

  private static double rate(double now, double direction, double length) {
    return direction / (now - length * direction);
  }

  /** A residual matters while it is the largest error, or could move the objective by the gap. */
  private void chooseTolerances() {
    double[] point = iterate.point;
    double gradientSize = iterate.at.gradientSize;
    double rowShare = iterate.gap / (1 + Sparse.mass(point, variables, point.length));
    double dualShare = iterate.gap / (1 + Sparse.mass(point, 0, variables));
    double dualSize = gradientSize + Sparse.largest(point, variables, point.length);
    rowTolerance = tolerance(iterate.primalError, rowShare, iterate.levelSize, iterate.levelSize);
    dualTolerance = tolerance(iterate.dualError, dualShare, gradientSize, dualSize);
  }

  private static double tolerance(double error, double shareOfGap, double size, double termSize) {
    double matters = Math.max(error, Math.min(1e-3 * (1 + size), shareOfGap));
    return Math.max(FORCING * matters, ROUNDING * (1e-3 + termSize));
  }

  private boolean predict() {
    Arrays.fill(target, 0);
    weigh();
    double error;
    do {
      if (!factor()) {
        return false;
      }
      error = findDirection();
    } while (error > SPOILT && system.stabilise());
    if (error > 1) {
      system.sharpen();
    }
    return true;
  }

  private void correct() {
    chooseLengths(1);
    double ratio = sides.gapAfter(primalLength, dualLength) / iterate.gap;
    double centre = iterate.meanGap() * Math.min(1, ratio * ratio * ratio);
    if (wasShifted()) {
      Arrays.fill(target, Math.max(centre, barrierForDescent()));
    } else {
      for (int s = 0; s < sides.count; s++) {
        target[s] = centre - sides.slackStep[s] * sides.multiplierStep[s];
      }
    }
    findDirection();
  }

  /**
   * While the objective can still fall far, the barrier stays as high as that fall. A lower one
   * would let the iterate meet its bounds one at a time.
   */
  private double barrierForDescent() {
    double fall = 0;
    for (int j = 0; j < variables; j++) {
      double reach = Math.min(qp.upper()[j] - qp.lower()[j], 1 + Math.abs(iterate.point[j]));
      fall += Math.abs(iterate.residual[j]) * reach;
    }
    return Math.max(0.3 * iterate.meanGap(), 0.5 * fall / sides.count);
  }

  private void chooseLengths(double fraction) {
    primalLength = Math.min(1, fraction * Sides.reach(sides.slack, sides.slackStep));
    dualLength = Math.min(1, fraction * Sides.reach(sides.multiplier, sides.multiplierStep));
    if (iterate.compliance > 0) {
      primalLength = Math.min(primalLength, dualLength);
      dualLength = primalLength;
    }
  }

  private void weigh() {
    Arrays.fill(stiffness, 0);
    for (int s = 0; s < sides.count; s++) {
      stiffness[sides.node[s]] += sides.multiplier[s] / sides.slack[s];
    }
    for (int node = 0; node < weight.length; node++) {
      if (qp.isSettled(node)) {
        weight[node] = KktSystem.PINNED;
      } else if (node < variables) {
        weight[node] = stiffness[node];
      } else {
        weight[node] = iterate.compliance + (qp.isFixed(node) ? 0 : 1 / stiffness[node]);
      }
    }
  }

  private boolean factor() {
    shift = 0;
    while (!system.factor(weight, shift)) {
      if (system.isConvex() || shift > LARGEST_SHIFT) {
        return false;
      }
      double next =
          lastPositiveShift == 0
              ? Math.max(FIRST_SHIFT, 30 * shift)
              : Math.max(lastPositiveShift / 3, 4 * shift);
      shift = shift < SUFFICIENT_SHIFT ? Math.min(next, SUFFICIENT_SHIFT) : next;
    }
    lastPositiveShift = shift > 0 ? shift : lastPositiveShift;
    return true;
  }

  /** Solves for the step to the targets, with the sides eliminated, and returns the error. */
  private double findDirection() {
    Arrays.fill(force, 0);
    for (int s = 0; s < sides.count; s++) {
      force[sides.node[s]] += sides.sign[s] * multiplierStep(s, iterate.sideResidual[s]);
    }
    for (int node = 0; node < force.length; node++) {
      if (qp.isSettled(node)) {
        rightSide[node] = 0;
      } else if (node < variables || qp.isFixed(node)) {
        rightSide[node] = force[node] - iterate.residual[node];
      } else {
        rightSide[node] = force[node] / stiffness[node];
      }
    }
    double error = system.solve(rightSide, step, dualTolerance, rowTolerance);
    for (int s = 0; s < sides.count; s++) {
      int node = sides.node[s];
      double move = node < variables ? step[node] : (step[node] + force[node]) / stiffness[node];
      sides.slackStep[s] = sides.sign[s] * move + iterate.sideResidual[s];
      sides.multiplierStep[s] = multiplierStep(s, sides.slackStep[s]);
    }
    matchRowMultipliers();
    return error;
  }

  private double multiplierStep(int side, double slackStep) {
    double multiplier = sides.multiplier[side];
    return (target[side] - multiplier * slackStep) / sides.slack[side] - multiplier;
  }

  /** Dividing by a tiny slack magnifies rounding, so a row's sides are made to add up to its y. */
  private void matchRowMultipliers() {
    double[] mismatch = force;
    System.arraycopy(step, 0, mismatch, 0, step.length);
    int first = sides.count;
    while (first > 0 && sides.node[first - 1] >= variables) {
      first--;
      mismatch[sides.node[first]] += sides.sign[first] * sides.multiplierStep[first];
    }
    for (int s = first; s < sides.count; s++) {
      int node = sides.node[s];
      double share = sides.multiplier[s] / (sides.slack[s] * stiffness[node]);
      sides.multiplierStep[s] -= sides.sign[s] * mismatch[node] * share;
    }
  }
}
