package org.dpadmm.backend.cpu;

import static org.dpadmm.backend.cpu.Simd.toyVector;
import static org.dpadmm.backend.cpu.SimdLanes.all;
import static org.dpadmm.backend.cpu.SimdLanes.clip;
import static org.dpadmm.backend.cpu.SimdLanes.load;
import static org.dpadmm.backend.cpu.SimdLanes.store;
import static org.dpadmm.backend.cpu.Sums.LANES;
import static org.dpadmm.backend.cpu.Sums.cell;

import jdk.incubator.vector.DoubleVector;
import org.dpadmm.internal.step.AcgSteps;
import org.dpadmm.internal.step.AcgVectors;
import org.dpadmm.internal.step.RowTerm;

/** {@link AcgLoops} four positions at a time, on ranges of whole lanes whose sums start at 0. */
final class SimdAcgLoops extends AcgLoops implements Simd.Twin {
  private final HostVec one = toyVector();
  private final HostVec out = toyVector();
  private final AcgVectors toy =
      new AcgVectors(one, one, one, one, out, one, toyVector(), one, one, one, one, one);
  private final RowTerm toyTerm = new RowTerm(one, one, one, one);
  private final double[] toySums = new double[Simd.TOY_SIZE];

  @Override
  public void rehearse() {
    descend(toy, 1, 1, 0, Simd.TOY_SIZE);
    shrink(one, 1, one, out, 0, Simd.TOY_SIZE);
    project(one, one, out, 0, Simd.TOY_SIZE);
    force(toyTerm, one, out, 0, Simd.TOY_SIZE);
    measure(toy, 1, 1, 0, Simd.TOY_SIZE, toySums, 0);
  }

  @Override
  void descend(AcgVectors v, double momentum, double step, int from, int to) {
    HostVec x = HostVec.of(v.x());
    HostVec previous = HostVec.of(v.previous());
    HostVec gradient = HostVec.of(v.gradient());
    HostVec previousGradient = HostVec.of(v.previousGradient());
    HostVec metric = HostVec.of(v.metric());
    HostVec trial = HostVec.of(v.trial());
    for (int i = from; i < to; i += LANES) {
      DoubleVector y = extrapolate(load(x, i), load(previous, i), momentum);
      DoubleVector g = extrapolate(load(gradient, i), load(previousGradient, i), momentum);
      store(y.sub(g.mul(step).div(load(metric, i))), trial, i);
    }
  }

  @Override
  void shrink(HostVec l1, double scale, HostVec metric, HostVec x, int from, int to) {
    for (int i = from; i < to; i += LANES) {
      DoubleVector threshold = load(l1, i).div(load(metric, i).mul(scale));
      DoubleVector value = load(x, i);
      store(value.sub(clip(value, threshold.neg(), threshold)), x, i);
    }
  }

  @Override
  void project(HostVec lower, HostVec upper, HostVec x, int from, int to) {
    for (int i = from; i < to; i += LANES) {
      store(clip(load(x, i), load(lower, i), load(upper, i)).add(0.0), x, i);
    }
  }

  @Override
  void force(RowTerm term, HostVec z, HostVec force, int from, int to) {
    HostVec shift = HostVec.of(term.shift());
    HostVec penalty = HostVec.of(term.penalty());
    HostVec lower = HostVec.of(term.lower());
    HostVec upper = HostVec.of(term.upper());
    for (int i = from; i < to; i += LANES) {
      DoubleVector shifted = load(z, i).add(load(shift, i));
      DoubleVector excess = shifted.sub(clip(shifted, load(lower, i), load(upper, i)));
      store(load(penalty, i).mul(excess).add(0.0), force, i);
    }
  }

  @Override
  void measure(
      AcgVectors v, double momentum, double lipschitz, int from, int to, double[] sums, int slot) {
    HostVec x = HostVec.of(v.x());
    HostVec previous = HostVec.of(v.previous());
    HostVec gradient = HostVec.of(v.gradient());
    HostVec previousGradient = HostVec.of(v.previousGradient());
    HostVec trial = HostVec.of(v.trial());
    HostVec trialGradient = HostVec.of(v.trialGradient());
    HostVec subgradient = HostVec.of(v.subgradient());
    HostVec metric = HostVec.of(v.metric());
    HostVec weight = HostVec.of(v.weight());
    HostVec centre = HostVec.of(v.centre());
    DoubleVector curvature = all(0);
    DoubleVector length = curvature;
    DoubleVector alignment = curvature;
    DoubleVector residualSquared = curvature;
    DoubleVector movedSquared = curvature;
    DoubleVector largest = curvature;
    for (int i = from; i < to; i += LANES) {
      DoubleVector point = load(x, i);
      DoubleVector next = load(trial, i);
      DoubleVector nextGradient = load(trialGradient, i);
      DoubleVector d = next.sub(extrapolate(point, load(previous, i), momentum));
      DoubleVector g = extrapolate(load(gradient, i), load(previousGradient, i), momentum);
      DoubleVector scaled = load(metric, i).mul(d);
      DoubleVector element = g.neg().sub(scaled.mul(lipschitz));
      store(element, subgradient, i);
      DoubleVector residual = nextGradient.add(element);
      DoubleVector moved = next.sub(load(centre, i));
      curvature = curvature.add(nextGradient.sub(g).mul(d));
      length = length.add(scaled.mul(d));
      alignment = alignment.add(scaled.mul(next.sub(point)));
      residualSquared = residualSquared.add(residual.mul(residual));
      movedSquared = movedSquared.add(moved.mul(moved));
      largest = largest.max(residual.mul(load(weight, i)).abs());
    }
    curvature.intoArray(sums, cell(slot, AcgSteps.ACG_CURVATURE));
    length.intoArray(sums, cell(slot, AcgSteps.ACG_LENGTH));
    alignment.intoArray(sums, cell(slot, AcgSteps.ACG_ALIGNMENT));
    residualSquared.intoArray(sums, cell(slot, AcgSteps.ACG_RESIDUAL_SQUARED));
    movedSquared.intoArray(sums, cell(slot, AcgSteps.ACG_MOVED_SQUARED));
    largest.intoArray(sums, cell(slot, AcgSteps.ACG_RESIDUAL));
  }

  private static DoubleVector extrapolate(DoubleVector now, DoubleVector before, double momentum) {
    return now.add(now.sub(before).mul(momentum));
  }
}
