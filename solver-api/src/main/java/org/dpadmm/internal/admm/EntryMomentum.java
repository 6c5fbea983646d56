package org.dpadmm.internal.admm;

import java.util.List;
import org.dpadmm.internal.workspace.Block;
import org.dpadmm.internal.workspace.Workspace;
import org.dpadmm.spi.Elementwise;
import org.dpadmm.spi.LinearOps;
import org.dpadmm.spi.Vec;

/**
 * Momentum with a restart for each entry. It serves nonconvex sweeps with held rows, whose slow
 * parts are many, small and independent. Some drift or leave a saddle, which Anderson acceleration
 * would steer them back to, and one restart for all would stop the others.
 */
final class EntryMomentum implements Extrapolation {
  private final LinearOps ops;
  private final List<Block> blocks;
  private final List<Vec> blockShares;
  private final SweepState image;
  private final SweepState residual;
  private final SweepState last;

  /** For each variable, the sweeps since it last turned. */
  private final Vec age;

  /** The share of its last move that each variable adds, and the mean of that over each row. */
  private final Vec share;

  private final Vec rowShare;
  private final Vec zero;
  private final Vec rowSum;
  private boolean begun;

  /** For the two states that {@link #next} will be given, of these last blocks and of y. */
  EntryMomentum(Workspace workspace, List<Block> blocks, SweepState image, SweepState residual) {
    this.image = image;
    this.residual = residual;
    this.blocks = blocks;
    ops = workspace.ops;
    int first = blocks.get(0).plan.start();
    int variables = workspace.x.size() - first;
    share = workspace.scratch(0).slice(first, variables);
    zero = workspace.scratch(1).slice(first, variables);
    blockShares = blocks.stream().map(block -> block.scratch(0)).toList();
    rowShare = workspace.rowScratch(0);
    last = SweepState.of(ops.vector(image.all().size()), variables);
    age = ops.vector(variables);
    rowSum = ops.vector(rowShare.size());
    ops.fill(1, share);
    sumOverRows();
    ops.map(Elementwise.CLAMP, Double.MIN_NORMAL, Double.POSITIVE_INFINITY, rowShare, rowSum);
  }

  @Override
  public void restart() {
    begun = false;
    ops.fill(0, age);
  }

  /** The entries' drift outlasts a change of the penalties. */
  @Override
  public void reweigh() {}

  @Override
  public boolean next(Vec end, Vec weightedMove, double change) {
    SweepState move = last;
    ops.axpby(1, end, -1, begun ? last.all() : end, move.all());
    begun = true;
    ops.times(1, move.x(), residual.x(), share);
    ops.map(Elementwise.AFFINE, 1, 1, age, age);
    ops.fill(0, zero);
    ops.map(Elementwise.SELECT, 0, 0, share, age, zero, age);
    ops.map(Elementwise.AFFINE, 1, SweepTuning.MOMENTUM_DELAY, age, share);
    ops.divide(SweepTuning.LARGEST_MOMENTUM, age, share, share);
    ops.timesPlus(1, share, move.x(), 1, image.x(), residual.x());
    // A multiplier that lagged behind its variable would act as friction.
    sumOverRows();
    ops.divide(1, rowShare, rowSum, rowShare);
    ops.timesPlus(1, rowShare, move.y(), 1, image.y(), residual.y());
    ops.copy(end, last.all());
    return true;
  }

  private void sumOverRows() {
    ops.fill(0, rowShare);
    for (int t = 0; t < blocks.size(); t++) {
      blocks.get(t).addMass(blockShares.get(t), blockShares.get(t));
    }
  }
}
