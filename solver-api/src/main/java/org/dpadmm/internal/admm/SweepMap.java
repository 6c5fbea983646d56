package org.dpadmm.internal.admm;

import java.util.List;
import org.dpadmm.internal.partition.Splitting;
import org.dpadmm.internal.workspace.Block;
import org.dpadmm.internal.workspace.Workspace;
import org.dpadmm.spi.Elementwise;
import org.dpadmm.spi.LinearOps;
import org.dpadmm.spi.Vec;

/**
 * An undamped sweep as a fixed-point map, with its safeguarded acceleration. Its state is y and the
 * variables that the next sweep reads, in the norm in which ADMM contracts: c‖AΔx‖² + ‖Δy‖²/c.
 */
final class SweepMap {
  private final Sweep sweep;
  private final Workspace workspace;
  private final LinearOps ops;
  private final Extrapolation extrapolation;
  private final List<Block> inDomain;
  private final boolean coupled;

  /** The part of x that is in the state. */
  private final Vec x;

  /** That part before the last sweep. */
  private final Vec centre;

  private final SweepState image;
  private final SweepState weight;
  private final SweepState residual;
  private final SweepState mark;

  private double change;

  /**
   * A map on a sweep's blocks.
   *
   * @param coupled whether a block's step depends on x through more than the rows
   * @param inDomain the blocks whose solvers must start in the domain of h
   * @param byEntry whether the blocks after the first get {@link EntryMomentum}; not if coupled
   */
  SweepMap(Sweep sweep, boolean coupled, List<Block> inDomain, boolean byEntry) {
    this.sweep = sweep;
    this.coupled = coupled;
    workspace = sweep.workspace();
    ops = workspace.ops;
    int first = coupled ? 0 : sweep.blocks().get(0).plan.size();
    this.inDomain = inDomain.stream().filter(block -> block.plan.start() >= first).toList();
    x = workspace.x.slice(first, workspace.x.size() - first);
    centre = workspace.centre.slice(first, x.size());
    int size = x.size() + workspace.rows.anchor().size();

    image = SweepState.of(ops.vector(size), x.size());
    weight = SweepState.of(ops.vector(size), x.size());
    residual = SweepState.of(ops.vector(size), x.size());
    mark = SweepState.of(ops.vector(size), x.size());
    // Each sweep that is remembered takes two vectors.
    double room =
        SweepTuning.ANDERSON_HEAP_SHARE
            * workspace.model().spareHeap()
            / (2.0 * Double.BYTES * size);
    int memory = (int) Elementwise.clip(room, 1, SweepTuning.ANDERSON_MEMORY);
    boolean drifts = size == x.size() && Splitting.hasFactors(workspace.model());
    extrapolation =
        byEntry
            ? new EntryMomentum(
                workspace, sweep.blocks().subList(1, sweep.blocks().size()), image, residual)
            : drifts ? new Momentum(ops, weight.all()) : new Anderson(ops, size, memory);
  }

  /** Starts afresh from the workspace's x and estimate, at its present penalties. */
  void restart() {
    reweigh();
    extrapolation.restart();
  }

  /** Goes on from there after a change of the penalties. */
  void reweigh() {
    Vec diagonal = workspace.scratch(0);
    ops.scale(coupled ? 1 : 0, workspace.curvature, diagonal);
    for (Block block : sweep.blocks()) {
      block.addPenaltyDiagonal(block.scratch(0));
    }
    if (sweep.blocks().size() == 1) {
      ops.copy(sweep.blocks().get(0).metric, diagonal);
    }
    ops.map(
        Elementwise.SQRT, 0, 0, diagonal.slice(diagonal.size() - x.size(), x.size()), weight.x());
    ops.map(Elementwise.SQRT, 0, 0, workspace.rows.term().penalty(), residual.y());
    ops.fill(1, weight.y());
    ops.divide(1, weight.y(), residual.y(), weight.y());
    read(mark);
    ops.copy(mark.y(), workspace.rows.anchor());
    workspace.clearMultiplier();
    extrapolation.reweigh();
  }

  /** Takes note of the sweep that has just run, and returns how far it moved the state. */
  double observe() {
    read(image);
    ops.axpby(1, image.x(), -1, centre, residual.x());
    ops.axpby(1, image.y(), -1, workspace.rows.anchor(), residual.y());
    ops.times(1, weight.all(), residual.all(), residual.all());
    change = Math.sqrt(ops.dot(residual.all(), residual.all()));

    return change;
  }

  /** Sets the workspace up for the next sweep. */
  void advance() {
    SweepState next = residual;
    if (extrapolation.next(image.all(), residual.all(), change)) {
      ops.copy(next.x(), x);
      for (int k = 0; k < inDomain.size(); k++) {
        inDomain.get(k).project();
      }

      sweep.takeUpPoint(coupled ? 0 : 1);
    }
    ops.copy(next.y(), workspace.rows.anchor());
    workspace.clearMultiplier();
  }

  /** How far y has moved since the last call or restart, over how far x has. */
  double balance() {
    ops.axpby(1, image.all(), -1, mark.all(), mark.all());
    ops.times(1, weight.all(), mark.all(), mark.all());
    double ratio = Math.sqrt(ops.dot(mark.y(), mark.y()) / ops.dot(mark.x(), mark.x()));
    ops.copy(image.all(), mark.all());
    return ratio;
  }

  private void read(SweepState into) {
    ops.copy(x, into.x());
    ops.copy(workspace.rows.estimate(), into.y());
  }
}
