package org.dpadmm.internal.schedule;

import org.dpadmm.Status;
import org.dpadmm.internal.host.UserCode;
import org.dpadmm.internal.newton.NewtonPlan;
import org.dpadmm.internal.newton.NewtonSolver.Guess;
import org.dpadmm.internal.run.Answer;
import org.dpadmm.internal.run.Residuals;
import org.dpadmm.internal.sweep.BlockSolver;
import org.dpadmm.internal.sweep.Gauge;
import org.dpadmm.internal.sweep.Sweep;
import org.dpadmm.internal.sweep.Workspace;
import org.dpadmm.spi.LinearOps;
import org.jspecify.annotations.Nullable;

/**
 * Rounds of sweeps from an origin to a first-order point. Each round runs on f + ⟨ȳ, Ax − d⟩, which
 * has the same stationary points as f, so the multiplier is dampened toward the anchor ȳ.
 */
final class Descent {
  /** The gauge is a little stricter than the check, so that the check rarely fails. */
  private static final double MARGIN = 0.8;

  private static final int ROUNDS_WITHOUT_PROGRESS = 100;
  private static final double PASSES_WITHOUT_PROGRESS = 2e5;
  private static final double STALLED_WORK_MULTIPLE = 10;
  private static final int MOST_RUNAWAYS = 40;

  private final Stages stages;
  private final Workspace workspace;
  private final LinearOps ops;
  private final Gauge gauge;
  private final BestPoint best;
  private final Verdicts verdicts;
  private final NewtonRounds newton;

  Descent(Stages stages) {
    this.stages = stages;
    workspace = stages.workspace();
    ops = workspace.ops;
    gauge = new Gauge(workspace);
    best = new BestPoint(workspace);
    newton = new NewtonRounds(stages, best);
    verdicts = new Verdicts(workspace, stages.settings(), stages.shared().onDevice());
  }

  /** Iterates on the presolved model, which the workspace holds, and answers for the original. */
  Answer run(Run run, Presolve presolve, Origin origin) {
    upload(origin);
    best.restart();
    try {
      return new Rounds(run, presolve, origin).toTheEnd();
    } catch (UserCode.Failure failure) {
      return run.failed(failure, best.x(), best.y(), penalties());
    }
  }

  private void upload(Origin origin) {
    ops.upload(origin.x(), 0, workspace.x);
    ops.upload(origin.y(), 0, workspace.rows.anchor());
    ops.upload(origin.y(), 0, workspace.rows.estimate());
  }

  /** Whether this is the answer of a descent that found the problem to be convex. */
  boolean isGlobalMinimum(Answer answer) {
    return newton.isGlobalMinimum(answer);
  }

  private double[] penalties() {
    return ops.toArray(workspace.rows.term().penalty());
  }

  /** The state of one descent. */
  private final class Rounds {
    private final Run run;
    private final Presolve presolve;
    private final double tolerance;
    private final NewtonChoice choice;
    private final Verdicts.Watch watch;
    private final NewtonRounds.Turn newtonTurn;
    private final boolean warm;
    private Stages.Stage stage;
    private RoundRule rule;
    private int round = 1;
    private int runaways;
    private int lastProgress;
    private double workAtProgress;
    private double progressMerit = Double.POSITIVE_INFINITY;
    private double progressPrimal = Double.POSITIVE_INFINITY;
    private double workAtFirstPass = Double.POSITIVE_INFINITY;

    Rounds(Run run, Presolve presolve, Origin origin) {
      this.run = run;
      this.presolve = presolve;
      tolerance = run.settings().tolerance();
      choice = new NewtonChoice(run, presolve.model(), origin, stages.shared());
      watch = verdicts.new Watch(run, presolve, origin);
      newtonTurn = newton.new Turn(run, presolve, watch, this::afterNewtonSweep);
      warm = origin.warm();
      stage = stages.first();
      rule = stage.matrixFree();
      begin(origin);
    }

    Answer toTheEnd() {
      while (true) {
        Status limit = run.budget().limitReached();
        if (limit != null) {
          return judgeBest(limit);
        }
        NewtonPlan plan = hasOneBlock() ? choice.whenDue() : null;
        Answer answer = plan == null ? matrixFreeRound() : newtonOrResume(plan);
        if (answer != null) {
          return answer;
        }
        round++;
      }
    }

    private boolean hasOneBlock() {
      return stage.sweep().blocks().size() == 1;
    }

    private @Nullable Answer matrixFreeRound() {
      return switch (sweepRound()) {
        case FAILED -> giveUp(Status.NUMERICAL_ERROR);
        case RUNAWAY -> afterRunaway();
        case CONVERGED, UNFINISHED -> afterRound();
      };
    }

    /** If Newton gets nowhere, the matrix-free solver goes on from the best point of either. */
    private @Nullable Answer newtonOrResume(NewtonPlan plan) {
      Answer answer = newtonTurn.solve(plan, warm || round > 1 ? Guess.WARM : Guess.COLD);
      if (answer == null) {
        Origin resumed = new Origin(best.x(), best.y(), penalties(), true, false);
        upload(resumed);
        begin(resumed);
      }
      return answer;
    }

    private void afterNewtonSweep(Sweep sweep) {
      SweepReport.publish(run, sweep, gauge, round++, presolve);
      best.offer(gauge.measure(sweep).worst());
    }

    /**
     * Before a descent ends without an answer, certificates, one block and Newton each have a turn.
     */
    private @Nullable Answer giveUp(Status status) {
      Answer answer = status == Status.STALLED ? watch.atTheEnd() : null;
      if (answer == null && !hasOneBlock()) {
        upload(new Origin(best.x(), best.y(), new double[0], true, false));
        runaways = 0;
        join();
        return null;
      }
      NewtonPlan plan = answer == null ? choice.asLastResort() : null;
      if (plan != null) {
        answer = newtonTurn.solve(plan, Guess.WARM);
      }
      Status limit = run.budget().limitReached();
      return answer != null ? answer : judgeBest(limit == null ? status : limit);
    }

    private void begin(Origin origin) {
      rule.begin(run, origin);
      stage.sweep().restart(rule.solvers());
      noteProgress();
    }

    private void noteProgress() {
      lastProgress = round;
      workAtProgress = run.budget().work();
    }

    /** Rounds may grow ever longer, so work is counted as well as rounds. */
    private boolean hasStalled() {
      return round - lastProgress > ROUNDS_WITHOUT_PROGRESS + lastProgress
          || run.budget().work() > STALLED_WORK_MULTIPLE * workAtProgress + PASSES_WITHOUT_PROGRESS;
    }

    private BlockSolver.Outcome sweepRound() {
      Sweep sweep = stage.sweep();
      Dampening dampening = stage.dampening();
      workspace.clearMultiplier();
      for (int count = 1; ; count++) {
        BlockSolver.Outcome outcome =
            sweep.run(
                rule.solvers(),
                rule.accuracy(),
                dampening.theta(),
                dampening.relaxation(),
                run.budget());
        if (outcome == BlockSolver.Outcome.FAILED
            || !Double.isFinite(sweep.infeasibility() + sweep.scaledStationarity())) {
          return BlockSolver.Outcome.FAILED;
        }
        SweepReport.publish(run, sweep, gauge, round, presolve);
        if (outcome == BlockSolver.Outcome.RUNAWAY
            || rule.endsRound(outcome, count)
            || run.budget().limitReached() != null) {
          return outcome;
        }
      }
    }

    private @Nullable Answer afterRunaway() {
      Answer unbounded = watch.ray();
      if (unbounded != null) {
        return unbounded;
      }
      if (++runaways > MOST_RUNAWAYS) {
        return giveUp(Status.STALLED);
      }
      rule.afterRunaway();
      return null;
    }

    private @Nullable Answer afterRound() {
      Residuals residuals = gauge.measure(stage.sweep());
      best.offer(residuals.worst());
      if (residuals.within(MARGIN * tolerance) && gapIsSettled(residuals)) {
        Answer answer =
            watch.judge(
                Status.STALLED, ops.toArray(workspace.x), ops.toArray(workspace.rows.estimate()));
        if (answer.status() == Status.SOLVED) {
          NewtonPlan plan = choice.forPolish();
          return plan == null ? answer : newtonTurn.polish(plan, answer);
        }
      }
      Answer verdict = watch.afterRound(residuals);
      if (verdict != null) {
        return verdict;
      }
      if (best.merit() < 0.9 * progressMerit) {
        progressMerit = best.merit();
        noteProgress();
      } else if (residuals.primal() > tolerance && residuals.primal() < progressPrimal / 2) {
        // Inexact rounds leave the dual residual large until the rows hold.
        progressPrimal = residuals.primal();
        noteProgress();
      } else if (hasStalled()) {
        return giveUp(Status.STALLED);
      }
      rule.nextRound(residuals);
      if (stages.shouldJoin(stage, run.budget())) {
        join();
      }
      return null;
    }

    /**
     * Small violations can still move the objective far, so up to as much work again goes on that.
     */
    private boolean gapIsSettled(Residuals residuals) {
      workAtFirstPass = Math.min(workAtFirstPass, run.budget().work());
      return residuals.gap() <= tolerance || run.budget().work() > 2 * workAtFirstPass + 1000;
    }

    private void join() {
      run.notes().add("the blocks were joined into one, since sweeps over them converged slowly");
      stage = stages.joined();
      rule = stage.matrixFree();
      begin(
          new Origin(
              ops.toArray(workspace.x),
              ops.toArray(workspace.rows.anchor()),
              new double[0],
              true,
              false));
    }

    private Answer judgeBest(Status otherwise) {
      return watch.judge(otherwise, best.x(), best.y());
    }
  }
}
