package org.dpadmm.internal.schedule;

import org.dpadmm.Settings;
import org.dpadmm.Status;
import org.dpadmm.internal.host.HostProducts;
import org.dpadmm.internal.host.UserCode;
import org.dpadmm.internal.model.Model;
import org.dpadmm.internal.plan.CoordinateJumps;
import org.dpadmm.internal.plan.Points;
import org.dpadmm.internal.plan.Scaling;
import org.dpadmm.internal.run.Answer;
import org.dpadmm.internal.run.Residuals;
import org.dpadmm.internal.sweep.Workspace;
import org.dpadmm.spi.LinearOps;
import org.jspecify.annotations.Nullable;

/** The default method: descend to a first-order point, and go on while a lower one is in reach. */
public final class AdaptiveSchedule implements Schedule {
  private static final int MOST_ESCAPES = 20;

  /**
   * With rows, resuming costs much of a solve, so a jump must lower the objective by this share.
   */
  private static final double WORTHWHILE_JUMP = 2e-3;

  private final Workspace workspace;
  private final Descent descent;
  private final SaddleProbe probe;
  private final HostSetUp shared;
  private @Nullable Model lastModel;

  /** Puts the model on the backend. */
  public AdaptiveSchedule(LinearOps ops, Model model, Settings settings, HostSetUp shared) {
    Scaling scaling =
        shared.once(
            () -> Scaling.equilibrate(model, Points.first(model, settings.seed())), "scaling");
    workspace = new Workspace(ops, model, scaling);
    Stages stages = new Stages(workspace, settings, shared);
    this.shared = shared;
    descent = new Descent(stages);
    probe = new SaddleProbe(stages.first());
  }

  @Override
  public Answer run(Run run, Origin origin) {
    Model before = lastModel;
    lastModel = run.model();
    Presolve presolve = Presolve.of(run.model());
    workspace.load(presolve.model());
    Answer answer =
        origin.warm()
            ? run.judge(Status.STALLED, origin.x(), origin.y(), origin.penalties())
            : null;
    if (answer == null || answer.status() != Status.SOLVED) {
      answer =
          descendFrom(
              run, presolve, origin, answer == null ? Residuals.UNKNOWN : answer.residuals());
      if (origin.resumed() && before != null && isNear(answer.x(), origin.x())) {
        // A descent that starts beside a minimum follows it, and has no symmetry to hold it on a
        // ridge.
        return answer;
      }
    } else if (origin.resumed() && (before == null || before.equals(run.model()))) {
      return answer;
    }
    try {
      return escapeSaddles(run, presolve, answer);
    } catch (UserCode.Failure failure) {
      return run.failed(failure, answer.x(), answer.y(), answer.penalties());
    }
  }

  /**
   * Soft rows and unknown multipliers can let a descent slide from a feasible warm start into a
   * higher minimum. It is then repeated with stiffer rows, which keep it near the start.
   */
  private Answer descendFrom(Run run, Presolve presolve, Origin origin, Residuals start) {
    Answer answer = descent.run(run, presolve, presolve.reduce(origin));
    double tolerance = run.settings().tolerance();
    double highest = start.objective() + 100 * tolerance * (1 + Math.abs(start.objective()));
    for (double penalty = 1e2; penalty <= 1e4 && start.primal() <= tolerance; penalty *= 100) {
      if (answer.status() != Status.SOLVED
          || answer.residuals().objective() <= highest
          || descent.isGlobalMinimum(answer)) {
        break;
      }
      double[] stiffer =
          workspace.scaling().clipPenalties(origin.penalties(), penalty, Double.POSITIVE_INFINITY);
      Origin stiff = new Origin(origin.x(), origin.y(), stiffer, true, false);
      Answer again = descent.run(run, presolve, presolve.reduce(stiff));
      boolean lower =
          again.status() == Status.SOLVED
              && again.residuals().objective() < answer.residuals().objective();
      answer = lower ? again : answer;
    }
    return answer;
  }

  /** Whether x has moved from a point, but by less than a fifth of that point's size. */
  private static boolean isNear(double[] x, double[] point) {
    double squares = 0;
    for (int j = 0; j < x.length; j++) {
      squares += (x[j] - point[j]) * (x[j] - point[j]);
    }
    return squares > 0 && 25 * squares < HostProducts.dot(point, point);
  }

  /** A lower point that jumps of single variables reach, or null. */
  private @Nullable Origin jump(Run run, Origin point, double objective) {
    Model model = workspace.model();
    // Whoever asks for more starts has chosen a lower minimum over a shorter time.
    boolean chains = run.index() > 0;
    if (!model.isQp()
        || run.budget().limitReached() != null
        || !(chains || CoordinateJumps.hasConcaveVariable(model))) {
      return null;
    }
    CoordinateJumps jumps = shared.once(() -> new CoordinateJumps(model), "jumps");
    double size = 1 + Math.abs(objective);
    double least = 10 * run.settings().tolerance() * size;
    double[] x = point.x().clone();
    double gain = jumps.improve(model, x, chains, least / x.length, run.budget());
    boolean worthwhile = gain > Math.max(least, model.rowCount() > 0 ? WORTHWHILE_JUMP * size : 0);
    return worthwhile ? new Origin(x, point.y(), point.penalties(), true, false) : null;
  }

  private Answer escapeSaddles(Run run, Presolve presolve, Answer first) {
    Answer answer = first;
    if (descent.isGlobalMinimum(first)) {
      return first;
    }
    for (int escapes = 0; escapes < MOST_ESCAPES && answer.status() == Status.SOLVED; escapes++) {
      Origin point =
          presolve.reduce(new Origin(answer.x(), answer.y(), answer.penalties(), true, false));
      Origin jumped = jump(run, point, answer.residuals().objective());
      Origin lower = jumped == null ? probe.below(run, point, escapes) : jumped;
      if (lower == null) {
        break;
      }
      Answer next = descent.run(run, presolve, lower);
      double objective = answer.residuals().objective();
      double gain = objective - next.residuals().objective();
      boolean lowered = gain > run.settings().tolerance() * (1 + Math.abs(objective));
      // A feasible point below shows that the last was no minimum, so it is not called solved.
      boolean disproved =
          jumped == null && lowered && next.residuals().primal() <= run.settings().tolerance();
      if (next.status() == Status.UNBOUNDED
          || next.failure() != null
          || (disproved && next.status() != Status.SOLVED)) {
        return next;
      }
      if (next.status() != Status.SOLVED) {
        run.notes()
            .add(
                "a lower point is near, but the descent from it ended as " + next.status().label());
        break;
      }
      answer = gain > 0 ? next : answer;
      if (!lowered) {
        break;
      }
    }
    return answer;
  }
}
