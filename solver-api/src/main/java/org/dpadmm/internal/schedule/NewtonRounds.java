package org.dpadmm.internal.schedule;

import java.util.List;
import java.util.function.Consumer;
import org.dpadmm.Status;
import org.dpadmm.internal.check.Judge;
import org.dpadmm.internal.newton.Conclusion;
import org.dpadmm.internal.newton.Goal;
import org.dpadmm.internal.newton.NewtonPlan;
import org.dpadmm.internal.newton.NewtonSolver;
import org.dpadmm.internal.newton.NewtonSolver.Guess;
import org.dpadmm.internal.run.Answer;
import org.dpadmm.internal.run.Residuals;
import org.dpadmm.internal.sweep.Accuracy;
import org.dpadmm.internal.sweep.BlockSolver;
import org.dpadmm.internal.sweep.Sweep;
import org.jspecify.annotations.Nullable;

/** Rounds of one sweep over one block, in which the Newton solver takes one step. */
final class NewtonRounds {
  private static final Accuracy ONE_STEP = new Accuracy(0, 0, 1, Double.POSITIVE_INFINITY);

  /** A polish that raises a nonconvex objective by more than this has left the minimum. */
  private static final double POLISH_LEEWAY = 1e-5;

  private final Stages stages;
  private final BestPoint best;
  private @Nullable NewtonSolver solver;
  private @Nullable Answer globalMinimum;

  NewtonRounds(Stages stages, BestPoint best) {
    this.stages = stages;
    this.best = best;
  }

  /** Whether this is the answer of rounds that found the problem to be convex. */
  @SuppressWarnings("ReferenceEquality")
  boolean isGlobalMinimum(Answer answer) {
    return answer == globalMinimum;
  }

  /** One descent's use of the Newton solver. */
  final class Turn {
    private final Run run;
    private final Presolve presolve;
    private final Verdicts.Watch watch;
    private final Consumer<Sweep> afterSweep;

    Turn(Run run, Presolve presolve, Verdicts.Watch watch, Consumer<Sweep> afterSweep) {
      this.run = run;
      this.presolve = presolve;
      this.watch = watch;
      this.afterSweep = afterSweep;
    }

    /** Sweeps from the best point to a solution or a verdict; null at a limit or a dead end. */
    @Nullable Answer solve(NewtonPlan plan, Guess guess) {
      Sweep sweep = stages.joined().sweep();
      NewtonSolver newton = solverFor(sweep, plan);
      if (newton == null) {
        return null;
      }
      Goal goal = new Goal(presolve.model(), run.settings().tolerance(), this::residuals);
      newton.aim(goal, best.x(), best.y(), guess, run.budget());
      List<BlockSolver> solvers = List.of(newton);
      while (run.budget().limitReached() == null && !newton.isOver()) {
        sweep.workspace().clearMultiplier();
        sweep.run(solvers, ONE_STEP, 1, 0, run.budget());
        afterSweep.accept(sweep);
      }
      Conclusion found = newton.conclusion();
      return found == null ? null : answer(found, newton.isConvex());
    }

    /** The solution that the workspace holds, made exact if its active set allows. */
    Answer polish(NewtonPlan plan, Answer solved) {
      best.restart();
      Answer exact = solve(plan, Guess.SOLVED);
      double objective = solved.residuals().objective();
      double highest = objective + POLISH_LEEWAY * (1 + Math.abs(objective));
      return exact != null && (isGlobalMinimum(exact) || exact.residuals().objective() <= highest)
          ? exact
          : solved;
    }

    private Residuals residuals(double[] x, double[] y) {
      run.budget().countProduct(1);
      return Judge.residuals(run.model(), x, presolve.restoreMultipliers(x, y));
    }

    private @Nullable Answer answer(Conclusion found, boolean convex) {
      double[] proof = found.certificate();
      if (proof != null) {
        return found.status() == Status.INFEASIBLE
            ? watch.infeasible(found.x(), found.y(), proof)
            : watch.unbounded(found.x(), proof);
      }
      Answer answer = watch.judge(Status.STALLED, found.x(), found.y());
      globalMinimum = convex ? answer : null;
      return answer.status() == Status.SOLVED ? answer : null;
    }

    private @Nullable NewtonSolver solverFor(Sweep sweep, NewtonPlan plan) {
      if (solver == null || !solver.follows(plan)) {
        solver = null;
        try {
          solver = new NewtonSolver(sweep.blocks().get(0), plan);
        } catch (OutOfMemoryError e) {
          // The plan fits the heap, but the calling program may have filled it.
          run.notes().add(NewtonChoice.NO_MEMORY);
        }
      }
      return solver;
    }
  }
}
