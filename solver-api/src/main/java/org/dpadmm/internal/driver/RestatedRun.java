package org.dpadmm.internal.driver;

import org.dpadmm.Iteration;
import org.dpadmm.Settings;
import org.dpadmm.WarmStart;
import org.dpadmm.internal.model.Model;
import org.dpadmm.internal.restatement.Restatement;
import org.dpadmm.internal.run.Answer;
import org.dpadmm.internal.run.Candidate;
import org.dpadmm.internal.run.ForwardingIteration;
import org.dpadmm.internal.run.InitialIterate;
import org.dpadmm.internal.run.LocalSolver;
import org.dpadmm.internal.run.Run;

/**
 * A start on a restated problem. Its work counts as the original's, and a listener sees the
 * original.
 */
record RestatedRun(Run run, Restatement restatement) {
  /**
   * How many times a solve is repeated, each at this share of the tolerance, if the original is not
   * solved.
   */
  static final int MOST_TIGHTENINGS = 4;

  static final double TIGHTENING = 0.03;

  /** Solves the restated problem from a point of the original. */
  Answer solve(LocalSolver solver, InitialIterate start, double tolerance) {
    Settings.Builder settings = run.settings().toBuilder().tolerance(tolerance);
    run.settings()
        .listener()
        .ifPresent(
            listener -> settings.listener(inner -> listener.onSweep(new Restored(inner, this))));
    Model model = restatement.model();
    return solver.run(
        new Run(model, settings.build(), run.index(), run.budget().partFor(model), run.notes()),
        new InitialIterate(
            restatement.restate(start.x()),
            start.y(),
            start.penalties(),
            start.warm(),
            start.resumed()));
  }

  /** An answer's point in the original's variables. */
  Candidate restore(Answer answer) {
    return new Candidate(
        restatement.restore(answer.x()),
        answer.y(),
        answer.penalties(),
        answer.residuals().worst());
  }

  private record Restored(Iteration inner, RestatedRun outer) implements ForwardingIteration {

    @Override
    public long hessianProducts() {
      return outer.run.budget().products();
    }

    @Override
    public double[] x() {
      return outer.restatement.restore(inner.x());
    }

    @Override
    public double[] y() {
      return inner.y();
    }

    @Override
    public double[] p() {
      return inner.p();
    }

    @Override
    public double[] v() {
      return outer.restatement.restoreGradient(inner.v());
    }

    @Override
    public WarmStart snapshot() {
      WarmStart own = inner.snapshot();
      return WarmStart.of(outer.restatement.restore(own.x()), own.y(), own.penalties());
    }
  }
}
