package org.dpadmm.internal.newton;

import org.dpadmm.Status;
import org.jspecify.annotations.Nullable;

/** Interior steps in one choice of units, until they reach a conclusion or stop making progress. */
final class Attempt {
  private static final int MOST_CONVEX_STEPS = 200;
  private static final int MOST_STEPS = 600;
  private static final int FRUITLESS_STEPS = 40;
  private static final int FRUITLESS_WARM_STEPS = 12;

  /** Once a point has passed the check, only this many steps go on trying to better it. */
  private static final int FRUITLESS_FINAL_STEPS = 5;

  /** The interior error aimed at, as a share of the tolerance: it also bounds the objective's. */
  private static final double SHARE_OF_TOLERANCE = 1e-2;

  private static final double FIRST_POLISH = 1e-6;
  private static final int POLISH_ROUNDS = 3;
  private static final int WARM_ROUNDS = 8;

  /** An iterate this large calls for a look at where it is going. */
  private static final double SUSPECT_SIZE = 1e5;

  /** So far out, rounding alone can make a point look stationary. */
  private static final double DOUBTFUL_SIZE = 1e10;

  private static final double DIVERGED = 1e25;

  private final Goal goal;
  private final Units units;
  private final Qp qp;
  private final KktSystem system;
  private @Nullable InteriorPoint interior;
  private @Nullable VerdictSearch search;
  private @Nullable Conclusion conclusion;
  private boolean over;
  private boolean startedWarm;

  /** The last finite iterate. */
  private double[] point;

  private double @Nullable [] passed;
  private double passedError = Double.POSITIVE_INFINITY;
  private int steps;
  private int fruitless;
  private double leastResidual = Double.POSITIVE_INFINITY;
  private double lastObjective = Double.POSITIVE_INFINITY;
  private double polishBelow = FIRST_POLISH;
  private double suspectSize = SUSPECT_SIZE;

  Attempt(Goal goal, Units units, Workshop workshop, double[] guess) {
    this.goal = goal;
    this.units = units;
    qp = units.problem;
    system = new KktSystem(qp, workshop);
    point = units.toScaled(guess);
  }

  boolean isConvex() {
    return system.isConvex();
  }

  boolean isOver() {
    return over;
  }

  @Nullable Conclusion conclusion() {
    return conclusion;
  }

  /** The current x and y in the problem's own units. */
  double[] point() {
    return units.toAnswer(point);
  }

  /** Tries the bounds that are active at the guess, and ends the attempt if they lead home. */
  void polishGuess() {
    double[] polished = ActiveSet.near(qp, system, point).solve(WARM_ROUNDS);
    if (polished != null && goal.accepts(qp, units.toAnswer(polished))) {
      solvedAt(polished);
    }
  }

  /** Whether the steps began near the guess, so that a failure says little about the problem. */
  boolean startedWarm() {
    return startedWarm;
  }

  /** Takes one interior step. The first starts near the guess if that is asked for and sensible. */
  void step(boolean warm) {
    InteriorPoint method = interior;
    if (method == null) {
      method = new InteriorPoint(qp, system, 0);
      interior = method;
      startedWarm = warm && method.startNear(point);
      over = !startedWarm && !method.start(point);
    }
    if (over || !method.advance()) {
      giveUp(method);
      return;
    }
    System.arraycopy(method.iterate.point, 0, point, 0, point.length);
    noteProgress(method);
    if (method.iterate.error() <= 10 * Math.max(goal.tolerance(), FIRST_POLISH)) {
      tryToFinish(method);
    }
    double size = Sparse.largest(point);
    if (!over && size > suspectSize) {
      suspectSize = 100 * size;
      conclude(search().along(point, method.step));
    }
    if (!over && (size > DIVERGED || isExhausted())) {
      giveUp(method);
    }
  }

  private boolean isExhausted() {
    return steps >= (isConvex() ? MOST_CONVEX_STEPS : MOST_STEPS)
        || fruitless
            >= (passed != null
                ? FRUITLESS_FINAL_STEPS
                : startedWarm ? FRUITLESS_WARM_STEPS : FRUITLESS_STEPS);
  }

  /** Along negative curvature the residuals grow, and a falling objective is the progress. */
  private void noteProgress(InteriorPoint method) {
    Iterate iterate = method.iterate;
    double residual = Math.max(iterate.primalError, Math.max(iterate.dualError, iterate.meanGap()));
    steps++;
    if (residual < 0.9 * leastResidual) {
      leastResidual = residual;
      fruitless = 0;
    } else if (method.wasShifted() && iterate.at.objective < lastObjective) {
      leastResidual = residual;
    } else {
      fruitless++;
    }
    lastObjective = iterate.at.objective;
  }

  private void tryToFinish(InteriorPoint method) {
    double error = Math.max(method.iterate.error(), errorInUsersObjective(method.iterate) / 1e3);
    boolean accurate = error <= SHARE_OF_TOLERANCE * goal.tolerance();
    if (method.iterate.error() <= polishBelow && polish(method)) {
      return;
    }
    if (error < passedError && goal.accepts(qp, point())) {
      passed = point.clone();
      passedError = error;
      if (accurate) {
        solvedAt(point);
      }
    }
  }

  private double errorInUsersObjective(Iterate iterate) {
    double objective = iterate.at.objective + units.objectiveScale * goal.model().f().constant();
    return iterate.objectiveError / (units.objectiveScale + Math.abs(objective));
  }

  private boolean polish(InteriorPoint method) {
    Iterate iterate = method.iterate;
    polishBelow = iterate.error() / 100;
    ActiveSet face = new ActiveSet(qp, system, point, method.activeBounds());
    double[] polished = face.solve(POLISH_ROUNDS);
    // On ill-conditioned rows, violations too small to see can buy a much lower objective.
    double leeway = 10 * (iterate.error() + 1e-12) * (1 + Math.abs(iterate.at.objective));
    boolean good =
        polished != null
            && (!isConvex() || Math.abs(face.objective() - iterate.at.objective) <= leeway)
            && goal.accepts(qp, units.toAnswer(polished));
    if (polished != null && good) {
      solvedAt(polished);
    }
    return good;
  }

  private void giveUp(InteriorPoint method) {
    over = true;
    if (passed != null) {
      solvedAt(passed);
    } else if (!startedWarm && !system.workshop.budget().mustStop()) {
      Conclusion found = search().along(point, method.step);
      conclude(found != null ? found : search().thoroughly(point, isConvex()));
    }
  }

  private void solvedAt(double[] solution) {
    point = solution;
    Conclusion verdict =
        Sparse.largest(solution) > DOUBTFUL_SIZE ? search().thoroughly(solution, isConvex()) : null;
    conclude(verdict != null ? verdict : Conclusion.at(qp, point(), Status.SOLVED, null));
  }

  private void conclude(@Nullable Conclusion found) {
    conclusion = found;
    over |= found != null;
  }

  private VerdictSearch search() {
    if (search == null) {
      search = new VerdictSearch(goal, units, system.workshop);
    }
    return search;
  }
}
