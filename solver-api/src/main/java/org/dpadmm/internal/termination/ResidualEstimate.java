package org.dpadmm.internal.termination;

import org.dpadmm.internal.fused.RowVectors;
import org.dpadmm.internal.run.Residuals;
import org.dpadmm.internal.workspace.Workspace;
import org.dpadmm.spi.Elementwise;
import org.dpadmm.spi.LinearOps;
import org.dpadmm.spi.Vec;

/**
 * The residuals of {@link KktCheck}, estimated on the backend after a sweep so that no vector
 * travels. They only say when the host's check is worth making: that one downloads x and y, which a
 * device cannot afford in every round.
 */
public final class ResidualEstimate {
  private final Workspace workspace;
  private final LinearOps ops;
  private final Vec rowNorm;
  private final Vec a;
  private final Vec b;
  private final Vec c;
  private final Vec above;
  private final Vec below;
  private final Vec pull;

  /** Takes scratch vectors from the workspace. */
  public ResidualEstimate(Workspace workspace) {
    this.workspace = workspace;
    ops = workspace.ops;
    rowNorm = ops.constant(KktCheck.rowNorms(workspace.model().rows().matrix()));
    a = workspace.scratch(0);
    b = workspace.scratch(1);
    c = workspace.blockLinear;
    pull = workspace.rowScratch(0);
    above = workspace.rowScratch(1);
    below = workspace.rowScratch(2);
  }

  /** The residuals after a sweep, given f + h, and |A|·|x| in the first row scratch. */
  public Residuals measure(double objective, Vec rowSize) {
    RowVectors rows = workspace.rows;

    double size = workspace.gradientSize();
    double dual = dual(size);

    ops.map(Elementwise.ABS, 1, 0, rows.activity(), above);
    ops.map(Elementwise.MAX, 0, 0, rowSize, above, above, rowSize);
    ops.map(Elementwise.AFFINE, 1, 1, rowSize, rowSize);
    relativeDistance(rows.activity(), rows.term().upper(), rowSize, above);
    relativeDistance(rows.activity(), rows.term().lower(), rowSize, below);
    ops.fill(0, pull);
    ops.clip(pull, above, below, pull);
    double primal = ops.maxAbs(pull);
    ops.times(-1 / size, rows.estimate(), rowNorm, pull);
    ops.clip(pull, above, below, pull);
    double gap = Math.abs(ops.dot(rows.estimate(), rows.residual())) / (1 + Math.abs(objective));
    return new Residuals(objective, primal, dual, ops.maxAbs(pull), gap);
  }

  /** Beyond a box, v itself stands for the prox-gradient residual, which it bounds. */
  private double dual(double size) {
    if (!workspace.model().h().isBox()) {
      return ops.maxAbs(workspace.stationarity) / size;
    }
    ops.map(Elementwise.ABS, 1, 1, workspace.x, a);
    relativeDistance(workspace.x, workspace.h.upper(), a, b);
    relativeDistance(workspace.x, workspace.h.lower(), a, c);
    ops.axpby(1 / size, workspace.stationarity, -1 / size, workspace.subgradient, a);
    ops.clip(a, b, c, a);
    return ops.maxAbs(a);
  }

  private void relativeDistance(Vec value, Vec bound, Vec size, Vec out) {
    ops.axpby(1, value, -1, bound, out);
    ops.divide(1, out, size, out);
  }
}
