package org.dpadmm.internal.schedule;

import java.util.List;
import org.dpadmm.internal.check.Judge;
import org.dpadmm.internal.newton.Conclusion;
import org.dpadmm.internal.newton.Goal;
import org.dpadmm.internal.newton.NewtonPlan;
import org.dpadmm.internal.newton.NewtonSolver;
import org.dpadmm.internal.sweep.Accuracy;
import org.dpadmm.internal.sweep.BlockSolver;
import org.dpadmm.internal.sweep.Sweep;
import org.jspecify.annotations.Nullable;

/** Rounds of one sweep over one block, in which the Newton solver takes one step. */
final class NewtonRounds {
  private static final Accuracy ONE_STEP = new Accuracy(0, 0, 1, Double.POSITIVE_INFINITY);

  private final Sweep sweep;
  private final NewtonPlan plan;
  private final NewtonSolver solver;

  private NewtonRounds(Sweep sweep, NewtonPlan plan) {
    this.sweep = sweep;
    this.plan = plan;
    solver = new NewtonSolver(sweep.blocks().get(0), plan);
  }

  /** The earlier rounds if they have this plan, else new ones; null if the heap is too full. */
  static @Nullable NewtonRounds reusing(
      @Nullable NewtonRounds earlier, Sweep sweep, NewtonPlan plan) {
    try {
      return earlier != null && earlier.plan == plan ? earlier : new NewtonRounds(sweep, plan);
    } catch (OutOfMemoryError e) {
      // The plan fits the heap, but the calling program may have filled it.
      return null;
    }
  }

  /** Sweeps from x and y to a conclusion on the presolved model; null at a limit or a dead end. */
  @Nullable Conclusion run(
      Run run,
      Presolve presolve,
      double[] x,
      double[] y,
      NewtonSolver.Guess guess,
      Runnable afterSweep) {
    Goal goal =
        new Goal(
            presolve.model(),
            run.settings().tolerance(),
            (at, its) -> {
              run.budget().countProduct(1);
              return Judge.residuals(run.model(), at, presolve.restoreMultipliers(at, its));
            });
    solver.aim(goal, x, y, guess, run.budget());
    List<BlockSolver> solvers = List.of(solver);
    while (run.budget().limitReached() == null && !solver.isOver()) {
      sweep.workspace().clearMultiplier();
      sweep.run(solvers, ONE_STEP, 1, 0, run.budget());
      afterSweep.run();
    }
    return solver.conclusion();
  }

  /** Whether the last run found the objective convex. */
  boolean foundConvex() {
    return solver.isConvex();
  }
}
