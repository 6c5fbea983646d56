package org.dpadmm.internal.schedule;

import org.dpadmm.Settings;
import org.dpadmm.internal.check.HostDomain;
import org.dpadmm.internal.host.GroupProx;
import org.dpadmm.internal.step.RowVectors;
import org.dpadmm.internal.sweep.Sweep;
import org.dpadmm.internal.sweep.Workspace;
import org.dpadmm.spi.Elementwise;
import org.dpadmm.spi.LinearOps;
import org.dpadmm.spi.Vec;

/**
 * The rows' penalties and the proximal weights of a matrix-free descent. Both stay as small as they
 * can, since each slows a first-order solver. The sweep must take up every change.
 */
final class Penalties {
  private static final double LARGEST = 1e10;
  private static final double SMALLEST_PROXIMAL = 1e-7;

  private final Sweep sweep;
  private final Workspace workspace;
  private final LinearOps ops;
  private final RowVectors rows;
  private final Vec penalty;
  private final Vec lastResidual;
  private final Vec violation;
  private final Vec limit;
  private final Vec factor;
  private double proximal;
  private double radius;
  private boolean remembers;

  Penalties(Sweep sweep) {
    this.sweep = sweep;
    workspace = sweep.workspace();
    ops = workspace.ops;
    rows = workspace.rows;
    penalty = rows.term().penalty();
    lastResidual = ops.vector(penalty.size());
    violation = workspace.rowScratch(0);
    limit = workspace.rowScratch(1);
    factor = workspace.rowScratch(2);
  }

  /** Takes the origin's penalties, or the settings', or else this one in scaled units. */
  void begin(Settings settings, Origin origin, double first) {
    remembers = false;
    if (origin.penalties().length > 0) {
      ops.upload(origin.penalties(), 0, penalty);
    } else if (settings.penalty().isPresent()) {
      ops.fill(settings.penalty().getAsDouble(), penalty);
    } else {
      workspace.setScaledPenalty(first);
    }
    proximal = SMALLEST_PROXIMAL;
    if (settings.stepSize().isPresent()) {
      ops.fill(1 / settings.stepSize().getAsDouble(), workspace.proximal);
    } else {
      workspace.setScaledProximal(proximal);
    }
    double size = Math.sqrt(workspace.x.size()) + GroupProx.norm(origin.x(), 0, origin.x().length);
    radius = HostDomain.isCompact(workspace.model().h()) ? Double.POSITIVE_INFINITY : 1e4 * size;
  }

  /** How far a block may move before it counts as running away. */
  double radius() {
    return radius;
  }

  /**
   * Raises the rows whose violation has not halved in the last round and is near the worst.
   *
   * @param steady the factor for a row violated on the same side, whose multiplier has far to go
   * @param swinging the factor for one that changed sides, which an inexact solve may have caused
   */
  void raiseLagging(double steady, double swinging) {
    if (!remembers) {
      return;
    }
    ops.times(1, rows.residual(), lastResidual, factor);
    ops.fill(0, limit);
    ops.map(Elementwise.GREATER, swinging - 1, steady - 1, limit, factor, factor, factor);
    scaledSize(rows.residual(), 1, violation);
    scaledSize(lastResidual, 0.5, limit);
    ops.map(Elementwise.CLAMP, .1 * sweep.scaledViolation(), Double.POSITIVE_INFINITY, limit, limit);
    ops.map(Elementwise.GREATER, 1, 0, violation, limit, limit, limit);
    ops.times(1, factor, limit, factor);
    ops.timesPlus(1, factor, penalty, 1, penalty, penalty);
    cap();
  }

  /** Closes a round: keeps its violations, and relaxes a proximal weight that a runaway raised. */
  void endRound() {
    ops.copy(rows.residual(), lastResidual);
    remembers = true;
    if (proximal > SMALLEST_PROXIMAL) {
      scaleProximal(0.5);
    }
  }

  /** Goes back to where the sweep began, with stiffer rows and a shorter proximal step. */
  void retreat() {
    ops.copy(workspace.centre, workspace.x);
    sweep.takeUpPoint();
    ops.scale(4, penalty, penalty);
    cap();
    scaleProximal(Math.max(10, 1e-3 / proximal));
    radius *= 10;
  }

  private void scaledSize(Vec residual, double share, Vec out) {
    ops.times(share, residual, rows.weight(), out);
    ops.map(Elementwise.ABS, 1, 0, out, out);
  }

  private void cap() {
    ops.times(LARGEST / workspace.scaling().objective(), rows.weight(), rows.weight(), limit);
    ops.map(Elementwise.MIN, 0, 0, penalty, limit, limit, penalty);
  }

  private void scaleProximal(double by) {
    proximal *= by;
    ops.scale(by, workspace.proximal, workspace.proximal);
  }
}
