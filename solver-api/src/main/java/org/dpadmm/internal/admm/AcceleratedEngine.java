package org.dpadmm.internal.admm;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.dpadmm.BlockMethod;
import org.dpadmm.Settings;
import org.dpadmm.internal.engine.Engine;
import org.dpadmm.internal.engine.Outcome;
import org.dpadmm.internal.host.UserCode;
import org.dpadmm.internal.model.Model;
import org.dpadmm.internal.model.Term;
import org.dpadmm.internal.partition.Convexity;
import org.dpadmm.internal.partition.Splitting;
import org.dpadmm.internal.run.Answer;
import org.dpadmm.internal.run.Budget;
import org.dpadmm.internal.run.Candidate;
import org.dpadmm.internal.run.EngineName;
import org.dpadmm.internal.run.InitialIterate;
import org.dpadmm.internal.run.Residuals;
import org.dpadmm.internal.run.SetUpCache;
import org.dpadmm.internal.subproblem.Accuracy;
import org.dpadmm.internal.subproblem.BlockSolver;
import org.dpadmm.internal.subproblem.FactorPlan;
import org.dpadmm.internal.subproblem.GeneralSolvers;
import org.dpadmm.internal.subproblem.HalsSolver;
import org.dpadmm.internal.subproblem.MajorisedSolver;
import org.dpadmm.internal.subproblem.NewtonSolver;
import org.dpadmm.internal.termination.SweepCheck;
import org.dpadmm.internal.termination.Termination;
import org.dpadmm.internal.workspace.Block;
import org.dpadmm.internal.workspace.Workspace;

/**
 * The sweep without dampening, θ = 0 and χ = 1, with blocks solved exactly where they can be, and
 * with Anderson acceleration. It is fast where splitting suits a problem, but lies outside (14) and
 * may cycle. So it gives up early, and leaves certificates to the dampened rounds that follow it.
 */
public final class AcceleratedEngine implements Engine {
  private final Sweep sweep;
  private final Workspace workspace;
  private final BestPoint best;
  private final List<BlockSolver> solvers = new ArrayList<>();
  private final SweepMap map;
  private final ProximalRule proximal;
  private final SweepPenalty penalty;

  /** An engine on a sweep's blocks. */
  public AcceleratedEngine(
      Sweep sweep, Settings settings, BestPoint best, SetUpCache shared, boolean objectiveCouples) {
    this.sweep = sweep;
    this.best = best;
    workspace = sweep.workspace();
    Model model = workspace.model();
    boolean sole = sweep.blocks().size() == 1;
    boolean usersFunction = model.f().terms().stream().anyMatch(Term.Custom.class::isInstance);
    List<Block> inDomain = new ArrayList<>();
    List<Block> proxBlocks = new ArrayList<>();
    for (Block block : sweep.blocks()) {
      boolean oneStep = sole || Splitting.isOneStep(model, block.plan);
      solvers.add(
          GeneralSolvers.closedFormOr(
              block,
              () -> oneStep ? new MajorisedSolver(block) : exactSolver(block, settings, shared)));
      if (oneStep) {
        proxBlocks.add(block);
      }
      if (!oneStep || usersFunction) {
        inDomain.add(block);
      }
    }
    long factored = solvers.stream().filter(NewtonSolver.class::isInstance).count();
    boolean holdsRows =
        factored > 0
            && !proxBlocks.isEmpty()
            && factored + proxBlocks.size() == solvers.size()
            && !Splitting.hasDearProx(model);
    boolean byEntry =
        holdsRows
            && factored == 1
            && solvers.get(0) instanceof NewtonSolver
            && !objectiveCouples
            && !Convexity.isKnown(model.f(), shared);
    map = new SweepMap(sweep, sole || objectiveCouples, inDomain, byEntry);
    proximal = new ProximalRule(sweep);
    penalty = new SweepPenalty(sweep, map, holdsRows ? new HeldRows(workspace, proxBlocks) : null);
  }

  private static BlockSolver exactSolver(Block block, Settings settings, SetUpCache shared) {
    BlockSolver factor = HalsSolver.of(block);
    if (factor != null) {
      return factor;
    }

    if (settings.blockMethod() == BlockMethod.MATRIX_FREE
        || block.plan.diagonal()
        || !Splitting.isSmooth(block.model(), block.plan)) {
      return GeneralSolvers.conjugate(block);
    }
    return FactorPlan.of(block.plan, shared, block.ops.dense())
        .<BlockSolver>map(plan -> new NewtonSolver(block, plan))
        .orElseGet(() -> GeneralSolvers.conjugate(block));
  }

  @Override
  public Outcome run(Termination termination, InitialIterate start, BooleanSupplier pause) {
    workspace.load(termination.model());
    workspace.moveTo(start);
    best.restart();
    try {
      penalty.begin(termination.run(), start);
      proximal.begin(termination.run().settings(), start);
      sweep.restart(solvers);
      map.restart();
      return iterate(termination, pause);
    } catch (UserCode.Failure failure) {
      return new Outcome.Failed(best.candidate(), failure);
    }
  }

  /** Convex sweeps cannot cycle, and every other engine takes a dear prox in each of its steps. */
  private static boolean hasNoBetterEngine(Termination termination) {
    Model model = termination.model();
    return model.rowCount() > 0 && Splitting.hasDearProx(model) && termination.isConvex();
  }

  /** A change of the penalty trades one residual for the other, so their geometric mean counts. */
  private static double progress(Residuals residuals) {
    return Math.max(
        Math.sqrt(residuals.primal() * residuals.dual()),
        residuals.worst() / SweepTuning.LARGEST_CHANGE);
  }

  private Outcome iterate(Termination termination, BooleanSupplier pause) {
    Budget budget = termination.budget();
    SweepCheck check = new SweepCheck(termination, workspace);
    Accuracy accuracy =
        new Accuracy(0, 0, SweepTuning.BLOCK_REDUCTION, SweepTuning.BLOCK_STEPS, proximal.radius());
    EngineName name =
        sweep.blocks().size() > 1 ? EngineName.DP_ADMM : EngineName.AUGMENTED_LAGRANGIAN;
    int cycleEnd = 0;
    double measureBelow = Double.POSITIVE_INFINITY;
    for (int count = 1; budget.limitReached() == null; count++) {
      BlockSolver.Outcome outcome = sweep.step(solvers, accuracy, 0, 1, budget);
      double change = map.observe();
      if (outcome.compareTo(BlockSolver.Outcome.RUNAWAY) >= 0 || !Double.isFinite(change)) {
        return new Outcome.Stalled(best.candidate());
      }
      new SweepReport(termination, sweep, budget.nextRound()).publish(name);
      // Residuals cost a pass, and fall in step with the change, which costs nothing.
      if (change <= measureBelow
          || count % SweepTuning.SWEEPS_BETWEEN_MEASURES == 0
          || budget.limitReached() != null) {
        budget.countProduct(1);
        Residuals residuals = check.expected(sweep.residuals());
        best.offer(residuals.worst(), termination.tolerance());
        budget.recordResidual(progress(residuals), termination.tolerance());
        Answer answer = check.confirm(residuals);
        if (answer != null) {
          return new Outcome.Solved(answer);
        } else if (check.isBlockedByRounding()) {
          break;
        } else if (count >= cycleEnd && pause.getAsBoolean()) {
          if (cycleEnd > 0 || !hasNoBetterEngine(termination)) {
            break;
          }
          cycleEnd = count + SweepTuning.CYCLED_SWEEPS;
          penalty.beginCycle(count);
          sweep.takeUpPenalties(solvers);
          map.restart();
          continue;
        }
        measureBelow = change * Math.min(0.8, termination.tolerance() / residuals.worst());
      }
      if (penalty.adapt(count, change, budget)) {
        sweep.takeUpPenalties(solvers);
        map.reweigh();
      } else {
        map.advance();
      }
    }
    Candidate found = best.candidate();
    return new Outcome.Paused(found, found.asStart());
  }
}
