package org.dpadmm.internal.admm;

import java.util.List;
import org.dpadmm.internal.run.Budget;
import org.dpadmm.internal.workspace.Block;
import org.dpadmm.internal.workspace.Workspace;
import org.dpadmm.spi.Elementwise;
import org.dpadmm.spi.LinearOps;
import org.dpadmm.spi.Vec;

/**
 * Raises the penalty of each row whose prox variables rest on a kink or a bound, and lets it fall
 * once one of them moves. Such a row is an equality for the smooth blocks, which their factors can
 * enforce at no loss. So the sweep tends to a Newton step on the face, but needs no line search.
 */
final class HeldRows {

  private final LinearOps ops;
  private final List<Block> proxBlocks;
  private final List<Vec> moves;
  private final Vec penalty;
  private final Vec mass;
  private final Vec next;
  private final Vec reached;

  /** The factor by which each row's penalty stands above its base. */
  private final Vec boost;

  private int sweeps;
  private double workAtReview;
  private double factorWork;

  HeldRows(Workspace workspace, List<Block> proxBlocks) {

    this.proxBlocks = proxBlocks;
    ops = workspace.ops;
    moves = proxBlocks.stream().map(block -> block.scratch(0)).toList();
    penalty = workspace.rows.term().penalty();
    mass = workspace.rowScratch(0);
    next = workspace.rowScratch(1);
    reached = workspace.rowScratch(2);
    boost = ops.vector(penalty.size());
  }

  /** Takes the workspace's penalties as boosts of these, as far as a boost can go. */
  void begin(double[] base, Budget budget) {
    ops.upload(base, 0, next);
    ops.divide(1, penalty, next, boost);
    ops.map(Elementwise.CLAMP, 1, SweepTuning.LARGEST_BOOST, boost, boost);
    ops.times(1, next, boost, penalty);
    sweeps = 0;
    workAtReview = budget.work();
  }

  /** Takes note of a sweep, and returns whether the penalties have changed. */
  boolean adapt(Budget budget) {
    double work = budget.work() - workAtReview;
    factorWork = ++sweeps == 1 ? work : factorWork;
    // The first sweep paid for the factor, and the others may cost as much before the next one.
    if (sweeps < SweepTuning.SWEEPS_BETWEEN_BOOSTS || work < 2 * factorWork) {
      return false;
    }
    sweeps = 0;
    workAtReview = budget.work();
    return review();
  }

  private boolean review() {
    sumOverRows(false);
    ops.copy(mass, reached);
    sumOverRows(true);
    ops.fill(0, next);
    ops.map(Elementwise.GREATER, SweepTuning.BOOST_GROWTH, 1, reached, next, next, reached);
    ops.fill(SweepTuning.BOOST_DECAY, next);
    ops.map(Elementwise.SELECT, 0, 0, mass, next, reached, next);
    ops.times(1, next, boost, next);
    ops.map(Elementwise.CLAMP, 1, SweepTuning.LARGEST_BOOST, next, next);
    ops.divide(1, next, boost, mass);
    ops.copy(next, boost);
    ops.times(1, mass, penalty, penalty);
    ops.map(Elementwise.AFFINE, 1, -1, mass, mass);
    return ops.maxAbs(mass) > 0;
  }

  /** Leaves |A| times the prox blocks' last moves, or times ones, in the mass. */
  private void sumOverRows(boolean ofMoves) {
    ops.fill(0, mass);
    for (int t = 0; t < proxBlocks.size(); t++) {
      Block block = proxBlocks.get(t);
      if (ofMoves) {
        ops.axpby(1, block.x, -1, block.centre, moves.get(t));
      } else {
        ops.fill(1, moves.get(t));
      }
      block.addMass(moves.get(t), moves.get(t));
    }
  }
}
