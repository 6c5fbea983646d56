package org.dpadmm.internal.schedule;

import org.dpadmm.Settings;
import org.dpadmm.Status;
import org.dpadmm.internal.host.UserCode;
import org.dpadmm.internal.model.Model;
import org.dpadmm.internal.plan.Points;
import org.dpadmm.internal.plan.Scaling;
import org.dpadmm.internal.run.Answer;
import org.dpadmm.internal.sweep.Workspace;
import org.dpadmm.spi.LinearOps;

/** The default method: descend to a first-order point, and go on for as long as it is a saddle. */
public final class AdaptiveSchedule implements Schedule {
  private static final int MOST_ESCAPES = 20;

  private final Workspace workspace;
  private final Descent descent;
  private final SaddleProbe probe;

  /** Puts the model on the backend. */
  public AdaptiveSchedule(LinearOps ops, Model model, Settings settings, HostSetUp shared) {
    Scaling scaling =
        shared.once(
            () -> Scaling.equilibrate(model, Points.first(model, settings.seed())), "scaling");
    workspace = new Workspace(ops, model, scaling);
    Stages stages = new Stages(workspace, settings, shared);
    descent = new Descent(stages);
    probe = new SaddleProbe(stages.first());
  }

  @Override
  public Answer run(Run run, Origin origin) {
    Presolve presolve = Presolve.of(run.model());
    workspace.load(presolve.model());
    Answer answer =
        origin.warm()
            ? run.judge(Status.STALLED, origin.x(), origin.y(), origin.penalties())
            : null;
    if (answer == null || answer.status() != Status.SOLVED) {
      answer = descent.run(run, presolve, presolve.reduce(origin));
    } else if (origin.resumed()) {
      return answer;
    }
    try {
      return escapeSaddles(run, presolve, answer);
    } catch (UserCode.Failure failure) {
      return run.failed(failure, answer.x(), answer.y(), answer.penalties());
    }
  }

  private Answer escapeSaddles(Run run, Presolve presolve, Answer first) {
    Answer answer = first;
    if (descent.isGlobalMinimum(first)) {
      return first;
    }
    for (int escapes = 0; escapes < MOST_ESCAPES && answer.status() == Status.SOLVED; escapes++) {
      Origin point =
          presolve.reduce(new Origin(answer.x(), answer.y(), answer.penalties(), true, false));
      Origin lower = probe.below(run, point, escapes);
      if (lower == null) {
        break;
      }
      Answer next = descent.run(run, presolve, lower);
      double objective = answer.residuals().objective();
      double gain = objective - next.residuals().objective();
      if (next.status() == Status.UNBOUNDED || next.failure() != null) {
        return next;
      }
      if (next.status() != Status.SOLVED) {
        run.notes()
            .add(
                "the point may be a saddle: the search below it ended as " + next.status().label());
        break;
      }
      answer = gain > 0 ? next : answer;
      if (gain <= run.settings().tolerance() * (1 + Math.abs(objective))) {
        break;
      }
    }
    return answer;
  }
}
