package org.dpadmm.backend.cpu;

import static org.dpadmm.backend.cpu.Sums.cell;
import static org.dpadmm.internal.step.FaceSteps.FACE_CONJUGACY;
import static org.dpadmm.internal.step.FaceSteps.FACE_CROWDING;
import static org.dpadmm.internal.step.FaceSteps.FACE_CURVATURE;
import static org.dpadmm.internal.step.FaceSteps.FACE_DESCENT;
import static org.dpadmm.internal.step.FaceSteps.FACE_MAGNITUDE;
import static org.dpadmm.internal.step.FaceSteps.FACE_RESIDUAL;
import static org.dpadmm.internal.step.FaceSteps.FACE_RISE;
import static org.dpadmm.internal.step.FaceSteps.FACE_RISE_LONG;
import static org.dpadmm.internal.step.FaceSteps.FACE_RISE_SHORT;
import static org.dpadmm.internal.step.FaceSteps.FACE_SLOPE;
import static org.dpadmm.internal.step.FaceSteps.FACE_TINY;
import static org.dpadmm.internal.step.FaceSteps.FACE_VIOLATION;

import org.dpadmm.internal.step.FaceRows;
import org.dpadmm.internal.step.FaceVectors;

/** The loops of {@link FaceSteps} over positions [from, to), in scalar code. */
class FaceLoops {
  /** Without a branch, since variables sit on their bounds at random. */
  static double clip(double value, double lower, double upper) {
    return Math.min(Math.max(value, lower), upper);
  }

  /** Sets the direction, and gathers slope and crowding. */
  void direct(
      FaceVectors v, double momentum, double perReach, int from, int to, double[] sums, int slot) {
    HostVec x = HostVec.of(v.x());
    HostVec g = HostVec.of(v.gradient());
    HostVec d = HostVec.of(v.direction());
    HostVec metric = HostVec.of(v.metric());
    HostVec lower = HostVec.of(v.lower());
    HostVec upper = HostVec.of(v.upper());
    for (int i = from; i < to; i++) {
      double below = x.get(i) - lower.get(i);
      double above = upper.get(i) - x.get(i);
      double z = clip(g.get(i) / metric.get(i), -above, below);
      double next = clip(momentum * d.get(i) - z, -below * perReach, above * perReach) + 0.0;
      d.set(i, next);
      int lane = slot + (i & 3);
      sums[cell(lane, FACE_SLOPE)] += g.get(i) * next;
      double crowding = Math.max(next / (above + FACE_TINY), -next / (below + FACE_TINY));
      Sums.raise(sums, cell(lane, FACE_CROWDING), crowding);
    }
  }

  /** Gathers the curvature. */
  void curve(FaceVectors v, int from, int to, double[] sums, int slot) {
    HostVec d = HostVec.of(v.direction());
    HostVec curved = HostVec.of(v.curved());
    HostVec proximal = HostVec.of(v.proximal());
    for (int i = from; i < to; i++) {
      sums[cell(slot + (i & 3), FACE_CURVATURE)] +=
          d.get(i) * (proximal.get(i) * d.get(i) + curved.get(i));
    }
  }

  /** Gathers the three rises. */
  void rise(FaceRows rows, double reach, int from, int to, double[] sums, int slot) {
    HostVec t = HostVec.of(rows.position());
    HostVec rate = HostVec.of(rows.rate());
    HostVec penalty = HostVec.of(rows.penalty());
    HostVec lower = HostVec.of(rows.lower());
    HostVec upper = HostVec.of(rows.upper());
    for (int i = from; i < to; i++) {
      double below = lower.get(i) - t.get(i);
      double above = upper.get(i) - t.get(i);
      double rest = clip(0, below, above);
      double weight = penalty.get(i) * rate.get(i);
      double move = reach * rate.get(i);
      int lane = slot + (i & 3);
      sums[cell(lane, FACE_RISE_SHORT)] += weight * bend(move * 0.25, below, above, rest);
      sums[cell(lane, FACE_RISE)] += weight * bend(move, below, above, rest);
      sums[cell(lane, FACE_RISE_LONG)] += weight * bend(move * 4, below, above, rest);
    }
  }

  /** Moves the rows, sets their rates to the change of force, and gathers the violation. */
  void moveRows(FaceRows rows, double step, int from, int to, double[] sums, int slot) {
    HostVec t = HostVec.of(rows.position());
    HostVec rate = HostVec.of(rows.rate());
    HostVec offset = HostVec.of(rows.offset());
    HostVec penalty = HostVec.of(rows.penalty());
    HostVec lower = HostVec.of(rows.lower());
    HostVec upper = HostVec.of(rows.upper());
    double perStep = 1 / step;
    for (int i = from; i < to; i++) {
      double below = lower.get(i) - t.get(i);
      double above = upper.get(i) - t.get(i);
      double move = step * rate.get(i);
      double next = t.get(i) + move;
      t.set(i, next);
      rate.set(i, perStep * penalty.get(i) * bend(move, below, above, clip(0, below, above)) + 0.0);
      double excess = next - clip(next, lower.get(i), upper.get(i)) - offset.get(i);
      sums[cell(slot + (i & 3), FACE_VIOLATION)] += penalty.get(i) * excess * excess;
    }
  }

  /** Moves x and the gradient, and gathers the other four scalars of the advance. */
  void move(FaceVectors v, double step, int from, int to, double[] sums, int slot) {
    HostVec x = HostVec.of(v.x());
    HostVec g = HostVec.of(v.gradient());
    HostVec d = HostVec.of(v.direction());
    HostVec curved = HostVec.of(v.curved());
    HostVec proximal = HostVec.of(v.proximal());
    HostVec metric = HostVec.of(v.metric());
    HostVec lower = HostVec.of(v.lower());
    HostVec upper = HostVec.of(v.upper());
    for (int i = from; i < to; i++) {
      double moved = x.get(i) + step * d.get(i);
      double next = clip(isTiny(moved) ? 0 : moved, lower.get(i), upper.get(i)) + 0.0;
      double change = step * (proximal.get(i) * d.get(i) + curved.get(i));
      double gradient = g.get(i) + change;
      x.set(i, next);
      g.set(i, gradient);
      double z = clip(gradient / metric.get(i), next - upper.get(i), next - lower.get(i));
      int lane = slot + (i & 3);
      sums[cell(lane, FACE_DESCENT)] += z * gradient;
      sums[cell(lane, FACE_CONJUGACY)] += z * change;
      Sums.raise(sums, cell(lane, FACE_RESIDUAL), Math.abs(metric.get(i) * z));
      Sums.raise(sums, cell(lane, FACE_MAGNITUDE), Math.abs(next));
    }
  }

  /**
   * Whether 0 &lt; |value| ≤ FACE_TINY. Leaving out zero, which is common, makes this predictable.
   */
  private static boolean isTiny(double value) {
    long justBelow = (Double.doubleToRawLongBits(value) - 1) & Long.MAX_VALUE;
    return justBelow < Double.doubleToRawLongBits(FACE_TINY);
  }

  private static double bend(double move, double below, double above, double rest) {
    return move - clip(move, below, above) + rest;
  }
}
