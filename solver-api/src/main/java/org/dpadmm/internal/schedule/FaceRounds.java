package org.dpadmm.internal.schedule;

import java.util.List;
import org.dpadmm.internal.block.GeneralSolvers;
import org.dpadmm.internal.face.FaceSolver;
import org.dpadmm.internal.face.Goal;
import org.dpadmm.internal.run.Residuals;
import org.dpadmm.internal.step.RowVectors;
import org.dpadmm.internal.sweep.Accuracy;
import org.dpadmm.internal.sweep.Block;
import org.dpadmm.internal.sweep.BlockSolver;
import org.dpadmm.internal.sweep.Sweep;
import org.dpadmm.internal.sweep.Workspace;
import org.dpadmm.spi.LinearOps;
import org.dpadmm.spi.Vec;

/**
 * The rules of the adaptive method for a QP in one block. A round is one sweep, solved only until
 * the gradient is small beside the violation that it leaves. Once the rows hold, penalties stay and
 * rounds are solved to the end.
 */
final class FaceRounds implements RoundRule {
  private final Sweep sweep;
  private final Workspace workspace;
  private final LinearOps ops;
  private final FaceSolver face;
  private final List<BlockSolver> solvers;
  private final Penalties penalties;
  private final Vec scratch;
  private double tolerance;
  private double usualSteps;
  private double allSteps;
  private double finalShare;
  private boolean finished;

  FaceRounds(Sweep sweep) {
    this.sweep = sweep;
    workspace = sweep.workspace();
    ops = workspace.ops;
    Block block = sweep.blocks().get(0);
    face = new FaceSolver(block);
    solvers = List.of(GeneralSolvers.closedFormOr(block, face));
    penalties = new Penalties(sweep);
    scratch = workspace.scratch(0);
  }

  @Override
  public List<BlockSolver> solvers() {
    return solvers;
  }

  @Override
  public void begin(Run run, Origin origin) {
    tolerance = run.settings().tolerance();
    usualSteps = 0;
    allSteps = 0;
    finalShare = 0.6;
    penalties.begin(run.settings(), origin, 0.5);
    aimForRows();
  }

  @Override
  public Accuracy accuracy() {
    return new Accuracy(0, 0, (int) Math.min(200 + allSteps / 2, 1e6), penalties.radius());
  }

  @Override
  public boolean endsRound(BlockSolver.Outcome outcome, int sweepsInRound) {
    finished = outcome == BlockSolver.Outcome.CONVERGED;
    allSteps += face.steps();
    return true;
  }

  @Override
  public void nextRound(Residuals residuals) {
    if (!finished) {
      return;
    }
    RowVectors rows = workspace.rows;
    double rowsLeft = Math.max(residuals.primal(), Math.max(residuals.complementarity(), residuals.gap()));
    double om=.8;
    ops.axpby(1 - om, rows.anchor(), om, rows.estimate(), rows.anchor());
    if (rowsLeft > 0.8 * tolerance) {
      usualSteps += 0.3 * (face.steps() - usualSteps);
      penalties.raiseLagging(2, 1.3);
      aimForRows();
    } else {
      face.aimFor(new Goal(0, 0, 1e-3, finalShare * tolerance * gradientSize()));
      finalShare *= 0.8;
    }
    penalties.endRound();
    sweep.takeUpPenalties(solvers);
  }

  @Override
  public void afterRunaway() {
    penalties.retreat();
    sweep.takeUpPenalties(solvers);
  }

  private void aimForRows() {
    face.aimFor(new Goal(.1, (int) Math.max(3, .5 * usualSteps), 1e-3, 0));
  }

  /** What the check divides the dual residual by. */
  private double gradientSize() {
    ops.axpby(1, workspace.gradient, -1, workspace.linear, scratch);
    return 1 + Math.max(ops.maxAbs(scratch), ops.maxAbs(workspace.linear));
  }
}
