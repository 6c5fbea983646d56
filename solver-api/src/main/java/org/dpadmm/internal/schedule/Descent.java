package org.dpadmm.internal.schedule;

import org.dpadmm.Status;
import org.dpadmm.internal.host.UserCode;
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
  private static final int MOST_RUNAWAYS = 40;

  private final Stages stages;
  private final Workspace workspace;
  private final LinearOps ops;
  private final Gauge gauge;
  private final BestPoint best;

  Descent(Stages stages) {
    this.stages = stages;
    workspace = stages.workspace();
    ops = workspace.ops;
    gauge = new Gauge(workspace);
    best = new BestPoint(workspace);
  }

  /** Iterates on the presolved model, which the workspace holds, and answers for the original. */
  Answer run(Run run, Presolve presolve, Origin origin) {
    ops.upload(origin.x(), 0, workspace.x);
    ops.upload(origin.y(), 0, workspace.rows.anchor());
    ops.upload(origin.y(), 0, workspace.rows.estimate());
    best.restart();
    try {
      return new Rounds(run, presolve, origin).toTheEnd();
    } catch (UserCode.Failure failure) {
      return run.failed(failure, best.x(), best.y(), penalties());
    }
  }

  private double[] penalties() {
    return ops.toArray(workspace.rows.term().penalty());
  }

  /** The state of one descent. */
  private final class Rounds {
    private final Run run;
    private final Presolve presolve;
    private final double tolerance;
    private Stages.Stage stage;
    private RoundRule rule;
    private int round = 1;
    private int runaways;
    private int lastProgress;
    private double progressMerit = Double.POSITIVE_INFINITY;
    private double workAtFirstPass = Double.POSITIVE_INFINITY;

    Rounds(Run run, Presolve presolve, Origin origin) {
      this.run = run;
      this.presolve = presolve;
      tolerance = run.settings().tolerance();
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
        BlockSolver.Outcome outcome = sweepRound();
        if (outcome == BlockSolver.Outcome.FAILED) {
          return judgeBest(Status.NUMERICAL_ERROR);
        }
        Answer answer = outcome == BlockSolver.Outcome.RUNAWAY ? afterRunaway() : afterRound();
        if (answer != null) {
          return answer;
        }
        round++;
      }
    }

    private void begin(Origin origin) {
      rule.begin(run, origin);
      stage.sweep().restart(rule.solvers());
    }

    private BlockSolver.Outcome sweepRound() {
      Sweep sweep = stage.sweep();
      Dampening dampening = stage.dampening();
      workspace.clearMultiplier();
      for (int count = 1; ; count++) {
        BlockSolver.Outcome outcome =
            sweep.run(rule.solvers(), rule.accuracy(), dampening.theta(), dampening.relaxation(), run.budget());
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
      if (++runaways > MOST_RUNAWAYS) {
        return judgeBest(Status.STALLED);
      }
      rule.afterRunaway();
      return null;
    }

    private @Nullable Answer afterRound() {
      Residuals residuals = gauge.measure(stage.sweep());
      best.offer(residuals.worst());
      if (residuals.within(MARGIN * tolerance) && gapIsSettled(residuals)) {
        Answer answer = judge(Status.STALLED, ops.toArray(workspace.x), ops.toArray(workspace.rows.estimate()));
        if (answer.status() == Status.SOLVED) {
          return answer;
        }
      }
      if (best.merit() < 0.9 * progressMerit) {
        progressMerit = best.merit();
        lastProgress = round;
      } else if (round - lastProgress > ROUNDS_WITHOUT_PROGRESS + lastProgress) {
        return judgeBest(Status.STALLED);
      }
      rule.nextRound(residuals);
      if (stages.shouldJoin(stage, run.budget())) {
        join();
      }
      return null;
    }

    /** Small violations can still move the objective far, so up to as much work again goes on that. */
    private boolean gapIsSettled(Residuals residuals) {
      workAtFirstPass = Math.min(workAtFirstPass, run.budget().work());
      return residuals.gap() <= tolerance || run.budget().work() > 2 * workAtFirstPass + 1000;
    }

    private void join() {
      run.notes().add("the blocks were joined into one, since sweeps over them converged slowly");
      stage = stages.joined();
      rule = stage.matrixFree();
      lastProgress = round;
      begin(new Origin(ops.toArray(workspace.x), ops.toArray(workspace.rows.anchor()), penalties(), true, false));
    }

    private Answer judgeBest(Status otherwise) {
      return judge(otherwise, best.x(), best.y());
    }

    private Answer judge(Status otherwise, double[] x, double[] y) {
      return run.judge(otherwise, x, presolve.restoreMultipliers(x, y), penalties());
    }
  }
}
