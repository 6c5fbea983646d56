package org.dpadmm.backend.cpu;

import org.dpadmm.internal.step.FaceRows;
import org.dpadmm.internal.step.FaceSteps;
import org.dpadmm.internal.step.FaceVectors;
import org.dpadmm.spi.Vec;

/** {@link FaceSteps} in five passes. */
@SuppressWarnings("NullAway.Init") // Each step sets the operands that it uses.
final class FacePass extends Pass {
  private static final long SCALAR_ENTRIES = 2_000_000;

  private enum Stage {
    DIRECT,
    CURVE,
    RISE,
    MOVE_ROWS,
    MOVE
  }

  final Tiered<FaceLoops> tiers;
  private final FaceLoops scalar = new FaceLoops();
  private final Sums sums;
  private Stage stage;
  private FaceVectors variables;
  private FaceRows rows;
  private double momentum;

  /** The reach of a search, or the step of an advance. */
  private double distance;

  FacePass(Workers workers, Sums sums, Simd simd) {
    super(workers);
    this.sums = sums;
    tiers = new Tiered<>(FaceLoops.class, scalar, simd, SCALAR_ENTRIES);
  }

  void search(
      FaceVectors v, FaceRows r, double beta, double reach, Runnable products, double[] out) {
    variables = v;
    rows = r;
    momentum = beta;
    distance = reach;
    int chunks = run(Stage.DIRECT, v.x());
    out[FaceSteps.FACE_SLOPE] = sums.sum(FaceSteps.FACE_SLOPE, chunks);
    out[FaceSteps.FACE_CROWDING] = sums.max(FaceSteps.FACE_CROWDING, chunks);
    products.run();
    out[FaceSteps.FACE_CURVATURE] = sums.sum(FaceSteps.FACE_CURVATURE, run(Stage.CURVE, v.x()));
    chunks = run(Stage.RISE, r.position());
    out[FaceSteps.FACE_RISE_SHORT] = sums.sum(FaceSteps.FACE_RISE_SHORT, chunks);
    out[FaceSteps.FACE_RISE] = sums.sum(FaceSteps.FACE_RISE, chunks);
    out[FaceSteps.FACE_RISE_LONG] = sums.sum(FaceSteps.FACE_RISE_LONG, chunks);
  }

  void advance(FaceVectors v, FaceRows r, double step, Runnable pull, double[] out) {
    variables = v;
    rows = r;
    distance = step;
    int chunks = run(Stage.MOVE_ROWS, r.position());
    out[FaceSteps.FACE_VIOLATION] = sums.sum(FaceSteps.FACE_VIOLATION, chunks);
    pull.run();
    chunks = run(Stage.MOVE, v.x());
    out[FaceSteps.FACE_DESCENT] = sums.sum(FaceSteps.FACE_DESCENT, chunks);
    out[FaceSteps.FACE_CONJUGACY] = sums.sum(FaceSteps.FACE_CONJUGACY, chunks);
    out[FaceSteps.FACE_RESIDUAL] = sums.max(FaceSteps.FACE_RESIDUAL, chunks);
    out[FaceSteps.FACE_MAGNITUDE] = sums.max(FaceSteps.FACE_MAGNITUDE, chunks);
  }

  private int run(Stage next, Vec extent) {
    stage = next;
    tiers.count(extent.size());
    return runOver(extent.size(), 3L * extent.size());
  }

  @Override
  void runRange(int from, int to, int chunk) {
    int slot = sums.open(chunk);
    int whole = Sums.wholeLanes(to);
    if (from < whole) {
      runWith(tiers.loops(), from, whole, slot);
    }
    if (whole < to) {
      runWith(scalar, whole, to, slot);
    }
  }

  private void runWith(FaceLoops loops, int from, int to, int slot) {
    switch (stage) {
      case DIRECT -> loops.direct(variables, momentum, 1 / distance, from, to, sums.cells, slot);
      case CURVE -> loops.curve(variables, from, to, sums.cells, slot);
      case RISE -> loops.rise(rows, distance, from, to, sums.cells, slot);
      case MOVE_ROWS -> loops.moveRows(rows, distance, from, to, sums.cells, slot);
      case MOVE -> loops.move(variables, distance, from, to, sums.cells, slot);
    }
  }
}
