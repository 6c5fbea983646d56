package org.dpadmm.internal.admm;

import java.util.ArrayList;
import java.util.List;
import org.dpadmm.internal.fused.RowSteps;
import org.dpadmm.internal.model.Segment;
import org.dpadmm.internal.partition.BlockPlan;
import org.dpadmm.internal.partition.Convexity;
import org.dpadmm.internal.run.Budget;
import org.dpadmm.internal.run.Residuals;
import org.dpadmm.internal.subproblem.Accuracy;
import org.dpadmm.internal.subproblem.BlockSolver;
import org.dpadmm.internal.termination.ResidualEstimate;
import org.dpadmm.internal.workspace.Block;
import org.dpadmm.internal.workspace.BlockProx;
import org.dpadmm.internal.workspace.DeviceTerm;
import org.dpadmm.internal.workspace.Workspace;
import org.dpadmm.spi.LinearOps;
import org.dpadmm.spi.Reduction;
import org.dpadmm.spi.Vec;

/** Steps 1 and 3 of Algorithm 2.1, with the residuals of step 2a. Every method runs this. */
public final class Sweep {
  private final Workspace workspace;
  private final LinearOps ops;
  private final List<Block> blocks = new ArrayList<>();
  private final Vec[] scratch;
  private final Vec rowMass;
  private final double[] rowScalars = new double[RowSteps.ROW_SCALARS];
  private final ResidualEstimate estimate;
  private final boolean tied;
  private double gradientDotX;
  private boolean measured;

  /** Puts the blocks' matrices on the backend. */
  public Sweep(Workspace workspace, List<BlockPlan> plans) {
    this(workspace, plans, false);
  }

  /** The same, where all blocks after the first may be tied to it, and minimised out. */
  public Sweep(Workspace workspace, List<BlockPlan> plans, boolean tied) {
    this.tied = tied;
    this.workspace = workspace;
    ops = workspace.ops;
    rowMass = workspace.rowScratch(0);
    estimate = new ResidualEstimate(workspace);
    scratch = new Vec[plans.size()];
    List<Segment> segments = workspace.model().h().segments();
    int last = 0;
    for (BlockPlan plan : plans) {
      int first = last;
      while (last < segments.size() && segments.get(last).start() < plan.start() + plan.size()) {
        last++;
      }
      Block block =
          new Block(workspace, plan, new BlockProx(ops, plan, segments, first, last), rowMass);
      scratch[blocks.size()] = block.scratch(0);
      blocks.add(block);
    }
  }

  /** The vectors that the sweep works on. */
  public Workspace workspace() {
    return workspace;
  }

  boolean isTied() {
    return tied;
  }

  /** Whether one sweep minimises over all variables at once, so that θ and χ have no part. */
  boolean isJoint() {
    return tied || blocks.size() == 1;
  }

  /** The blocks, in order. */
  public List<Block> blocks() {
    return blocks;
  }

  /** {@link Convexity#concavityOfRows}, for the model loaded last. */
  double[] concavityOfRows() {
    return Convexity.concavityOfRows(
        workspace.model(), blocks.stream().map(block -> block.plan).toList());
  }

  /** Takes up the workspace's model, before a start or on taking over from another sweep. */
  public void restart(List<BlockSolver> solvers) {
    for (int t = 0; t < blocks.size(); t++) {
      blocks.get(t).prox.load(workspace.model().h().segments());
      solvers.get(t).restart();
    }
    takeUpPoint();
    takeUpPenalties(solvers);
  }

  /** Must follow any change to x from outside. */
  public void takeUpPoint() {
    takeUpPoint(0);
  }

  /** The same, where the blocks before this one are unchanged. */
  void takeUpPoint(int first) {
    for (int t = first; t < blocks.size(); t++) {
      blocks.get(t).leave(true);
    }
    rebuildImages();
  }

  /** Must follow any change to the penalties or proximal weights, and any change of solvers. */
  public void takeUpPenalties(List<BlockSolver> solvers) {
    for (int t = 0; t < blocks.size(); t++) {
      blocks.get(t).refresh();
      solvers.get(t).reset();
    }
  }

  /** Runs one sweep with dampening θ and relaxation χ, and returns its blocks' worst outcome. */
  public BlockSolver.Outcome run(
      List<BlockSolver> solvers,
      Accuracy accuracy,
      double dampening,
      double relaxation,
      Budget budget) {
    BlockSolver.Outcome outcome = step(solvers, accuracy, dampening, relaxation, budget);
    measureStationarity();
    budget.countProduct(1);
    return outcome;
  }

  /** The same, but v is computed only if it is asked for, and its work is not counted. */
  BlockSolver.Outcome step(
      List<BlockSolver> solvers,
      Accuracy accuracy,
      double dampening,
      double relaxation,
      Budget budget) {
    measured = false;
    BlockSolver.Outcome worst = BlockSolver.Outcome.CONVERGED;
    ops.copy(workspace.x, workspace.centre);
    for (int t = 0; t < blocks.size(); t++) {
      blocks.get(t).enter();
      BlockSolver.Outcome outcome = solvers.get(t).solve(accuracy, budget);
      blocks.get(t).leave(t == blocks.size() - 1);
      worst = outcome.compareTo(worst) > 0 ? outcome : worst;
    }
    rebuildImages();
    ops.multiplierStep(workspace.rows, dampening, relaxation, rowScalars);
    if (blocks.size() == 1) {
      solvers.get(0).refineMultipliers(workspace.rows.estimate());
    }
    return worst;
  }

  /** ‖Ax − d‖₂ after the last sweep. */
  public double infeasibility() {
    return Math.sqrt(rowScalars[RowSteps.ROW_RESIDUAL_SQUARED]);
  }

  /** The largest entry of Ax − d after the last sweep, in scaled units. */
  public double scaledViolation() {
    return rowScalars[RowSteps.ROW_RESIDUAL];
  }

  /** ‖v‖₂ after the last sweep. It waits for the device. */
  public double stationarity() {
    measureStationarity();
    return Math.sqrt(ops.dot(workspace.stationarity, workspace.stationarity));
  }

  /** The largest entry of v after the last sweep, in scaled units. It waits for the device. */
  public double scaledStationarity() {
    return ops.reduce(Reduction.MAX_ABS_PRODUCT, workspace.stationarity, workspace.weight);
  }

  /** An estimate of the check's residuals after the last sweep. It overwrites the scratch. */
  public Residuals residuals() {
    measureStationarity();
    return estimate.measure(objective(), rowMass());
  }

  /** f + h after the last sweep. It overwrites the first scratch. */
  private double objective() {
    boolean quadratic = workspace.terms().isEmpty();
    double slope = quadratic ? ops.dot(workspace.gradient, workspace.x) : gradientDotX;
    double value =
        workspace.model().f().constant() + (slope + ops.dot(workspace.linear, workspace.x)) / 2;
    for (DeviceTerm term : workspace.terms()) {
      value += term.value();
    }
    for (int t = 0; t < blocks.size(); t++) {
      value += blocks.get(t).convexValue(blocks.get(t).x, scratch[t]);
    }
    return value;
  }

  /** |A|·|x|, in the first row scratch. It overwrites the first scratch too. */
  private Vec rowMass() {
    ops.fill(0, rowMass);
    for (int t = 0; t < blocks.size(); t++) {
      blocks.get(t).addMass(blocks.get(t).x, scratch[t]);
    }
    return rowMass;
  }

  private void rebuildImages() {
    if (blocks.size() > 1) {
      ops.fill(0, workspace.rows.activity());
      for (DeviceTerm term : workspace.terms()) {
        term.clear();
      }
      for (Block block : blocks) {
        block.contribute();
      }
    }
  }

  /**
   * Line 8 equals ∇f + Aᵀp̃ plus the subgradient that each block's solve found. This form needs no
   * sums over later blocks, and stays exact when a block is solved inexactly.
   */
  void measureStationarity() {
    if (measured) {
      return;
    }
    measured = true;
    for (Block block : blocks) {
      block.startGradient();
    }
    if (!workspace.terms().isEmpty()) {
      gradientDotX = ops.dot(workspace.gradient, workspace.x);
    }
    for (Block block : blocks) {
      block.finishGradient();
    }
  }
}
