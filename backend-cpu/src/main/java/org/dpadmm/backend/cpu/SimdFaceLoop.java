package org.dpadmm.backend.cpu;

import static org.dpadmm.backend.cpu.SimdLanes.all;
import static org.dpadmm.backend.cpu.SimdLanes.load;
import static org.dpadmm.backend.cpu.SimdLanes.store;
import static org.dpadmm.backend.cpu.SimdLoop.toyVector;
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

/** {@link FaceLoop} four positions at a time. */
enum SimdFaceLoop implements SimdLoop<FaceOperands> {
  DIRECT {
    @Override
    public void run(FaceOperands step, int from, int to, int slot) {
      double momentum = step.momentum;
      double perReach = 1 / step.distance;
      double[] sums = step.sums;
      HostVec x = HostVec.of(step.variables.x());
      HostVec g = HostVec.of(step.variables.gradient());
      HostVec d = HostVec.of(step.variables.direction());
      HostVec metric = HostVec.of(step.variables.metric());
      HostVec lower = HostVec.of(step.variables.lower());
      HostVec upper = HostVec.of(step.variables.upper());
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
        DoubleVector next =
            SimdLanes.clip(free, below.mul(-perReach), above.mul(perReach)).add(zero);
        store(next, d, i);
        slope = slope.add(gradient.mul(next));
        DoubleVector room = above.blend(below, next.lt(zero)).add(FACE_TINY);
        crowding = crowding.max(next.abs().div(room));
      }
      slope.intoArray(sums, cell(slot, FACE_SLOPE));
      crowding.intoArray(sums, cell(slot, FACE_CROWDING));
    }
  },

  CURVE {
    @Override
    public void run(FaceOperands step, int from, int to, int slot) {
      double[] sums = step.sums;
      HostVec d = HostVec.of(step.variables.direction());
      HostVec curved = HostVec.of(step.variables.curved());
      HostVec proximal = HostVec.of(step.variables.proximal());
      DoubleVector curvature = all(0);
      for (int i = from; i < to; i += LANES) {
        DoubleVector direction = load(d, i);
        curvature =
            curvature.add(direction.mul(load(proximal, i).mul(direction).add(load(curved, i))));
      }
      curvature.intoArray(sums, cell(slot, FACE_CURVATURE));
    }
  },

  RISE {
    @Override
    public void run(FaceOperands step, int from, int to, int slot) {
      double reach = step.distance;
      double[] sums = step.sums;
      HostVec t = HostVec.of(step.rows.position());
      HostVec rate = HostVec.of(step.rows.rate());
      HostVec penalty = HostVec.of(step.rows.penalty());
      HostVec lower = HostVec.of(step.rows.lower());
      HostVec upper = HostVec.of(step.rows.upper());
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
  },

  MOVE_ROWS {
    @Override
    public void run(FaceOperands step, int from, int to, int slot) {
      double distance = step.distance;
      double[] sums = step.sums;
      HostVec t = HostVec.of(step.rows.position());
      HostVec rate = HostVec.of(step.rows.rate());
      HostVec offset = HostVec.of(step.rows.offset());
      HostVec penalty = HostVec.of(step.rows.penalty());
      HostVec lower = HostVec.of(step.rows.lower());
      HostVec upper = HostVec.of(step.rows.upper());
      double perDistance = 1 / distance;
      DoubleVector zero = all(0);
      DoubleVector violation = zero;
      for (int i = from; i < to; i += LANES) {
        DoubleVector position = load(t, i);
        DoubleVector low = load(lower, i);
        DoubleVector high = load(upper, i);
        DoubleVector weight = load(penalty, i);
        DoubleVector below = low.sub(position);
        DoubleVector above = high.sub(position);
        DoubleVector move = load(rate, i).mul(distance);
        DoubleVector next = position.add(move);
        store(next, t, i);
        DoubleVector bent = bend(move, below, above, SimdLanes.clip(zero, below, above));
        store(weight.mul(perDistance).mul(bent).add(zero), rate, i);
        DoubleVector excess = next.sub(SimdLanes.clip(next, low, high)).sub(load(offset, i));
        violation = violation.add(weight.mul(excess).mul(excess));
      }
      violation.intoArray(sums, cell(slot, FACE_VIOLATION));
    }
  },

  MOVE {
    @Override
    public void run(FaceOperands step, int from, int to, int slot) {
      HostVec x = HostVec.of(step.variables.x());
      HostVec d = HostVec.of(step.variables.direction());
      HostVec lower = HostVec.of(step.variables.lower());
      HostVec upper = HostVec.of(step.variables.upper());
      double distance = step.distance;
      DoubleVector zero = all(0);
      DoubleVector magnitude = zero;
      for (int i = from; i < to; i += LANES) {
        DoubleVector moved = load(x, i).add(load(d, i).mul(distance));
        moved = moved.blend(zero, moved.abs().compare(VectorOperators.LE, FACE_TINY));
        DoubleVector next = SimdLanes.clip(moved, load(lower, i), load(upper, i)).add(zero);
        store(next, x, i);
        magnitude = magnitude.max(next.abs());
      }
      magnitude.intoArray(step.sums, cell(slot, FACE_MAGNITUDE));
    }
  },

  FOLLOW {
    @Override
    public void run(FaceOperands step, int from, int to, int slot) {
      double distance = step.distance;
      double[] sums = step.sums;
      HostVec x = HostVec.of(step.variables.x());
      HostVec g = HostVec.of(step.variables.gradient());
      HostVec d = HostVec.of(step.variables.direction());
      HostVec curved = HostVec.of(step.variables.curved());
      HostVec proximal = HostVec.of(step.variables.proximal());
      HostVec metric = HostVec.of(step.variables.metric());
      HostVec lower = HostVec.of(step.variables.lower());
      HostVec upper = HostVec.of(step.variables.upper());
      DoubleVector zero = all(0);
      DoubleVector descent = zero;
      DoubleVector conjugacy = zero;
      DoubleVector residual = zero;

      for (int i = from; i < to; i += LANES) {
        DoubleVector direction = load(d, i);
        DoubleVector low = load(lower, i);
        DoubleVector high = load(upper, i);
        DoubleVector scale = load(metric, i);
        DoubleVector next = load(x, i);
        DoubleVector change = load(proximal, i).mul(direction).add(load(curved, i)).mul(distance);
        DoubleVector gradient = load(g, i).add(change);

        store(gradient, g, i);
        DoubleVector z = SimdLanes.clip(gradient.div(scale), next.sub(high), next.sub(low));
        descent = descent.add(z.mul(gradient));
        conjugacy = conjugacy.add(z.mul(change));
        residual = residual.max(scale.mul(z).abs());
      }
      descent.intoArray(sums, cell(slot, FACE_DESCENT));
      conjugacy.intoArray(sums, cell(slot, FACE_CONJUGACY));
      residual.intoArray(sums, cell(slot, FACE_RESIDUAL));
    }
  };

  @Override
  public FaceOperands toy() {
    Vec one = toyVector();
    FaceOperands toy = new FaceOperands(toyVector().data());
    toy.variables =
        new FaceVectors(toyVector(), toyVector(), toyVector(), one, one, one, one, one, one, one);
    toy.rows = new FaceRows(toyVector(), toyVector(), one, one, one, one, one, one, one);
    toy.distance = 1;
    return toy;
  }

  private static DoubleVector bend(
      DoubleVector move, DoubleVector below, DoubleVector above, DoubleVector rest) {
    return move.sub(SimdLanes.clip(move, below, above)).add(rest);
  }
}
