package org.dpadmm.internal.search;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.dpadmm.Status;
import org.dpadmm.internal.admm.Sweep;
import org.dpadmm.internal.host.UserCode;
import org.dpadmm.internal.model.Model;
import org.dpadmm.internal.presolve.Presolve;
import org.dpadmm.internal.run.Answer;
import org.dpadmm.internal.run.InitialIterate;
import org.dpadmm.internal.run.Limits;
import org.dpadmm.internal.run.Run;
import org.dpadmm.internal.run.SetUpCache;
import org.dpadmm.internal.scaling.Scaling;
import org.dpadmm.internal.termination.CheckedPoint;
import org.dpadmm.internal.termination.Termination;
import org.jspecify.annotations.Nullable;

/** Descends from a start, and again from any lower point that jumps or negative curvature reach. */
public final class LowerPointSearch {
  /** The driver's way from a point of the presolved model to a first-order point. */
  public interface Descent {
    /** Runs whichever engines suit. */
    Answer run(Termination termination, InitialIterate start);
  }

  static final String NO_MINIMUM = "a saddle was found, and no minimum below it was reached";

  private final Descent descent;
  private final Supplier<Sweep> sweep;
  private final SetUpCache shared;
  private @Nullable SaddleProbe probe;

  /** The last point that was searched in vain, which a session may be asked about again. */
  private @Nullable Model lastModel;

  private double[] lastMinimum = new double[0];

  /** The sweep is asked for only if a point has to be probed. */
  public LowerPointSearch(Descent descent, Supplier<Sweep> sweep, SetUpCache shared) {
    this.descent = descent;
    this.sweep = sweep;
    this.shared = shared;
  }

  /** Runs one start, given in the user's terms. */
  @SuppressWarnings("ReferenceEquality")
  public Answer run(Termination termination, InitialIterate given) {
    Model model = termination.run().model();
    InitialIterate start = FiniteStart.near(model, given);
    Answer atStart =
        start.warm()
            ? termination.withoutPresolve().check(start.x(), start.y(), start.penalties())
            : null;
    boolean solved = atStart != null && atStart.status() == Status.SOLVED;
    Predicate<Answer> risen = end -> hasRisen(termination, atStart, end);
    Answer answer =
        atStart != null && solved
            ? atStart
            : descendFrom(termination, start, risen, SearchTuning.MOST_HOLDING_PENALTY);
    if (solved && model == lastModel && Arrays.equals(answer.x(), lastMinimum)) {
      return answer;
    }
    try {
      answer = escapeSaddles(termination, answer, !start.resumed());
    } catch (UserCode.Failure failure) {
      return termination.failed(failure, answer.asStart());
    } catch (Limits.Reached inSetUp) {
      return cutShort(termination, answer);
    }
    lastModel = answer.status() == Status.SOLVED ? model : null;
    lastMinimum = answer.x();
    return answer;
  }

  /**
   * Low penalties and unknown multipliers can let a descent slide from a feasible start into a
   * higher minimum. It is then repeated with higher penalties, which keep it near the start.
   */
  private Answer descendFrom(
      Termination termination,
      InitialIterate start,
      Predicate<Answer> tooHigh,
      double mostPenalty) {
    Presolve presolve = termination.presolve();
    Answer answer = descent.run(termination, presolve.reduce(start));
    for (double penalty = SearchTuning.HOLDING_PENALTY;
        penalty <= mostPenalty
            && answer.status() == Status.SOLVED
            && !answer.convex()
            && tooHigh.test(answer);
        penalty *= SearchTuning.PENALTY_GROWTH) {
      Scaling scaling = sweep.get().workspace().scaling();
      double[] higher = scaling.clipPenalties(start.penalties(), penalty, Double.POSITIVE_INFINITY);
      Answer again =
          descent.run(
              termination, presolve.reduce(InitialIterate.warm(start.x(), start.y(), higher)));
      boolean lower = again.status() == Status.SOLVED && objective(again) < objective(answer);
      answer = lower || again.status() == Status.UNBOUNDED ? again : answer;
    }
    return answer;
  }

  private static boolean hasRisen(Termination termination, @Nullable Answer from, Answer to) {
    return from != null
        && objective(to) > objective(from)
        && objective(to) > objective(from) + 10 * significant(termination, to)
        && termination.isFeasible(from);
  }

  private Answer escapeSaddles(Termination termination, Answer first, boolean kicks) {
    Answer answer = first;
    int jumps = 0;
    for (int escapes = 0; answer.status() == Status.SOLVED && !answer.convex(); ) {
      double significant = significant(termination, answer);
      InitialIterate point = termination.presolve().reduce(answer.asStart());

      Jumps.Landing jumped =
          jumps++ < SearchTuning.MOST_JUMPS
              ? Jumps.below(
                  termination, point, termination.examine(answer), kicks && jumps == 1, shared)
              : null;
      if (jumped != null) {
        Answer next = jumped.settle(termination, descent);
        if (next.status() == Status.UNBOUNDED || next.failure() != null) {
          return next;
        }
        double gain = next.status() == Status.SOLVED ? objective(answer) - objective(next) : 0;
        jumps = gain > significant ? jumps : SearchTuning.MOST_JUMPS;
        answer = gain > 0 ? next : answer;
        continue;
      }
      Answer below = pointBelow(termination, answer, escapes);
      if (below == null
          || below.status() == Status.TIME_LIMIT
          || below.status() == Status.INTERRUPTED) {
        return below == null ? answer : below;
      }
      double ceiling = Math.max(objective(answer) - significant, objective(below));
      Predicate<Answer> returned = end -> objective(end) > ceiling;
      Answer next =
          ++escapes > SearchTuning.MOST_ESCAPES
              ? below
              : descendFrom(
                  termination, below.asStart(), returned, SearchTuning.MOST_ESCAPE_PENALTY);
      if (next.status() == Status.UNBOUNDED || next.failure() != null) {
        return next;
      }
      double gain = objective(answer) - objective(next);
      if (next.status() == Status.SOLVED
          && gain > significant
          && escapes <= SearchTuning.MOST_ESCAPES) {
        answer = next;
      } else {
        return afterFailedEscape(termination, answer, below, next, significant);
      }
    }
    return answer;
  }

  /**
   * A feasible point well below shows that the answer was no minimum, so it is not called solved.
   */
  private static Answer afterFailedEscape(
      Termination termination, Answer answer, Answer below, Answer next, double significant) {
    for (Answer point : List.of(next, below)) {
      if (objective(point) < objective(answer) - significant && termination.isFeasible(point)) {
        Status limit = termination.budget().limitReached();
        termination.run().notes().add(NO_MINIMUM);
        return point.as(limit == null ? Status.STALLED : limit);
      }
    }
    if (next.status() != Status.SOLVED) {
      String ending = next.status().label();
      termination
          .run()
          .notes()
          .add("a lower point is near, but the descent from it ended as " + ending);
    }
    return next.status() == Status.SOLVED && objective(next) < objective(answer) ? next : answer;
  }

  /**
   * A point that negative curvature leads to, checked, or null at a minimum. If the clock cuts the
   * search short, it is the answer under that status.
   */
  private @Nullable Answer pointBelow(Termination termination, Answer answer, int attempt) {
    Run run = termination.run();
    CheckedPoint at = termination.examine(answer);
    CriticalCone cone = new CriticalCone(at, termination.units(), termination.chunks());
    ConeSearch search = new ConeSearch(cone, run.budget());
    double[] x = search.lowerPoint();
    double[] penalties = answer.penalties();
    if (x == null && !search.isComplete()) {
      probe = probe == null ? new SaddleProbe(sweep.get()) : probe;
      if (at.model().isQp()) {
        double[] direction = probe.direction(run, cone, penalties, attempt);
        x = direction == null ? null : search.along(direction, 1);
      } else {
        InitialIterate lower = probe.below(run, at, penalties, attempt);
        x = lower == null ? null : lower.x();
      }
      if (x == null && run.budget().mustStop()) {
        return cutShort(termination, answer);
      }
    }
    if (x == null) {
      return null;
    }
    // Lower penalties would let the descent leave the rows, and be thrown back to the saddle.
    double[] holding =
        sweep
            .get()
            .workspace()
            .scaling()
            .clipPenalties(penalties, SearchTuning.LEAST_PENALTY, Double.POSITIVE_INFINITY);
    return termination.withoutPresolve().check(x, answer.y(), holding);
  }

  private static Answer cutShort(Termination termination, Answer stationary) {
    termination
        .run()
        .notes()
        .add("the point is stationary, but the search for a saddle was cut short");
    return stationary.as(Objects.requireNonNull(termination.budget().limitReached()));
  }

  /** The least change in the objective that the check's tolerance cannot account for. */
  private static double significant(Termination termination, Answer at) {
    return 10 * termination.tolerance() * termination.examine(at).sizes().objective;
  }

  private static double objective(Answer answer) {
    return answer.residuals().objective();
  }
}
