package org.dpadmm.internal.subproblem;

import java.util.function.Supplier;
import org.dpadmm.internal.engine.Outcome;
import org.dpadmm.internal.model.Rows;
import org.dpadmm.internal.partition.Slice;
import org.dpadmm.internal.run.Budget;
import org.dpadmm.internal.workspace.Block;
import org.dpadmm.spi.Elementwise;
import org.dpadmm.spi.LinearOps;
import org.dpadmm.spi.Vec;
import org.jspecify.annotations.Nullable;

/**
 * One exact prox step, for a block whose Hessian is diagonal. Where the present bounds or penalties
 * spoil that (a range row, or a group with an uneven diagonal), another solver stands in.
 */
public final class ClosedFormSolver implements BlockSolver {

  private final Block block;
  private final LinearOps ops;
  private final Supplier<BlockSolver> makeFallback;
  private final Vec point;

  /** Null until it is needed, since it takes several vectors. */
  private @Nullable BlockSolver fallback;

  private boolean equalities;
  private boolean exact;

  /** The block's plan must be diagonal. */
  public ClosedFormSolver(Block block, Supplier<BlockSolver> makeFallback) {
    this.block = block;
    this.makeFallback = makeFallback;
    ops = block.ops;
    point = block.scratch(0);
  }

  @Override
  public void restart() {
    Rows rows = block.model().rows();
    Slice slice = block.plan.rows();
    equalities = true;
    slice
        .local()
        .forEach(
            (k, j, entry) ->
                equalities &= rows.lower()[slice.row(k)] == rows.upper()[slice.row(k)]);
    if (fallback != null) {
      fallback.restart();
    }
  }

  @Override
  public void reset() {
    exact = false;
    if (equalities) {
      Vec metric = block.metric;
      block.objectiveDiagonal(point, metric);
      ops.map(Elementwise.ABS, SubproblemTuning.CONCAVE_FLOOR, 0, metric, point);
      block.addPenaltyDiagonal(metric);
      ops.map(Elementwise.SELECT, 0, 0, metric, metric, point, metric);
      exact = block.prox.level(metric, point);
    }
    if (!exact) {
      fallback().reset();
    }
  }

  @Override
  public Outcome solve(Accuracy accuracy, Budget budget) {
    return exact ? proximalStep(block, point, budget) : fallback().solve(accuracy, budget);
  }

  private BlockSolver fallback() {
    if (fallback == null) {
      fallback = makeFallback.get();
      fallback.restart();
    }
    return fallback;
  }

  /** One proximal gradient step in the block's metric. */
  static Outcome proximalStep(Block block, Vec point, Budget budget) {
    LinearOps ops = block.ops;
    block.gradient(block.x, point);
    ops.divide(1, point, block.metric, point);
    ops.axpby(1, block.x, -1, point, point);
    ops.copy(point, block.x);
    ops.proxSeparable(block.h, 1, block.metric, block.x);
    block.prox.apply(1, block.metric, block.x);
    ops.axpby(1, point, -1, block.x, point);
    ops.times(1, block.metric, point, block.subgradient);
    budget.countStep();
    budget.countProduct(block.share());
    return Outcome.CONVERGED;
  }
}
