package org.dpadmm.internal.search;

import org.dpadmm.Status;
import org.dpadmm.internal.run.Answer;
import org.dpadmm.internal.run.InitialIterate;
import org.dpadmm.internal.run.LocalSolver;
import org.dpadmm.internal.run.Run;
import org.dpadmm.internal.termination.CheckedPoint;
import org.dpadmm.internal.termination.Termination;

/**
 * Runs one of the paper's methods, and again from below any saddle that it ends at. Those methods
 * have no scaling for the probe to use, so only a cone that the host can afford is searched.
 */
public record Restarts(LocalSolver method) implements LocalSolver {
  @Override
  public Answer run(Run run, InitialIterate start) {
    Termination termination = Termination.of(run);
    Answer answer = method.run(run, FiniteStart.near(run.model(), start));
    for (int escapes = 0; answer.status() == Status.SOLVED && !answer.convex(); escapes++) {
      CheckedPoint at = termination.examine(answer);
      CriticalCone cone = new CriticalCone(at, termination.units(), termination.chunks());
      double[] lower = new ConeSearch(cone, run.budget()).lowerPoint();
      if (lower == null) {
        break;
      }
      Answer next = method.run(run, InitialIterate.warm(lower, answer.y(), answer.penalties()));
      boolean returned = !(next.residuals().objective() < at.objective());
      if (next.status() == Status.SOLVED && (returned || escapes == SearchTuning.MOST_ESCAPES)) {
        run.notes().add(LowerPointSearch.NO_MINIMUM);
        return next.as(Status.STALLED);
      }
      answer = next;
    }
    return answer;
  }
}
