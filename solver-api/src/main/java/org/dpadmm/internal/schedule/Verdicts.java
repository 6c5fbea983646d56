package org.dpadmm.internal.schedule;

import java.util.Arrays;
import java.util.List;
import org.dpadmm.Settings;
import org.dpadmm.Status;
import org.dpadmm.internal.check.HostDomain;
import org.dpadmm.internal.model.Model;
import org.dpadmm.internal.run.Answer;
import org.dpadmm.internal.run.Residuals;
import org.dpadmm.internal.sweep.Workspace;
import org.dpadmm.internal.verdict.Allowance;
import org.dpadmm.internal.verdict.Ray;
import org.dpadmm.internal.verdict.Separation;
import org.dpadmm.spi.LinearOps;
import org.dpadmm.spi.Vec;
import org.jspecify.annotations.Nullable;

/**
 * Turns the drift of a descent into verdicts. Multipliers that keep growing point along a
 * separating vector, and an x that keeps moving points along a ray. Proofs are checked on the
 * user's model.
 */
final class Verdicts {
  private static final double FIRST_LOOK = 200;

  /** The violation stands still if it changes by less than this share in so many rounds. */
  private static final double FROZEN = 1e-2;

  private static final int FROZEN_ROUNDS = 3;

  /** A look may take this many passes, and this share of the work so far. */
  private static final double LOOK_PASSES = 100;

  private static final double LOOK_SHARE = 0.1;

  /** A ray's start is sought this much more accurately, so that it is not merely near feasible. */
  private static final double FEASIBILITY_MARGIN = 1e-3;

  private final Workspace workspace;
  private final LinearOps ops;
  private final Settings settings;
  private final boolean onDevice;
  private @Nullable Schedule feasibility;

  Verdicts(Workspace workspace, Settings settings, boolean onDevice) {
    this.workspace = workspace;
    this.settings = settings;
    this.onDevice = onDevice;
    ops = workspace.ops;
  }

  /** The watch over one descent. */
  final class Watch {
    private final Run run;
    private final Presolve presolve;
    private final Origin origin;
    private double nextLook;
    private double lastViolation;
    private int frozenRounds;
    private double workOnLooks;
    private Residuals lastSeen = Residuals.UNKNOWN;
    private @Nullable Answer feasible;

    Watch(Run run, Presolve presolve, Origin origin) {
      this.run = run;
      this.presolve = presolve;
      this.origin = origin;
      nextLook = run.budget().work() + FIRST_LOOK;
    }

    /**
     * Looks whenever the work has doubled and a residual has not halved. It also looks while the
     * violation stands still, before the penalties have grown so far that rounding hides the drift.
     */
    @Nullable Answer afterRound(Residuals now) {
      double tolerance = run.settings().tolerance();
      boolean frozen =
          now.primal() > tolerance && Math.abs(now.primal() / lastViolation - 1) < FROZEN;
      lastViolation = now.primal();
      frozenRounds = frozen ? frozenRounds + 1 : 0;
      double work = run.budget().work();
      if (work < nextLook) {
        if (frozenRounds < FROZEN_ROUNDS || workOnLooks > LOOK_PASSES + LOOK_SHARE * work) {
          return null;
        }
        frozenRounds = 0;
        Answer found = separation();
        workOnLooks += run.budget().work() - work;
        return found;
      }
      nextLook = 2 * run.budget().work();
      Residuals before = lastSeen;
      lastSeen = now;
      Answer found = now.primal() > Math.max(tolerance, before.primal() / 2) ? separation() : null;
      return found == null && now.dual() > Math.max(tolerance, before.dual() / 2) ? ray() : found;
    }

    /** A last look, when progress has ended. */
    @Nullable Answer atTheEnd() {
      Answer found = separation();
      return found != null ? found : ray();
    }

    /** The verdict from a separating vector of the presolved model, if it holds for the user's. */
    @Nullable Answer infeasible(double[] x, double[] y, double[] proof) {
      double[] restored = presolve.restoreSeparatingVector(proof);
      double[] checked = new Separation(run.model()).proofNear(restored, steps(), allowance());
      return checked == null
          ? null
          : judge(Status.STALLED, x, y).certified(Status.INFEASIBLE, checked);
    }

    /** The verdict from a ray, if it holds for the user's model and x is feasible. */
    @Nullable Answer unbounded(double[] x, double[] ray) {
      Answer answer = judge(Status.STALLED, x, new double[run.model().rowCount()]);
      boolean proved =
          answer.residuals().primal() <= run.settings().tolerance()
              && new Ray(run.model()).isProvedBy(x, ray);
      return proved ? answer.certified(Status.UNBOUNDED, ray) : null;
    }

    private @Nullable Answer separation() {
      Separation separation = new Separation(presolve.model());
      double[] y = ops.toArray(workspace.rows.estimate());
      for (double[] guess : List.of(since(workspace.rows.anchor(), y), y)) {
        double[] proof = separation.proofNear(guess, steps(), allowance());
        if (proof != null) {
          return infeasible(ops.toArray(workspace.x), y, proof);
        }
      }
      return null;
    }

    /** Looks along the last sweep's move, and along x itself. */
    @Nullable Answer ray() {
      if (HostDomain.isCompact(presolve.model().h())) {
        return null;
      }
      Ray ray = new Ray(run.model());
      double[] x = ops.toArray(workspace.x);
      for (double[] guess : List.of(since(workspace.centre, x), x)) {
        double[] proof = ray.proofNear(x, guess, steps(), allowance());
        Answer found = proof == null ? null : fromFeasiblePoint(proof, x);
        if (found != null) {
          return found;
        }
      }
      return null;
    }

    /** Far along a ray any point looks feasible, so one is sought on its own first. */
    private @Nullable Answer fromFeasiblePoint(double[] ray, double[] far) {
      Answer start = feasible == null ? seekFeasiblePoint() : feasible;
      feasible = start;
      double[] proof = start.certificate();
      if (proof != null) {
        return new Separation(run.model()).isProvedBy(proof)
            ? judge(Status.STALLED, start.x(), start.y()).certified(Status.INFEASIBLE, proof)
            : null;
      }
      if (!(start.residuals().primal() <= run.settings().tolerance())) {
        return null;
      }
      Answer found = unbounded(start.x(), ray);
      return found != null ? found : unbounded(far, ray);
    }

    private Answer seekFeasiblePoint() {
      Model rowsAlone = StartSearch.rowsAlone(run.model());
      Settings quiet =
          settings.toBuilder()
              .tolerance(Math.max(1e-14, FEASIBILITY_MARGIN * run.settings().tolerance()))
              .listener(iteration -> {})
              .build();
      if (feasibility == null) {
        feasibility = new AdaptiveSchedule(ops, rowsAlone, quiet, new HostSetUp(onDevice));
      }
      Run search = new Run(rowsAlone, quiet, run.index(), run.budget(), run.notes());
      return feasibility.run(search, Origin.cold(origin.x(), rowsAlone.rowCount()));
    }

    /** Judges a point of the presolved model on the user's. */
    Answer judge(Status otherwise, double[] x, double[] y) {
      double[] penalties = ops.toArray(workspace.rows.term().penalty());
      return run.judge(otherwise, x, presolve.restoreMultipliers(x, y), penalties);
    }

    private double[] since(Vec earlier, double[] now) {
      double[] change = ops.toArray(earlier);
      Arrays.setAll(change, k -> now[k] - change[k]);
      return change;
    }

    private int steps() {
      return (int) (LOOK_PASSES + LOOK_SHARE * run.budget().work());
    }

    private Allowance allowance() {
      return new Allowance(run.budget(), steps());
    }
  }
}
