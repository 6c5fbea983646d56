package org.dpadmm.internal.interior;

import org.dpadmm.Status;
import org.dpadmm.internal.engine.HostReport;
import org.dpadmm.internal.run.Answer;
import org.dpadmm.internal.run.Candidate;
import org.dpadmm.internal.run.EngineName;
import org.dpadmm.internal.run.InitialIterate;
import org.dpadmm.internal.termination.Termination;
import org.jspecify.annotations.Nullable;

/** Interior steps in one choice of units, until they reach an answer or stop making progress. */
final class Attempt {
  private final Termination termination;
  private final ScaledQp scaled;
  private final Qp qp;
  private final KktSystem system;
  private final AuxiliaryProblems certificates;

  /** The last guess at the active bounds. */
  private final int[] active;

  private @Nullable InteriorPoint interior;
  private @Nullable Answer answer;
  private boolean over;
  private boolean startedWarm;

  /** The last finite iterate, and the one with the least error. */
  private double[] point;

  private final double[] best;
  private double bestError = Double.POSITIVE_INFINITY;

  /** The most accurate iterate that has passed the check. */
  private double @Nullable [] passed;

  private @Nullable Answer passedAnswer;
  private double passedError = Double.POSITIVE_INFINITY;
  private double lastError = Double.POSITIVE_INFINITY;

  /**
   * Whether the next step is to centre the cones, and the step after which that may begin again.
   */
  private boolean centring;

  private int centringFrom;
  private double lastResidual = Double.POSITIVE_INFINITY;
  private int steps;

  /** After a failed check, the gap at which the next may succeed. */
  private double checkBelow = Double.POSITIVE_INFINITY;

  private int fruitless;
  private double leastResidual = Double.POSITIVE_INFINITY;
  private double lastObjective = Double.POSITIVE_INFINITY;
  private double polishBelow = InteriorTuning.EARLY_POLISH;
  private double suspectSize = InteriorTuning.SUSPECT_SIZE;

  Attempt(
      Termination termination,
      LiftedModel lifted,
      ScaledQp scaled,
      KktWorkspace kkt,
      InitialIterate start) {
    this.termination = termination;
    this.scaled = scaled;
    qp = scaled.problem;
    system = new KktSystem(qp, kkt);
    if (system.isConvex()) {
      termination.noteConvex();
    }
    // Only a QP's curvature is all in Q, so any other problem leaves its penalties to the driver.
    double[] penalties =
        start.penalties().length == 0 && termination.model().isQp()
            ? scaled.penalties(start.y().length)
            : start.penalties();
    certificates = new AuxiliaryProblems(termination, lifted, scaled, kkt, penalties);
    point = scaled.toScaled(lifted.lift(start.x(), start.y()));
    best = point.clone();
    active = new int[point.length];
  }

  boolean isOver() {
    return over;
  }

  /** The solution or the verdict, once there is one. */
  @Nullable Answer answer() {
    return answer;
  }

  /** The iterate with the least error, with its residuals on the user's data. */
  Candidate best() {
    Candidate at = certificates.candidate(best);
    return new Candidate(at.x(), at.y(), at.penalties(), check(best).residuals().worst());
  }

  /** Whether the steps began near the guess, so that a failure says little about the problem. */
  boolean startedWarm() {
    return startedWarm;
  }

  /** Tries the bounds that are active at the guess, and ends the attempt if they solve the QP. */
  void polishGuess() {
    if (qp.terms().isEmpty()) {
      finishAt(
          ActiveSet.near(qp, system, point).solve(InteriorTuning.WARM_ROUNDS, Integer.MAX_VALUE));
    }
  }

  /** Takes one interior step. The first starts near the guess if that is asked for and sensible. */
  void step(boolean warm) {
    if (!over) {
      advance(warm);
    }
    report();
  }

  /** Counts a step, and shows the iterate to the listener. */
  void report() {
    double[] shown = point;
    new HostReport(termination, () -> certificates.candidate(shown))
        .publish(EngineName.INTERIOR_POINT);
  }

  private void advance(boolean warm) {
    InteriorPoint method = interior;
    if (method == null && !warm && isLinearSystem()) {
      polishGuess();
      if (over) {
        return;
      }
    }
    if (method == null) {
      method = new InteriorPoint(qp, system, 0);
      interior = method;
      startedWarm = warm && method.startNear(point);
      over = !startedWarm && !method.start(point);
    }
    if (over || !(centring ? method.centre() : method.advance())) {
      giveUp(method);
      return;
    }
    System.arraycopy(method.iterate.point, 0, point, 0, point.length);
    noteProgress(method);
    boolean centred = centring;
    centring = false;
    Iterate iterate = method.iterate;
    if (iterate.gap <= checkBelow
        && !polish(iterate)
        && iterate.error() <= 10 * Math.max(termination.tolerance(), InteriorTuning.FIRST_POLISH)) {
      tryToFinish(method, centred);
    }
    double size = Sparse.largest(point);
    if (!over && size > suspectSize) {
      tryAsProof(method, size);
    }
    if (!over && (size > InteriorTuning.DIVERGED || isExhausted(iterate))) {
      giveUp(method);
    }
  }

  /** Without inequalities a convex QP is solved by one factor. */
  private boolean isLinearSystem() {
    for (int node = 0; node < qp.nodes(); node++) {
      if (!qp.isFixed(node) && !qp.isFree(node)) {
        return false;
      }
    }
    return system.isConvex();
  }

  /** Many solutions are merely large, and trying one as a proof costs as much as many steps. */
  private void tryAsProof(InteriorPoint method, double size) {
    boolean separating = method.iterate.multipliersSeparate();
    boolean ray =
        method.iterate.objective < 0 && Sparse.largest(point, 0, qp.variables()) > suspectSize;
    if (separating || ray) {
      suspectSize = 100 * size;
      Answer found = separating ? certificates.along(false, point, method.step) : null;
      conclude(found == null && ray ? certificates.along(true, point, method.step) : found);
    }
  }

  private boolean isExhausted(Iterate iterate) {
    int patience =
        startedWarm ? InteriorTuning.FRUITLESS_WARM_STEPS : InteriorTuning.FRUITLESS_STEPS;
    return steps
            >= (system.isConvex() ? InteriorTuning.MOST_CONVEX_STEPS : InteriorTuning.MOST_STEPS)
        || fruitless
            >= (passed != null || isStuck(iterate)
                ? InteriorTuning.FRUITLESS_FINAL_STEPS
                : patience);
  }

  /** Once the gap is spent, no step is long enough to remove a large error. */
  private static boolean isStuck(Iterate iterate) {
    return iterate.error() > InteriorTuning.PROMISING
        && iterate.gap < InteriorTuning.SPENT_SHARE * iterate.objectiveError;
  }

  /** Along negative curvature the residuals grow, and a falling objective is the progress. */
  private void noteProgress(InteriorPoint method) {
    Iterate iterate = method.iterate;
    double residual = Math.max(iterate.primalError, Math.max(iterate.dualError, iterate.meanGap()));
    steps++;
    if (residual < 0.9 * leastResidual) {
      leastResidual = residual;
      fruitless = 0;
    } else if (method.wasShifted() && iterate.objective < lastObjective) {
      leastResidual = residual;
    } else {
      fruitless++;
    }
    lastObjective = iterate.objective;
    if (residual < bestError) {
      bestError = residual;
      System.arraycopy(point, 0, best, 0, point.length);
    }
  }

  private void tryToFinish(InteriorPoint method, boolean centred) {
    double error = Math.max(method.iterate.error(), errorInUsersObjective(method.iterate) / 1e3);
    // While the error falls fast, a point that cannot be the last is not worth a check.
    boolean accurate = error <= InteriorTuning.SHARE_OF_TOLERANCE * termination.tolerance();
    boolean falling = error < lastError / 2;
    lastError = error;
    if (!(error < passedError) || (falling && !accurate)) {
      return;
    }
    // A kink or a group is stationary only with its zeros exact.
    double[] candidate =
        termination.model().isQp() ? point.clone() : method.iterate.snapped(!centred);
    Answer checked = check(candidate);
    if (checked.status() == Status.SOLVED) {
      passed = candidate;
      passedAnswer = checked;
      passedError = error;
      if (accurate) {
        solvedAt(candidate, checked);
      }
    } else if (method.iterate.cones.degree() == 0) {
      double shortfall = checked.residuals().worst() / termination.tolerance();
      checkBelow =
          method.iterate.gap / Math.max(1, Math.min(InteriorTuning.LONGEST_WAIT, shortfall));
    } else if (accurate) {
      double residual = checked.residuals().worst();
      centring = centred ? residual < lastResidual / 2 : steps >= centringFrom;
      centringFrom = centred ? steps + InteriorTuning.STEPS_BETWEEN_CENTRINGS : centringFrom;
      lastResidual = residual;
    }
  }

  private double errorInUsersObjective(Iterate iterate) {
    double objective = iterate.objective + qp.constant();
    return iterate.objectiveError / (scaled.objectiveScale + Math.abs(objective));
  }

  /** A convex problem is polished early if its guess at the active bounds has settled. */
  private boolean polish(Iterate iterate) {
    double error = iterate.error();
    boolean early = error > InteriorTuning.FIRST_POLISH;
    if (!qp.terms().isEmpty()
        || (early && !system.isConvex())
        || error > InteriorTuning.FIRST_GUESS) {
      return false;
    }
    int changes = iterate.bounds.guessActive(active);
    if (error > polishBelow || (early && changes > InteriorTuning.SETTLED_CHANGES)) {
      return false;
    }
    polishBelow = error / 100;
    ActiveSet face = new ActiveSet(qp, system, point, active.clone());
    double[] polished =
        face.solve(
            InteriorTuning.POLISH_ROUNDS, early ? InteriorTuning.EARLY_CHANGES : Integer.MAX_VALUE);
    // On ill-conditioned rows, violations too small to see can buy a much lower objective.
    double leeway = 10 * (error + 1e-12) * (1 + Math.abs(iterate.at.objective));
    return (!system.isConvex() || Math.abs(face.objective() - iterate.at.objective) <= leeway)
        && finishAt(polished);
  }

  private boolean finishAt(double @Nullable [] polished) {
    Answer checked = polished == null ? null : check(polished);
    if (polished == null || checked == null || checked.status() != Status.SOLVED) {
      return false;
    }
    solvedAt(polished, checked);
    return true;
  }

  private void giveUp(InteriorPoint method) {
    over = true;
    if (passed != null && passedAnswer != null) {
      solvedAt(passed, passedAnswer);
    } else if (!finishAt(best) && !startedWarm && !termination.budget().mustStop()) {
      Answer found = certificates.along(false, point, method.step);
      found = found != null ? found : certificates.along(true, point, method.step);
      conclude(found != null ? found : certificates.thoroughly(point, system.isConvex()));
    }
  }

  private void solvedAt(double[] solution, Answer checked) {
    point = solution;
    Answer verdict =
        isDoubtful(solution, checked) ? certificates.thoroughly(solution, system.isConvex()) : null;
    conclude(verdict != null ? verdict : checked.ofConvex(system.isConvex()));
  }

  /** Huge multipliers are no sign of a ray if the costs are large too and the rows hold. */
  private boolean isDoubtful(double[] solution, Answer checked) {
    double size = Sparse.largest(solution) / InteriorTuning.DOUBTFUL_SIZE;
    return size > 1
        && (Sparse.largest(solution, 0, qp.variables()) > InteriorTuning.DOUBTFUL_SIZE
            || size > Sparse.largest(qp.linear())
            || !certificates.confirms(checked.x()));
  }

  private Answer check(double[] at) {
    Candidate candidate = certificates.candidate(at);
    return termination.check(candidate.x(), candidate.y(), candidate.penalties());
  }

  private void conclude(@Nullable Answer found) {
    answer = found;
    over |= found != null;
  }
}
