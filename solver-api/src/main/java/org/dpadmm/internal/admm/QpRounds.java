package org.dpadmm.internal.admm;

import java.util.List;
import org.dpadmm.internal.run.InitialIterate;
import org.dpadmm.internal.run.Residuals;
import org.dpadmm.internal.run.Run;
import org.dpadmm.internal.subproblem.Accuracy;
import org.dpadmm.internal.subproblem.BlockSolver;
import org.dpadmm.internal.subproblem.GeneralSolvers;
import org.dpadmm.internal.subproblem.ProjectedCgSolver;
import org.dpadmm.internal.subproblem.StoppingRule;
import org.dpadmm.internal.workspace.Block;
import org.dpadmm.internal.workspace.Workspace;

/**
 * The rules of the adaptive method for a QP in one block. A round is one sweep, solved only until
 * the gradient is small beside the violation that it leaves. Once the rows hold, the penalties stay
 * and one long round removes the dual residual.
 */
final class QpRounds implements RoundRule {

  private final Sweep sweep;
  private final Workspace workspace;
  private final ProjectedCgSolver solver;
  private final List<BlockSolver> solvers;
  private final ProximalRule proximal;
  private final PenaltyRule penalties;
  private double tolerance;
  private double usualSteps;
  private double allSteps;
  private double strictness;
  private double dualShare;
  private double lowestViolation;
  private int idleRounds;
  private int roundsWithin;
  private boolean finished;

  QpRounds(Sweep sweep) {
    this.sweep = sweep;
    workspace = sweep.workspace();
    Block block = sweep.blocks().get(0);
    solver = new ProjectedCgSolver(block);
    solvers = List.of(GeneralSolvers.closedFormOr(block, () -> solver));
    proximal = new ProximalRule(sweep);
    penalties = new PenaltyRule(workspace, block);
  }

  @Override
  public List<BlockSolver> solvers() {
    return solvers;
  }

  @Override
  public void begin(Run run, InitialIterate start) {
    tolerance = run.settings().tolerance();
    usualSteps = 0;
    allSteps = 0;
    strictness = 1;
    dualShare = 0.7;
    lowestViolation = Double.POSITIVE_INFINITY;
    idleRounds = 0;
    roundsWithin = 0;
    proximal.begin(run.settings(), start);
    if (!penalties.takeGiven(run.settings(), start)) {
      penalties.chooseFirst();
    }
    aimAtRows();
  }

  /** The limit on steps lets the driver consider another engine as the work grows. */
  @Override
  public Accuracy accuracy() {
    return new Accuracy(0, 0, (int) (RoundTuning.FIRST_STEP_LIMIT + allSteps), proximal.radius());
  }

  @Override
  public boolean endsRound(BlockSolver.Outcome outcome, int sweepsInRound) {
    finished = outcome == BlockSolver.Outcome.CONVERGED;
    allSteps += solver.steps();
    return true;
  }

  @Override
  public void nextRound(Residuals residuals) {
    if (!finished) {
      return;
    }
    penalties.moveAnchor();
    if (rowsHold(residuals)) {
      aimAtGradient(residuals);
    } else {
      noteProgress();
      penalties.raiseOutweighed();
      penalties.raiseLaggingOrStrained(sweep.scaledViolation(), strictness, solver.leftOver());
      aimAtRows();
    }
    penalties.remember();
    proximal.endRound();
    sweep.takeUpPenalties(solvers);
  }

  @Override
  public void afterRunaway() {
    proximal.backtrack();
    penalties.raiseAll();
    sweep.takeUpPenalties(solvers);
  }

  private boolean rowsHold(Residuals residuals) {
    double left = residuals.ofRows();
    roundsWithin = left <= RoundTuning.WITHIN * tolerance ? roundsWithin + 1 : 0;
    if (left <= RoundTuning.WELL_WITHIN * tolerance) {
      roundsWithin = RoundTuning.ROUNDS_WITHIN;
    }
    return roundsWithin >= RoundTuning.ROUNDS_WITHIN;
  }

  private void noteProgress() {
    usualSteps += 0.3 * (solver.steps() - usualSteps);
    if (sweep.scaledViolation() < lowestViolation / 2) {
      lowestViolation = sweep.scaledViolation();
      idleRounds = 0;
      strictness = Math.min(1, RoundTuning.LOOSENING * strictness);
    } else if (++idleRounds > RoundTuning.PATIENCE) {
      strictness = Math.max(RoundTuning.STRICTEST, RoundTuning.TIGHTENING * strictness);
    }
  }

  /** A gradient can be small by chance, so a round takes at least half of the usual steps. */
  private void aimAtRows() {
    int fewest = (int) Math.max(RoundTuning.FEWEST_STEPS, usualSteps / 2);
    solver.aimFor(
        new StoppingRule(
            RoundTuning.VIOLATION_SHARE * strictness, fewest, RoundTuning.REDUCTION, 0));
  }

  /** Aims lower each time, since the solver's residual is not quite the check's. */
  private void aimAtGradient(Residuals residuals) {
    // In small units the check finds a larger residual than the gradient's size accounts for.
    double implied = workspace.ops.maxAbs(workspace.stationarity) / residuals.dual();
    double size = workspace.gradientSize();
    size = implied > 0 ? Math.min(size, implied) : size;
    solver.aimFor(new StoppingRule(0, 0, RoundTuning.LAST_REDUCTION, dualShare * tolerance * size));
    dualShare *= 0.7;
  }
}
