package org.dpadmm.backend.cpu;

import org.dpadmm.internal.step.FaceRows;
import org.dpadmm.internal.step.FaceSteps;
import org.dpadmm.internal.step.FaceVectors;

/** {@link FaceSteps} in five passes. */
final class FusedFace {
  private final Sums sums;
  private final FaceOperands step;
  private final LoopPass<FaceOperands> pass;
  private final Tiered<FaceOperands> direct;
  private final Tiered<FaceOperands> curve;
  private final Tiered<FaceOperands> rise;
  private final Tiered<FaceOperands> moveRows;
  private final Tiered<FaceOperands> move;
  private final Tiered<FaceOperands> follow;

  FusedFace(Workers workers, Sums sums, Simd simd) {
    this.sums = sums;
    step = new FaceOperands(sums.cells);
    pass = new LoopPass<>(step, workers, sums);
    direct = simd.tiered(FaceLoop.DIRECT);
    curve = simd.tiered(FaceLoop.CURVE);
    rise = simd.tiered(FaceLoop.RISE);
    moveRows = simd.tiered(FaceLoop.MOVE_ROWS);
    move = simd.tiered(FaceLoop.MOVE);
    follow = simd.tiered(FaceLoop.FOLLOW);
  }

  void search(
      FaceVectors v,
      FaceRows rows,
      double momentum,
      double reach,
      Runnable products,
      double[] out) {
    step.bind(v, rows, reach);
    step.momentum = momentum;
    int chunks = pass.run(direct, v.x());
    out[FaceSteps.FACE_SLOPE] = sums.sum(FaceSteps.FACE_SLOPE, chunks);
    out[FaceSteps.FACE_CROWDING] = sums.max(FaceSteps.FACE_CROWDING, chunks);
    products.run();
    chunks = pass.run(curve, v.x());
    out[FaceSteps.FACE_CURVATURE] = sums.sum(FaceSteps.FACE_CURVATURE, chunks);
    chunks = pass.run(rise, rows.position());
    out[FaceSteps.FACE_RISE_SHORT] = sums.sum(FaceSteps.FACE_RISE_SHORT, chunks);
    out[FaceSteps.FACE_RISE] = sums.sum(FaceSteps.FACE_RISE, chunks);
    out[FaceSteps.FACE_RISE_LONG] = sums.sum(FaceSteps.FACE_RISE_LONG, chunks);
  }

  void advance(FaceVectors v, FaceRows rows, double distance, Runnable pull, double[] out) {
    step.bind(v, rows, distance);
    int chunks = pass.run(moveRows, rows.position());
    out[FaceSteps.FACE_VIOLATION] = sums.sum(FaceSteps.FACE_VIOLATION, chunks);
    pull.run();
    pass.first(move);
    chunks = pass.run(follow, v.x());
    out[FaceSteps.FACE_DESCENT] = sums.sum(FaceSteps.FACE_DESCENT, chunks);
    out[FaceSteps.FACE_CONJUGACY] = sums.sum(FaceSteps.FACE_CONJUGACY, chunks);
    out[FaceSteps.FACE_RESIDUAL] = sums.max(FaceSteps.FACE_RESIDUAL, chunks);
    out[FaceSteps.FACE_MAGNITUDE] = sums.max(FaceSteps.FACE_MAGNITUDE, chunks);
  }
}
