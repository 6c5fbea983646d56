package org.dpadmm.internal.termination;

import org.dpadmm.Status;
import org.dpadmm.internal.host.Chunks;
import org.dpadmm.internal.host.HostProducts;
import org.dpadmm.internal.host.UserCode;
import org.dpadmm.internal.model.Domain;
import org.dpadmm.internal.model.Model;
import org.dpadmm.internal.partition.Convexity;
import org.dpadmm.internal.presolve.Presolve;
import org.dpadmm.internal.run.Answer;
import org.dpadmm.internal.run.Budget;
import org.dpadmm.internal.run.Candidate;
import org.dpadmm.internal.run.InitialIterate;
import org.dpadmm.internal.run.Residuals;
import org.dpadmm.internal.run.Run;
import org.dpadmm.internal.run.SetUpCache;
import org.dpadmm.internal.scaling.NaturalUnits;

/**
 * Turns points of a presolved model into answers to the user's. Only its check can make a point
 * solved, whichever engine found it.
 */
public final class Termination {
  private static final int MOST_NEWTON_STEPS = 10;

  private final Run run;
  private final Presolve presolve;
  private final SetUpCache shared;
  private final KktCheck check;
  private boolean blockedByRounding;
  private boolean convex;

  /** The cache must belong to the matrices of the run's model. */
  public Termination(Run run, Presolve presolve, SetUpCache shared) {
    this(run, presolve, shared, new KktCheck(run.model(), shared, chunks(run)));
  }

  private Termination(Run run, Presolve presolve, SetUpCache shared, KktCheck check) {
    this.run = run;
    this.presolve = presolve;
    this.shared = shared;
    this.check = check;
  }

  /** For a single check of a point of the user's own model. */
  public static Termination of(Run run) {
    return new Termination(run, Presolve.none(run.model()), new SetUpCache(false));
  }

  /** The same check, for points of the user's own model. */
  public Termination withoutPresolve() {
    return new Termination(run, Presolve.none(run.model()), shared, check);
  }

  /** The start that is checked. */
  public Run run() {
    return run;
  }

  /** The way between the user's model and the engines'. */
  public Presolve presolve() {
    return presolve;
  }

  /** The model that engines iterate on. */
  public Model model() {
    return presolve.model();
  }

  /** The limit on the residuals. */
  public double tolerance() {
    return run.settings().tolerance();
  }

  /** The start's counts and limits. */
  public Budget budget() {
    return run.budget();
  }

  /** The threads for this start's loops on the host. */
  public Chunks chunks() {
    return chunks(run);
  }

  /** Only the first start is sure to have the cores to itself. */
  private static Chunks chunks(Run run) {
    return run.index() == 0 ? new Chunks(run.settings().threads()) : Chunks.SERIAL;
  }

  /** The sizes that the user's data suggest. */
  public NaturalUnits units() {
    return check.units();
  }

  /**
   * Checks a point on the original data. The answer is solved, or else stalled. Its {@link
   * Residuals#ofRows} and {@link Residuals#ofVariables} over the tolerance tell how many times
   * smaller the violations and the gradient must become.
   */
  public Answer check(double[] x, double[] y, double[] penalties) {
    return check(x, y, penalties, false);
  }

  /** The check, with the unit-free errors measured in any case or only where they decide. */
  Answer check(double[] x, double[] y, double[] penalties, boolean inFull) {
    double[] restored =
        hasConstantObjective() ? new double[y.length] : presolve.restoreMultipliers(x, y);
    double limit = tolerance() * (1 - 1e-6);
    Residuals residuals = check.measure(x, restored, limit, inFull);
    budget().countProduct(1);
    double[] point = x;
    Answer stalled = new Answer(Status.STALLED, x, restored, penalties, residuals);
    for (int steps = 0; residuals.within(limit); steps++) {
      CheckedPoint at = check.examine(point, restored);
      double[] lower = NewtonStep.below(at, KktCheck.LEEWAY * limit * at.sizes().objective);
      if (lower == null) {
        return new Answer(Status.SOLVED, point, restored, penalties, residuals)
            .ofConvex(isConvex());
      }
      // The lower point takes this one's place if it passes. Either way this one has failed.
      Residuals next = check.measure(lower, restored, limit, false);
      budget().countProduct(2);
      if (steps == 0) {
        double excess =
            (at.objective() - next.objective()) / at.sizes().objective / KktCheck.LEEWAY;
        stalled = new Answer(Status.STALLED, x, restored, penalties, residuals.shortBy(excess));
      }
      point = lower;
      residuals = steps < MOST_NEWTON_STEPS ? next : Residuals.UNKNOWN;
    }
    return stalled;
  }

  /** Takes note that an engine has stopped for this reason, so that the result can say so. */
  void noteRounding() {
    blockedByRounding = true;
  }

  /** Takes an engine's proof that the problem is convex, which spares the check its own test. */
  public void noteConvex() {
    convex = true;
  }

  /** Whether the problem is known to be convex. */
  public boolean isConvex() {
    return convex || Convexity.isKnown(run.model().f(), shared);
  }

  /** The products and sizes at an answer's point. */
  public CheckedPoint examine(Answer answer) {
    return check.examine(answer.x(), answer.y());
  }

  /** Whether a checked point meets the rows to the tolerance, in the user's units and in any. */
  public boolean isFeasible(Answer answer) {
    return answer.status() == Status.SOLVED
        || (answer.residuals().primal() <= tolerance()
            && check.violation(answer.x()) <= tolerance());
  }

  /** The answer at the end of a descent. Unless it is solved, a limit that was reached names it. */
  public Answer conclude(Candidate point, Status otherwise) {
    Answer answer = check(point.x(), point.y(), point.penalties());
    Status limit = budget().limitReached();
    if (answer.status() != Status.SOLVED
        && limit == null
        && Double.isFinite(answer.residuals().worst())
        && !model().isQp()) {
      // Nearly parallel columns stall gradient steps, and one Newton step may finish the fit.
      double[] lower = NewtonStep.below(examine(answer), 0);
      answer = lower == null ? answer : check(lower, point.y(), point.penalties());
    }
    if (answer.status() != Status.SOLVED && limit == null && otherwise == Status.NUMERICAL_ERROR) {
      run.notes().add("the objective or its gradient overflowed, and no shorter step avoided that");
    }
    if (answer.status() != Status.SOLVED && limit == null && blockedByRounding) {
      run.notes()
          .add("the point is optimal to rounding, which in these units exceeds the tolerance");
    }
    return answer.status() == Status.SOLVED ? answer : answer.as(limit == null ? otherwise : limit);
  }

  /** The answer after a user's function has failed, which it may do again at the point given. */
  public Answer failed(UserCode.Failure failure, InitialIterate at) {
    run.notes().add(String.valueOf(failure.getMessage()));
    Residuals residuals;
    try {
      residuals = KktCheck.residuals(run.model(), at.x(), at.y());
    } catch (UserCode.Failure again) {
      residuals = Residuals.UNKNOWN;
    }
    return new Answer(Status.STALLED, at.x(), at.y(), at.penalties(), residuals)
        .failed(failure.getCause());
  }

  /** Then zero multipliers are exact, and any others have no size to be measured against. */
  private boolean hasConstantObjective() {
    Model model = run.model();
    Domain h = model.h();
    return h.isBox()
        && model.f().terms().isEmpty()
        && HostProducts.isZero(model.f().linear())
        && HostProducts.isZero(model.f().hessian().value());
  }
}
