package org.dpadmm.internal.admm;

import org.dpadmm.spi.LinearOps;
import org.dpadmm.spi.Vec;

/**
 * Nesterov's momentum, restarted when a sweep moves against it (O'Donoghue and Candès). It serves a
 * factorisation without rows, whose iterates drift along flat valleys: Anderson acceleration looks
 * for a fixed point there, and finds none.
 */
final class Momentum implements Extrapolation {
  private final LinearOps ops;
  private final Vec weight;
  private final Vec last;
  private final Vec move;
  private int steps;

  Momentum(LinearOps ops, Vec weight) {
    this.ops = ops;
    this.weight = weight;
    last = ops.vector(weight.size());
    move = ops.vector(weight.size());
  }

  @Override
  public void restart() {
    steps = -1;
  }

  @Override
  public boolean next(Vec image, Vec residual, double change) {
    ops.axpby(1, image, -1, last, move);
    ops.times(1, weight, move, last);
    steps = steps < 0 || ops.dot(last, residual) < 0 ? 0 : steps + 1;
    ops.copy(image, last);
    ops.axpby(1, image, steps / (steps + 3.0), move, residual);
    return steps > 0;
  }
}
