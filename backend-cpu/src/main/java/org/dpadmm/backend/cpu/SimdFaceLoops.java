package org.dpadmm.backend.cpu;

import static org.dpadmm.backend.cpu.Simd.toyVector;
import static org.dpadmm.backend.cpu.SimdLanes.all;
import static org.dpadmm.backend.cpu.SimdLanes.load;
import static org.dpadmm.backend.cpu.SimdLanes.store;
import static org.dpadmm.backend.cpu.Sums.LANES;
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

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import org.dpadmm.internal.step.FaceRows;
import org.dpadmm.internal.step.FaceVectors;
import org.dpadmm.spi.Vec;

/** {@link FaceLoops} four positions at a time, on ranges of whole lanes whose sums start at 0. */
final class SimdFaceLoops extends FaceLoops implements Simd.Twin {
  private final Vec one = toyVector();
  private final FaceVectors toy =
      new FaceVectors(toyVector(), toyVector(), toyVector(), one, one, one, one, one, one, one);
  private final FaceRows toyRows =
      new FaceRows(toyVector(), toyVector(), one, one, one, one, one, one, one);
  private final double[] toySums = new double[Simd.TOY_SIZE];

  @Override
  public void rehearse() {
    direct(toy, 1, 1, 0, Simd.TOY_SIZE, toySums, 0);
    curve(toy, 0, Simd.TOY_SIZE, toySums, 0);
    rise(toyRows, 1, 0, Simd.TOY_SIZE, toySums, 0);
    moveRows(toyRows, 1, 0, Simd.TOY_SIZE, toySums, 0);
    move(toy, 1, 0, Simd.TOY_SIZE, toySums, 0);
  }

  @Override
  void direct(
      FaceVectors v, double momentum, double perReach, int from, int to, double[] sums, int slot) {
    HostVec x = HostVec.of(v.x());
    HostVec g = HostVec.of(v.gradient());
    HostVec d = HostVec.of(v.direction());
    HostVec metric = HostVec.of(v.metric());
    HostVec lower = HostVec.of(v.lower());
    HostVec upper = HostVec.of(v.upper());
    DoubleVector zero = all(0);
    DoubleVector slope = zero;
    DoubleVector crowding = zero;
    for (int i = from; i < to; i += LANES) {
      DoubleVector point = load(x, i);
      DoubleVector gradient = load(g, i);
      DoubleVector below = point.sub(load(lower, i));
      DoubleVector above = load(upper, i).sub(point);
      DoubleVector z = SimdLanes.clip(gradient.div(load(metric, i)), zero.sub(above), below);
      DoubleVector free = load(d, i).mul(momentum).sub(z);
      DoubleVector next = SimdLanes.clip(free, below.mul(-perReach), above.mul(perReach)).add(zero);
      store(next, d, i);
      slope = slope.add(gradient.mul(next));
      DoubleVector room = above.blend(below, next.lt(zero)).add(FACE_TINY);
      crowding = crowding.max(next.abs().div(room));
    }
    slope.intoArray(sums, cell(slot, FACE_SLOPE));
    crowding.intoArray(sums, cell(slot, FACE_CROWDING));
  }

  @Override
  void curve(FaceVectors v, int from, int to, double[] sums, int slot) {
    HostVec d = HostVec.of(v.direction());
    HostVec curved = HostVec.of(v.curved());
    HostVec proximal = HostVec.of(v.proximal());
    DoubleVector curvature = all(0);
    for (int i = from; i < to; i += LANES) {
      DoubleVector direction = load(d, i);
      curvature =
          curvature.add(direction.mul(load(proximal, i).mul(direction).add(load(curved, i))));
    }
    curvature.intoArray(sums, cell(slot, FACE_CURVATURE));
  }

  @Override
  void rise(FaceRows rows, double reach, int from, int to, double[] sums, int slot) {
    HostVec t = HostVec.of(rows.position());
    HostVec rate = HostVec.of(rows.rate());
    HostVec penalty = HostVec.of(rows.penalty());
    HostVec lower = HostVec.of(rows.lower());
    HostVec upper = HostVec.of(rows.upper());
    DoubleVector zero = all(0);
    DoubleVector near = zero;
    DoubleVector middle = zero;
    DoubleVector far = zero;
    for (int i = from; i < to; i += LANES) {
      DoubleVector position = load(t, i);
      DoubleVector speed = load(rate, i);
      DoubleVector below = load(lower, i).sub(position);
      DoubleVector above = load(upper, i).sub(position);
      DoubleVector rest = SimdLanes.clip(zero, below, above);
      DoubleVector weight = load(penalty, i).mul(speed);
      DoubleVector move = speed.mul(reach);
      near = near.add(weight.mul(bend(move.mul(0.25), below, above, rest)));
      middle = middle.add(weight.mul(bend(move, below, above, rest)));
      far = far.add(weight.mul(bend(move.mul(4), below, above, rest)));
    }
    near.intoArray(sums, cell(slot, FACE_RISE_SHORT));
    middle.intoArray(sums, cell(slot, FACE_RISE));
    far.intoArray(sums, cell(slot, FACE_RISE_LONG));
  }

  @Override
  void moveRows(FaceRows rows, double step, int from, int to, double[] sums, int slot) {
    HostVec t = HostVec.of(rows.position());
    HostVec rate = HostVec.of(rows.rate());
    HostVec offset = HostVec.of(rows.offset());
    HostVec penalty = HostVec.of(rows.penalty());
    HostVec lower = HostVec.of(rows.lower());
    HostVec upper = HostVec.of(rows.upper());
    double perStep = 1 / step;
    DoubleVector zero = all(0);
    DoubleVector violation = zero;
    for (int i = from; i < to; i += LANES) {
      DoubleVector position = load(t, i);
      DoubleVector low = load(lower, i);
      DoubleVector high = load(upper, i);
      DoubleVector weight = load(penalty, i);
      DoubleVector below = low.sub(position);
      DoubleVector above = high.sub(position);
      DoubleVector move = load(rate, i).mul(step);
      DoubleVector next = position.add(move);
      store(next, t, i);
      DoubleVector bent = bend(move, below, above, SimdLanes.clip(zero, below, above));
      store(weight.mul(perStep).mul(bent).add(zero), rate, i);
      DoubleVector excess = next.sub(SimdLanes.clip(next, low, high)).sub(load(offset, i));
      violation = violation.add(weight.mul(excess).mul(excess));
    }
    violation.intoArray(sums, cell(slot, FACE_VIOLATION));
  }

  @Override
  void move(FaceVectors v, double step, int from, int to, double[] sums, int slot) {
    HostVec x = HostVec.of(v.x());
    HostVec g = HostVec.of(v.gradient());
    HostVec d = HostVec.of(v.direction());
    HostVec curved = HostVec.of(v.curved());
    HostVec proximal = HostVec.of(v.proximal());
    HostVec metric = HostVec.of(v.metric());
    HostVec lower = HostVec.of(v.lower());
    HostVec upper = HostVec.of(v.upper());
    DoubleVector zero = all(0);
    DoubleVector descent = zero;
    DoubleVector conjugacy = zero;
    DoubleVector residual = zero;
    DoubleVector magnitude = zero;
    for (int i = from; i < to; i += LANES) {
      DoubleVector direction = load(d, i);
      DoubleVector low = load(lower, i);
      DoubleVector high = load(upper, i);
      DoubleVector scale = load(metric, i);
      DoubleVector moved = load(x, i).add(direction.mul(step));
      moved = moved.blend(zero, moved.abs().compare(VectorOperators.LE, FACE_TINY));
      DoubleVector next = SimdLanes.clip(moved, low, high).add(zero);
      DoubleVector change = load(proximal, i).mul(direction).add(load(curved, i)).mul(step);
      DoubleVector gradient = load(g, i).add(change);
      store(next, x, i);
      store(gradient, g, i);
      DoubleVector z = SimdLanes.clip(gradient.div(scale), next.sub(high), next.sub(low));
      descent = descent.add(z.mul(gradient));
      conjugacy = conjugacy.add(z.mul(change));
      residual = residual.max(scale.mul(z).abs());
      magnitude = magnitude.max(next.abs());
    }
    descent.intoArray(sums, cell(slot, FACE_DESCENT));
    conjugacy.intoArray(sums, cell(slot, FACE_CONJUGACY));
    residual.intoArray(sums, cell(slot, FACE_RESIDUAL));
    magnitude.intoArray(sums, cell(slot, FACE_MAGNITUDE));
  }

  private static DoubleVector bend(
      DoubleVector move, DoubleVector below, DoubleVector above, DoubleVector rest) {
    return move.sub(SimdLanes.clip(move, below, above)).add(rest);
  }
}
