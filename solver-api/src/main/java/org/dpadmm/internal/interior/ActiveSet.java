package org.dpadmm.internal.interior;

import org.jspecify.annotations.Nullable;

/**
 * The polish: Newton steps with a guessed set of bounds held as equalities and the rest ignored.
 * The right guess gives a solution to rounding, and a nearly right one is mended in a few rounds.
 */
final class ActiveSet {

  private final Qp qp;
  private final KktSystem system;
  private final int variables;
  private final double[] point;
  private final Evaluation at;

  /**
   * For each node, −1 if it is held at its lower bound, 1 at its upper, and 0 if it is not held.
   */
  private final int[] held;

  ActiveSet(Qp qp, KktSystem system, double[] start, int[] held) {
    this.qp = qp;
    this.system = system;
    this.held = held;
    variables = qp.variables();
    point = start.clone();
    at = new Evaluation(qp);
    for (int node = 0; node < held.length; node++) {
      held[node] = qp.isFixed(node) ? -1 : held[node];
    }
  }

  /** Holds the bounds that a point's multipliers press on harder than it is away from them. */
  static ActiveSet near(Qp qp, KktSystem system, double[] point) {
    ActiveSet set = new ActiveSet(qp, system, point, new int[qp.nodes()]);
    set.at.at(point);
    for (int node = 0; node < point.length; node++) {
      double pressed = set.at.level[node] + set.multiplier(node);
      if (!qp.isFixed(node)) {
        set.held[node] = pressed <= qp.lower()[node] ? -1 : pressed >= qp.upper()[node] ? 1 : 0;
      }
    }
    return set;
  }

  /**
   * A stationary point with no negative curvature on its face, or null.
   *
   * @param mostChanges it gives up if the first round revises more bounds than this
   */
  double @Nullable [] solve(int rounds, int mostChanges) {
    int lastChanges = mostChanges;
    for (int round = 0; round < rounds; round++) {
      if (!stepToFaceMinimum()) {
        return null;
      }
      int changes = revise();
      if (changes == 0) {
        return point;
      }
      if (changes > lastChanges) {
        return null;
      }
      lastChanges = changes;
    }
    return null;
  }

  /** The objective at the last point. */
  double objective() {
    return at.objective;
  }

  private double multiplier(int node) {
    return node < variables ? -at.gradient[node] : point[node];
  }

  private double heldLevel(int node) {
    return held[node] < 0 ? qp.lower()[node] : qp.upper()[node];
  }

  private boolean isPinned(int node) {
    return (node < variables) == (held[node] != 0);
  }

  private boolean stepToFaceMinimum() {
    system.kkt.countStep();
    double[] weight = new double[point.length];
    for (int node = 0; node < point.length; node++) {
      if (isPinned(node)) {
        weight[node] = KktSystem.PINNED;
        point[node] = node < variables ? heldLevel(node) : 0;
      }
    }
    if (!system.factor(weight, 0, point)) {
      return false;
    }
    at.at(point);
    double[] rightSide = new double[point.length];
    for (int node = 0; node < point.length; node++) {
      if (!isPinned(node)) {
        rightSide[node] = node < variables ? -at.gradient[node] : heldLevel(node) - at.level[node];
      }
    }
    double[] step = new double[point.length];
    double error =
        system.solve(
            rightSide,
            step,
            InteriorTuning.POLISH_FORCING * dualTolerance(),
            InteriorTuning.POLISH_FORCING * primalTolerance());
    Sparse.addScaled(1, step, point);
    at.at(point);
    return error * InteriorTuning.POLISH_FORCING <= 1 && Double.isFinite(at.objective);
  }

  private double primalTolerance() {
    return InteriorTuning.POLISH_ACCURACY * (1e-3 + Sparse.largest(at.level));
  }

  private double dualTolerance() {
    return InteriorTuning.POLISH_ACCURACY * (1e-3 + at.gradientSize);
  }

  /** Holds the bounds that were crossed, frees those that pull, and counts both. */
  private int revise() {
    double primalTolerance = primalTolerance();
    int changes = 0;
    for (int node = 0; node < point.length; node++) {
      double excess = at.level[node] - qp.clip(node, at.level[node]);
      if (held[node] == 0 && Math.abs(excess) > primalTolerance) {
        held[node] = excess > 0 ? 1 : -1;
        changes++;
      } else if (!qp.isFixed(node) && held[node] * multiplier(node) < -dualTolerance()) {
        held[node] = 0;
        changes++;
      }
    }
    return changes;
  }
}
