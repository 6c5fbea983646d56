package org.dpadmm.internal.admm;

import org.dpadmm.internal.dense.DenseView;
import org.dpadmm.spi.LinearOps;
import org.dpadmm.spi.Vec;

/**
 * Anderson acceleration, type II, of a map on vectors of a backend. It takes the combination of the
 * last few images whose residuals cancel best, in a weighted norm.
 */
final class Anderson implements Extrapolation {
  private final LinearOps ops;

  /**
   * Rings of differences. Between two sweeps the oldest is of no more use, so its slot holds the
   * last image and residual instead.
   */
  private final Vec[] imageSteps;

  private final Vec[] residualSteps;

  private final double[][] gram;
  private final double[] overlap;
  private final double[] coefficient;
  private final DenseView factor;

  /** The images seen since the last restart. */
  private int seen;

  private boolean extrapolated;
  private double lastChange;

  Anderson(LinearOps ops, int size, int memory) {
    this.ops = ops;
    imageSteps = new Vec[memory];
    residualSteps = new Vec[memory];
    for (int k = 0; k < memory; k++) {
      imageSteps[k] = ops.vector(size);
      residualSteps[k] = ops.vector(size);
    }

    gram = new double[memory][memory];
    overlap = new double[memory];
    coefficient = new double[memory];
    factor = DenseView.zeros(memory, memory);
  }

  @Override
  public void restart() {
    seen = 0;
    extrapolated = false;
  }

  /** A sweep from an extrapolated point that moves further than the one before is taken back. */
  @Override
  public boolean next(Vec image, Vec residual, double change) {
    if (extrapolated && !(change <= lastChange)) {
      ops.copy(imageSteps[(seen - 1) % gram.length], residual);
      restart();
      return true;
    }
    lastChange = change;
    extrapolated = extrapolate(image, residual);
    return extrapolated;
  }

  private boolean extrapolate(Vec image, Vec residual) {
    int count = Math.min(seen, gram.length);
    if (count > 0) {
      int slot = (seen - 1) % gram.length;
      ops.axpby(1, image, -1, imageSteps[slot], imageSteps[slot]);
      ops.axpby(1, residual, -1, residualSteps[slot], residualSteps[slot]);
      for (int k = 0; k < count; k++) {
        gram[k][slot] = ops.dot(residualSteps[k], residualSteps[slot]);
        gram[slot][k] = gram[k][slot];
        overlap[k] += gram[k][slot];
      }
      overlap[slot] = ops.dot(residualSteps[slot], residual);
    }
    int oldest = seen++ % gram.length;
    ops.copy(residual, residualSteps[oldest]);
    Vec next = residual;
    ops.copy(image, next);
    boolean solved = count > 0 && solve(count);
    for (int k = 0; solved && k < count; k++) {
      ops.axpby(1, next, -coefficient[k], imageSteps[k], next);
    }
    ops.copy(image, imageSteps[oldest]);
    return solved;
  }

  /** The normal equations of the least-squares fit, slightly regularised. */
  private boolean solve(int count) {
    DenseView normal = factor.block(0, 0, count, count);
    for (int i = 0; i < count; i++) {
      for (int j = 0; j <= i; j++) {
        normal.set(i, j, gram[i][j] * (i == j ? 1 + SweepTuning.ANDERSON_REGULARISATION : 1));
      }
    }
    if (!ops.dense().cholesky(normal)) {
      return false;
    }
    System.arraycopy(overlap, 0, coefficient, 0, count);
    ops.dense().choleskySolve(normal, coefficient, 0);
    double size = 0;
    for (int k = 0; k < count; k++) {
      size += Math.abs(coefficient[k]);
    }
    return size <= SweepTuning.LARGEST_COEFFICIENTS;
  }
}
