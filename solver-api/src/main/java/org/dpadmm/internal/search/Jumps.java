package org.dpadmm.internal.search;

import org.dpadmm.Status;
import org.dpadmm.internal.exchange.Exchanges;
import org.dpadmm.internal.model.Model;
import org.dpadmm.internal.run.Answer;
import org.dpadmm.internal.run.Budget;
import org.dpadmm.internal.run.InitialIterate;
import org.dpadmm.internal.run.Run;
import org.dpadmm.internal.run.SetUpCache;
import org.dpadmm.internal.termination.CheckedPoint;
import org.dpadmm.internal.termination.Termination;
import org.jspecify.annotations.Nullable;

/** Looks beyond the ridges around a minimum of a QP, where no gradient step leads. */
final class Jumps {
  private Jumps() {}

  /** A lower feasible point, and its answer if it passes the check as it is. */
  record Landing(InitialIterate point, @Nullable Answer solved) {
    /** A descent from a point that is solved already could only slide into another minimum. */
    Answer settle(Termination termination, LowerPointSearch.Descent descent) {
      return solved == null ? descent.run(termination, point) : solved;
    }
  }

  /**
   * A lower point that is solved or worth a descent, or null.
   *
   * @param point a first-order point of the presolved model
   * @param at what the check found at that point of the user's model
   * @param kicks whether to search for other minima too, which costs more than the descent did
   */
  static @Nullable Landing below(
      Termination termination,
      InitialIterate point,
      CheckedPoint at,
      boolean kicks,
      SetUpCache shared) {
    Model model = termination.model();
    Budget budget = termination.budget();
    Run run = termination.run();
    if (!model.isQp() || budget.limitReached() != null) {
      return null;
    }
    double size = at.sizes().objective;
    double least = 10 * termination.tolerance() * size;
    double[] x = point.x().clone();
    double[] y = point.y().clone();
    double gain = CoordinateJumps.improve(termination, x, at, least / x.length, shared);
    if ((kicks || gain > least) && Exchanges.isAffordable(model)) {
      Exchanges exchanges = shared.once(() -> new Exchanges(model), "exchanges");
      long seed = run.settings().seed() + run.index();
      var request = new Exchanges.Request(kicks, gain > least, least / 10, seed);
      gain += exchanges.improve(model, x, y, request, budget);
    }
    if (!(gain > least)) {
      return null;
    }
    InitialIterate lower = InitialIterate.warm(x, y, point.penalties());
    Answer checked = termination.check(x, y, point.penalties());
    if (checked.status() == Status.SOLVED) {
      return new Landing(lower, checked);
    }
    boolean worthwhile = model.rowCount() == 0 || gain > SearchTuning.WORTHWHILE_JUMP * size;
    return worthwhile ? new Landing(lower, null) : null;
  }
}
