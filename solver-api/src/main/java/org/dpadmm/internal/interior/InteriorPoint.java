package org.dpadmm.internal.interior;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Primal-dual Newton steps with Mehrotra's predictor and corrector. Where the objective curves
 * down, Q is shifted until the factor's signs show a convex model.
 */
final class InteriorPoint {

  private static final double ROUNDING = 1e-15;

  final Iterate iterate;

  /** The last direction in x and y. */
  final double[] step;

  private final Qp qp;
  private final BoundSlacks bounds;
  private final KktSystem system;
  private final int variables;

  /** For each node, the second derivative of its barriers and of its smooth term. */
  private final double[] curvature;

  private final double[] smoothCurvature;
  private final double[] weight;
  private final double[] rightSide;

  /** The step of each node's level. */
  private final double[] levelStep;

  /** The rows that have a slack, and the nodes whose unknown is known. */
  private final int[] inequalities;

  private final int[] settled;

  private final StepLengths lengths;
  private @Nullable Correctors correctors;
  private double shift;
  private double lastPositiveShift;
  private int waitToLower;
  private int waitForNone;
  private double rowTolerance;
  private double dualTolerance;

  InteriorPoint(Qp qp, KktSystem system, double dualRegularisation) {
    this.qp = qp;
    this.system = system;
    iterate = new Iterate(qp, dualRegularisation);
    bounds = iterate.bounds;
    lengths = new StepLengths(iterate);
    variables = qp.variables();
    step = new double[system.size];
    curvature = new double[system.size];
    smoothCurvature = new double[iterate.at.smoothGradient.length];
    weight = new double[system.size];
    rightSide = new double[system.size];
    levelStep = new double[system.size];
    IntList withSlack = new IntList(0);
    IntList known = new IntList(0);
    for (int node = 0; node < qp.nodes(); node++) {
      if (qp.isSettled(node)) {
        known.add(node);
      } else if (node >= variables && !qp.isFixed(node)) {
        withSlack.add(node);
      }
    }
    inequalities = withSlack.toArray();
    settled = known.toArray();
  }

  /** Finds the first iterate. Only a nonconvex problem heeds the guess. */
  boolean start(double[] guess) {
    if (system.isConvex()) {
      return InteriorStart.byLeastSquares(iterate, system, new double[qp.nodes()], 0);
    }
    return InteriorStart.inside(iterate, guess, InteriorStart.DEEP)
        || InteriorStart.byLeastSquares(iterate, system, guess, InteriorTuning.SUFFICIENT_SHIFT);
  }

  /** Starts close to a guess at the solution, or returns false if the guess is too poor. */
  boolean startNear(double[] guess) {
    return system.isConvex()
        ? qp.terms().isEmpty() && InteriorStart.recentred(iterate, guess)
        : InteriorStart.inside(iterate, guess, InteriorStart.SHALLOW);
  }

  /** Takes one step, and returns false if it was stopped or broke down. */
  boolean advance() {
    return takeStep(iterate.degree > 0, 0);
  }

  /**
   * Steps toward the central path without lowering the gap. Off it, a cone's slack and multiplier
   * are aligned only to the root of the gap, and so is the stationarity of x.
   */
  boolean centre() {
    return takeStep(false, iterate.meanGap());
  }

  private boolean move() {
    double reach = lengths.shorter();
    double least = InteriorTuning.TO_BOUNDARY_WHEN_BLOCKED;
    lengths.choose(least + (InteriorTuning.TO_BOUNDARY - least) * reach);
    boolean ending =
        reach > InteriorTuning.NEARLY_FULL_STEP || iterate.error() < InteriorTuning.NEAR_THE_END;
    if (ending && qp.hessian().value().length > 0) {
      lengths.setBoth(lengths.shorter());
    }
    if (smoothCurvature.length > 0) {
      lengths.setBoth(Damping.length(iterate, smoothCurvature, step, lengths.primal));
    }
    Sparse.addScaled(lengths.primal, step, iterate.point, 0, variables);
    Sparse.addScaled(lengths.dual, step, iterate.point, variables, qp.nodes());
    for (Barrier barrier : iterate.barriers) {
      barrier.advance(lengths.primal, lengths.dual);
    }
    iterate.measure();
    return Double.isFinite(iterate.error());
  }

  /** Whether the last step met negative curvature. */
  boolean wasShifted() {
    return shift > 0;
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
    return Math.max(InteriorTuning.FORCING * matters, ROUNDING * (1e-3 + termSize));
  }

  private boolean takeStep(boolean predicts, double centre) {
    system.kkt.countStep();
    chooseTolerances();
    weigh();
    double error;
    do {
      if (!factor()) {
        return false;
      }
      double target = predicts ? predict() : centre;
      aim(target, predicts && !wasShifted());
      error = findDirection(!system.isTrusted());
      if (predicts && error <= InteriorTuning.SPOILT) {
        correct(target);
      }
    } while (error > InteriorTuning.SPOILT && system.stabilise());
    system.adapt(error);
    return move();
  }

  /** The mean product to aim at, from how far a step toward zero gets. */
  private double predict() {
    aim(0, false);
    findDirection(false);
    double ratio = lengths.gapLeft();
    double centre = iterate.meanGap() * Math.min(1, ratio * ratio * ratio);
    return wasShifted() ? Math.max(centre, barrierForDescent()) : centre;
  }

  /** Where a factor costs many solves, a few more of those can buy a better step. */
  private void correct(double centre) {
    InteriorPlan plan = system.kkt.plan();
    double affordable = plan.factorWork() / plan.solveWork() / InteriorTuning.SOLVES_FOR_CORRECTOR;
    if (affordable < 1
        || !system.isConvex()
        || iterate.cones.degree() > 0
        || smoothCurvature.length > 0) {
      return;
    }
    if (correctors == null) {
      correctors = new Correctors(iterate, step, lengths, () -> findDirection(true));
    }
    correctors.apply(centre, (int) Math.min(affordable, InteriorTuning.MOST_CORRECTORS));
  }

  /**
   * While the objective can still fall far, the barrier stays as high as that fall. A lower one
   * would let the iterate meet its bounds one at a time, and a sudden rise would undo its descent.
   */
  private double barrierForDescent() {
    double fall = 0;
    for (int j = 0; j < variables; j++) {
      double reach = Math.min(qp.upper()[j] - qp.lower()[j], 1 + Math.abs(iterate.point[j]));
      fall += Math.abs(iterate.residual[j]) * reach;
    }
    return Math.max(
        0.1 * iterate.meanGap(),
        Math.min(InteriorTuning.BARRIER_RISE * iterate.meanGap(), 0.5 * fall / iterate.degree));
  }

  private void aim(double centre, boolean secondOrder) {
    for (Barrier barrier : iterate.barriers) {
      barrier.aim(centre, secondOrder);
    }
  }

  private void weigh() {
    Arrays.fill(curvature, 0);
    for (SmoothTerm term : qp.terms().smooth()) {
      term.addCurvature(iterate.point, curvature);
      term.raiseCurvature(iterate, curvature);
    }
    System.arraycopy(curvature, 0, smoothCurvature, 0, smoothCurvature.length);
    for (Barrier barrier : iterate.barriers) {
      barrier.addCurvature(curvature, system.matrix);
    }
    System.arraycopy(curvature, 0, weight, 0, weight.length);
    Arrays.fill(weight, variables, qp.nodes(), iterate.dualRegularisation);
    for (int node : inequalities) {
      weight[node] += 1 / curvature[node];
    }
    for (int node : settled) {
      weight[node] = KktSystem.PINNED;
    }
  }

  /**
   * A factor with the wrong signs is lost work, so a smaller shift is tried only every few steps
   * once that has failed, and so is no shift.
   */
  private boolean factor() {
    boolean shifted = shift > 0;
    boolean lower = !shifted || (--waitToLower <= 0 && lengths.primal >= InteriorTuning.LONG_STEP);
    boolean none =
        !shifted
            || (--waitForNone <= 0 && lengths.shorter() >= InteriorTuning.LONG_STEP)
            || shift < InteriorTuning.FIRST_SHIFT;
    double last = shift;
    shift = none ? 0 : lower ? shift / 3 : shift;
    while (!system.factor(weight, shift, iterate.point)) {
      if (system.isConvex() || shift > InteriorTuning.LARGEST_SHIFT) {
        return false;
      }
      double next;
      if (shift == 0) {
        waitForNone = shifted ? InteriorTuning.STEPS_BETWEEN_UNSHIFTED_TRIES : 1;
        next =
            lastPositiveShift == 0
                ? InteriorTuning.FIRST_SHIFT
                : lower ? lastPositiveShift / 3 : last;
      } else {
        waitToLower = InteriorTuning.STEPS_BETWEEN_LOWER_SHIFTS;
        next = shifted && shift < last ? last : (lastPositiveShift == 0 ? 30 : 4) * shift;
      }
      shift =
          shift < InteriorTuning.SUFFICIENT_SHIFT
              ? Math.min(next, InteriorTuning.SUFFICIENT_SHIFT)
              : next;
    }
    lastPositiveShift = shift > 0 ? shift : lastPositiveShift;
    return true;
  }

  /** Solves for the step to the targets, and returns its error, or zero if it is not refined. */
  private double findDirection(boolean refined) {
    Arrays.fill(rightSide, 0);
    for (Barrier barrier : iterate.barriers) {
      barrier.addRightSide(rightSide);
    }
    Sparse.addScaled(-1, iterate.residual, rightSide, 0, qp.nodes());
    for (int node : inequalities) {
      rightSide[node] /= curvature[node];
    }
    for (int node : settled) {
      rightSide[node] = 0;
    }
    double error = 0;
    if (refined) {
      error = system.solve(rightSide, step, dualTolerance, rowTolerance);
    } else {
      system.solveRoughly(rightSide, step);
    }
    System.arraycopy(step, 0, levelStep, 0, variables);
    for (int node : inequalities) {
      levelStep[node] = step[node] / curvature[node] + rightSide[node];
    }
    for (Barrier barrier : iterate.barriers) {
      barrier.recoverStep(levelStep);
    }
    bounds.matchRowMultipliers(step);
    lengths.measure();
    return error;
  }
}
