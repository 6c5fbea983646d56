package org.dpadmm.backend.cpu;

import static org.dpadmm.backend.cpu.SimdLanes.all;
import static org.dpadmm.backend.cpu.SimdLanes.clip;
import static org.dpadmm.backend.cpu.SimdLanes.load;
import static org.dpadmm.backend.cpu.SimdLanes.store;
import static org.dpadmm.backend.cpu.Sums.LANES;
import static org.dpadmm.backend.cpu.Sums.cell;

import java.util.Objects;
import jdk.incubator.vector.DoubleVector;
import org.dpadmm.internal.step.AcgSteps;

/** {@link AcgLoop} four positions at a time. */
enum SimdAcgLoop implements SimdLoop<ProxOperands> {
  DESCEND {
    @Override
    public void run(ProxOperands step, int from, int to, int slot) {
      double momentum = step.momentum;
      double reach = 1 / step.lipschitz;
      HostVec x = HostVec.of(step.vectors.x());
      HostVec previous = HostVec.of(step.vectors.previous());
      HostVec gradient = HostVec.of(step.vectors.gradient());
      HostVec previousGradient = HostVec.of(step.vectors.previousGradient());
      HostVec metric = HostVec.of(step.vectors.metric());
      HostVec trial = HostVec.of(step.vectors.trial());
      for (int i = from; i < to; i += LANES) {
        DoubleVector y = extrapolate(load(x, i), load(previous, i), momentum);
        DoubleVector g = extrapolate(load(gradient, i), load(previousGradient, i), momentum);
        store(y.sub(g.mul(reach).div(load(metric, i))), trial, i);
      }
    }
  },

  SHRINK {
    @Override
    public void run(ProxOperands step, int from, int to, int slot) {
      HostVec l1 = HostVec.of(Objects.requireNonNull(step.h.l1()));
      HostVec metric = step.metric;
      HostVec x = step.target;
      double scale = step.lipschitz;
      for (int i = from; i < to; i += LANES) {
        DoubleVector threshold = load(l1, i).div(load(metric, i).mul(scale));
        DoubleVector value = load(x, i);
        store(value.sub(clip(value, threshold.neg(), threshold)), x, i);
      }
    }
  },

  RIDGE {
    @Override
    public void run(ProxOperands step, int from, int to, int slot) {
      HostVec l2 = HostVec.of(Objects.requireNonNull(step.h.l2()));
      HostVec metric = step.metric;
      HostVec x = step.target;
      double scale = step.lipschitz;
      for (int i = from; i < to; i += LANES) {
        store(load(x, i).div(load(l2, i).div(load(metric, i).mul(scale)).add(1.0)), x, i);
      }
    }
  },

  PROJECT {
    @Override
    public void run(ProxOperands step, int from, int to, int slot) {
      HostVec lower = HostVec.of(step.h.lower());
      HostVec upper = HostVec.of(step.h.upper());
      HostVec x = step.target;
      for (int i = from; i < to; i += LANES) {
        store(clip(load(x, i), load(lower, i), load(upper, i)).add(0.0), x, i);
      }
    }
  },

  FORCE {
    @Override
    public void run(ProxOperands step, int from, int to, int slot) {
      HostVec z = step.source;
      HostVec force = step.target;
      HostVec shift = HostVec.of(step.term.shift());
      HostVec penalty = HostVec.of(step.term.penalty());
      HostVec lower = HostVec.of(step.term.lower());
      HostVec upper = HostVec.of(step.term.upper());
      for (int i = from; i < to; i += LANES) {
        DoubleVector shifted = load(z, i).add(load(shift, i));
        DoubleVector excess = shifted.sub(clip(shifted, load(lower, i), load(upper, i)));
        store(load(penalty, i).mul(excess).add(0.0), force, i);
      }
    }
  },

  MEASURE {
    @Override
    public void run(ProxOperands step, int from, int to, int slot) {
      double momentum = step.momentum;
      double lipschitz = step.lipschitz;
      double[] sums = step.sums;
      HostVec x = HostVec.of(step.vectors.x());
      HostVec previous = HostVec.of(step.vectors.previous());
      HostVec gradient = HostVec.of(step.vectors.gradient());
      HostVec previousGradient = HostVec.of(step.vectors.previousGradient());
      HostVec trial = HostVec.of(step.vectors.trial());
      HostVec trialGradient = HostVec.of(step.vectors.trialGradient());
      HostVec subgradient = HostVec.of(step.vectors.subgradient());
      HostVec metric = HostVec.of(step.vectors.metric());
      DoubleVector curvature = all(0);
      DoubleVector length = curvature;
      DoubleVector alignment = curvature;
      for (int i = from; i < to; i += LANES) {
        DoubleVector point = load(x, i);
        DoubleVector next = load(trial, i);
        DoubleVector nextGradient = load(trialGradient, i);
        DoubleVector d = next.sub(extrapolate(point, load(previous, i), momentum));
        DoubleVector g = extrapolate(load(gradient, i), load(previousGradient, i), momentum);
        DoubleVector scaled = load(metric, i).mul(d);
        DoubleVector element = g.neg().sub(scaled.mul(lipschitz));
        store(element, subgradient, i);
        curvature = curvature.add(nextGradient.sub(g).mul(d));
        length = length.add(scaled.mul(d));
        alignment = alignment.add(scaled.mul(next.sub(point)));
      }
      curvature.intoArray(sums, cell(slot, AcgSteps.ACG_CURVATURE));
      length.intoArray(sums, cell(slot, AcgSteps.ACG_LENGTH));
      alignment.intoArray(sums, cell(slot, AcgSteps.ACG_ALIGNMENT));
    }
  },

  RESIDUAL {
    @Override
    public void run(ProxOperands step, int from, int to, int slot) {
      HostVec trial = step.trial;
      HostVec trialGradient = step.trialGradient;
      HostVec subgradient = step.subgradient;
      HostVec weight = step.weight;
      HostVec centre = step.centre;
      DoubleVector residualSquared = all(0);
      DoubleVector movedSquared = residualSquared;
      DoubleVector largest = residualSquared;
      for (int i = from; i < to; i += LANES) {
        DoubleVector residual = load(trialGradient, i).add(load(subgradient, i));
        DoubleVector moved = load(trial, i).sub(load(centre, i));
        residualSquared = residualSquared.add(residual.mul(residual));
        movedSquared = movedSquared.add(moved.mul(moved));
        largest = largest.max(residual.mul(load(weight, i)).abs());
      }
      residualSquared.intoArray(step.sums, cell(slot, AcgSteps.ACG_RESIDUAL_SQUARED));
      movedSquared.intoArray(step.sums, cell(slot, AcgSteps.ACG_MOVED_SQUARED));
      largest.intoArray(step.sums, cell(slot, AcgSteps.ACG_RESIDUAL));
    }
  };

  @Override
  public ProxOperands toy() {
    return ProxOperands.toy();
  }

  private static DoubleVector extrapolate(DoubleVector now, DoubleVector before, double momentum) {
    return now.add(now.sub(before).mul(momentum));
  }
}
