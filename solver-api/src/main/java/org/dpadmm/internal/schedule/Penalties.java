package org.dpadmm.internal.schedule;

import org.dpadmm.Settings;
import org.dpadmm.internal.check.HostDomain;
import org.dpadmm.internal.host.GroupProx;
import org.dpadmm.internal.sweep.Sweep;
import org.dpadmm.internal.sweep.Workspace;
import org.dpadmm.spi.Elementwise;
import org.dpadmm.spi.LinearOps;
import org.dpadmm.spi.Vec;

/**
 * The first penalties and proximal weights of a matrix-free descent, and their answer to a runaway.
 * Both stay as small as they can, since each slows a first-order solver. The sweep must take up
 * every change.
 */
final class Penalties {
  // In scaled units.
  private static final double LARGEST = 1e11;
  private static final double FIRST_PROXIMAL = 1e-7;
  private static final double SMALLEST_PROXIMAL = 1e-24;
  private static final double PROXIMAL_AFTER_RUNAWAY = 1e-3;

  /** A block has run away once it has moved this many times the size of its start. */
  private static final double FIRST_RADIUS = 1e4;

  /** After so many rounds with no runaway, the proximal weight falls below its first value. */
  private static final int CALM_ROUNDS = 10;

  private final Sweep sweep;
  private final Workspace workspace;
  private final LinearOps ops;
  private final Vec penalty;
  private final Vec limit;
  private double proximal;
  private double radius;
  private boolean stepIsGiven;
  private int calmRounds;

  Penalties(Sweep sweep) {
    this.sweep = sweep;
    workspace = sweep.workspace();
    ops = workspace.ops;
    penalty = workspace.rows.term().penalty();
    limit = workspace.rowScratch(1);
  }

  /** Whether the origin or the settings give the first penalties. */
  static boolean areGiven(Settings settings, Origin origin) {
    return origin.penalties().length > 0 || settings.penalty().isPresent();
  }

  /** Takes the origin's penalties, or the settings', or else this one in scaled units. */
  void begin(Settings settings, Origin origin, double first) {
    if (origin.penalties().length > 0) {
      ops.upload(origin.penalties(), 0, penalty);
    } else if (settings.penalty().isPresent()) {
      ops.fill(settings.penalty().getAsDouble(), penalty);
    } else {
      workspace.setScaledPenalty(first);
    }
    proximal = FIRST_PROXIMAL;
    calmRounds = 0;
    stepIsGiven = settings.stepSize().isPresent();
    if (stepIsGiven) {
      ops.fill(1 / settings.stepSize().getAsDouble(), workspace.proximal);
    } else {
      workspace.setScaledProximal(proximal);
    }
    double size = Math.sqrt(workspace.x.size()) + GroupProx.norm(origin.x(), 0, origin.x().length);
    radius =
        HostDomain.isCompact(workspace.model().h())
            ? Double.POSITIVE_INFINITY
            : FIRST_RADIUS * size;
  }

  /** How far a block may move before it counts as running away. */
  double radius() {
    return radius;
  }

  /** Closes a round: relaxes the proximal weight, which limits the steps toward a far bound. */
  void endRound() {
    boolean calm = ++calmRounds > CALM_ROUNDS && !stepIsGiven;
    if (proximal > (calm ? SMALLEST_PROXIMAL : FIRST_PROXIMAL)) {
      scaleProximal(0.5);
    }
  }

  /** Goes back to where the sweep began, with stiffer rows and a shorter proximal step. */
  void retreat() {
    ops.copy(workspace.centre, workspace.x);
    sweep.takeUpPoint();
    ops.scale(4, penalty, penalty);
    cap();
    scaleProximal(Math.max(10, PROXIMAL_AFTER_RUNAWAY / proximal));
    radius *= 10;
    calmRounds = 0;
  }

  /** Holds the penalties to what double precision can use. */
  void cap() {
    Vec weight = workspace.rows.weight();
    ops.times(LARGEST / workspace.scaling().objective(), weight, weight, limit);
    ops.map(Elementwise.MIN, 0, 0, penalty, limit, limit, penalty);
  }

  private void scaleProximal(double factor) {
    proximal *= factor;
    ops.scale(factor, workspace.proximal, workspace.proximal);
  }
}
