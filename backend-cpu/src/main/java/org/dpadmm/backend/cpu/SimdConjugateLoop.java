package org.dpadmm.backend.cpu;

import static org.dpadmm.backend.cpu.SimdLanes.all;
import static org.dpadmm.backend.cpu.SimdLanes.clip;
import static org.dpadmm.backend.cpu.SimdLanes.load;
import static org.dpadmm.backend.cpu.SimdLanes.store;
import static org.dpadmm.backend.cpu.Sums.LANES;
import static org.dpadmm.backend.cpu.Sums.cell;
import static org.dpadmm.internal.step.ConjugateSteps.CONJUGATE_CURVATURE;
import static org.dpadmm.internal.step.ConjugateSteps.CONJUGATE_FLUSH;
import static org.dpadmm.internal.step.ConjugateSteps.CONJUGATE_SLOPE;
import static org.dpadmm.internal.step.ConjugateSteps.MAPPING_OVERLAP;
import static org.dpadmm.internal.step.ConjugateSteps.MAPPING_SQUARED;

import jdk.incubator.vector.DoubleVector;

/** {@link ConjugateLoop} four positions at a time. */
enum SimdConjugateLoop implements SimdLoop<ProxOperands> {
  AIM {
    @Override
    public void run(ProxOperands step, int from, int to, int slot) {
      HostVec x = HostVec.of(step.conjugate.x());
      HostVec g = HostVec.of(step.conjugate.gradient());
      HostVec d = HostVec.of(step.conjugate.direction());
      HostVec metric = HostVec.of(step.conjugate.metric());
      HostVec trial = HostVec.of(step.conjugate.trial());
      double momentum = step.momentum;
      double reach = step.reach;
      for (int i = from; i < to; i += LANES) {
        DoubleVector heading = load(d, i).mul(momentum).sub(load(g, i).div(load(metric, i)));
        store(load(x, i).add(heading.mul(reach)), trial, i);
      }
    }
  },

  SURVEY {
    @Override
    public void run(ProxOperands step, int from, int to, int slot) {
      HostVec x = HostVec.of(step.conjugate.x());
      HostVec g = HostVec.of(step.conjugate.gradient());
      HostVec d = HostVec.of(step.conjugate.direction());
      HostVec metric = HostVec.of(step.conjugate.metric());
      HostVec trial = HostVec.of(step.conjugate.trial());
      HostVec trialGradient = HostVec.of(step.conjugate.trialGradient());
      HostVec subgradient = HostVec.of(step.conjugate.subgradient());
      double momentum = step.momentum;
      double reach = step.reach;
      double perReach = 1 / reach;
      DoubleVector slope = all(0);
      DoubleVector curvature = slope;
      for (int i = from; i < to; i += LANES) {
        DoubleVector point = load(x, i);
        DoubleVector gradient = load(g, i);
        DoubleVector scale = load(metric, i);
        DoubleVector next = load(trial, i);
        DoubleVector nextGradient = load(trialGradient, i);
        DoubleVector u = point.add(load(d, i).mul(momentum).sub(gradient.div(scale)).mul(reach));
        DoubleVector element = scale.mul(perReach).mul(u.sub(next));
        DoubleVector move = next.sub(point);
        store(element, subgradient, i);
        slope = slope.add(gradient.add(element).mul(move));
        curvature = curvature.add(nextGradient.sub(gradient).mul(move));
      }
      slope.intoArray(step.sums, cell(slot, CONJUGATE_SLOPE));
      curvature.intoArray(step.sums, cell(slot, CONJUGATE_CURVATURE));
    }
  },

  ADVANCE {
    @Override
    public void run(ProxOperands step, int from, int to, int slot) {
      HostVec x = HostVec.of(step.conjugate.x());
      HostVec g = HostVec.of(step.conjugate.gradient());
      HostVec d = HostVec.of(step.conjugate.direction());
      HostVec trial = HostVec.of(step.conjugate.trial());
      HostVec trialGradient = HostVec.of(step.conjugate.trialGradient());
      HostVec lower = HostVec.of(step.h.lower());
      HostVec upper = HostVec.of(step.h.upper());
      double share = step.share;
      double perReach = 1 / step.reach;
      for (int i = from; i < to; i += LANES) {
        DoubleVector point = load(x, i);
        DoubleVector gradient = load(g, i);
        DoubleVector move = load(trial, i).sub(point);
        DoubleVector next = point.add(move.mul(share)).add(CONJUGATE_FLUSH).sub(CONJUGATE_FLUSH);
        store(clip(next, load(lower, i), load(upper, i)).add(0.0), x, i);
        store(move.mul(perReach), d, i);
        store(gradient.add(load(trialGradient, i).sub(gradient).mul(share)), g, i);
      }
    }
  },

  MAPPING {
    @Override
    public void run(ProxOperands step, int from, int to, int slot) {
      HostVec x = HostVec.of(step.conjugate.x());
      HostVec metric = HostVec.of(step.conjugate.metric());
      HostVec trial = HostVec.of(step.conjugate.trial());
      HostVec z = HostVec.of(step.conjugate.mapping());
      double perReach = 1 / step.reach;
      DoubleVector overlap = all(0);
      DoubleVector squared = overlap;
      for (int i = from; i < to; i += LANES) {
        DoubleVector next = load(x, i).sub(load(trial, i)).mul(perReach);
        DoubleVector scaled = load(metric, i).mul(next);
        overlap = overlap.add(scaled.mul(load(z, i)));
        squared = squared.add(scaled.mul(next));
        store(next, z, i);
      }
      overlap.intoArray(step.sums, cell(slot, MAPPING_OVERLAP));
      squared.intoArray(step.sums, cell(slot, MAPPING_SQUARED));
    }
  };

  @Override
  public ProxOperands toy() {
    return ProxOperands.toy();
  }
}
