package org.dpadmm.backend.cpu;

import static org.dpadmm.backend.cpu.Sums.cell;
import static org.dpadmm.internal.step.ConjugateSteps.CONJUGATE_CURVATURE;
import static org.dpadmm.internal.step.ConjugateSteps.CONJUGATE_FLUSH;
import static org.dpadmm.internal.step.ConjugateSteps.CONJUGATE_SLOPE;
import static org.dpadmm.internal.step.ConjugateSteps.MAPPING_OVERLAP;
import static org.dpadmm.internal.step.ConjugateSteps.MAPPING_SQUARED;

/** The loops of {@link org.dpadmm.internal.step.ConjugateSteps}, in scalar code. */
enum ConjugateLoop implements Loop<ProxOperands> {
  /** Sets trial to the point u before the prox. */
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
      for (int i = from; i < to; i++) {
        trial.set(i, x.get(i) + reach * (momentum * d.get(i) - g.get(i) / metric.get(i)));
      }
    }
  },

  /** Sets the subgradient, and gathers slope and curvature. */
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
      double[] sums = step.sums;
      for (int i = from; i < to; i++) {
        double u = x.get(i) + reach * (momentum * d.get(i) - g.get(i) / metric.get(i));
        double element = perReach * metric.get(i) * (u - trial.get(i));
        double move = trial.get(i) - x.get(i);
        subgradient.set(i, element);
        int lane = slot + (i & 3);
        sums[cell(lane, CONJUGATE_SLOPE)] += (g.get(i) + element) * move;
        sums[cell(lane, CONJUGATE_CURVATURE)] += (trialGradient.get(i) - g.get(i)) * move;
      }
    }
  },

  /** Goes a share of the way to the trial point. */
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
      for (int i = from; i < to; i++) {
        double move = trial.get(i) - x.get(i);
        double next = x.get(i) + share * move + CONJUGATE_FLUSH - CONJUGATE_FLUSH;
        x.set(i, FaceLoop.clip(next, lower.get(i), upper.get(i)) + 0.0);
        d.set(i, perReach * move);
        g.set(i, g.get(i) + share * (trialGradient.get(i) - g.get(i)));
      }
    }
  },

  /** Sets the mapping, and gathers its two products. */
  MAPPING {
    @Override
    public void run(ProxOperands step, int from, int to, int slot) {
      HostVec x = HostVec.of(step.conjugate.x());
      HostVec metric = HostVec.of(step.conjugate.metric());
      HostVec trial = HostVec.of(step.conjugate.trial());
      HostVec z = HostVec.of(step.conjugate.mapping());
      double perReach = 1 / step.reach;
      double[] sums = step.sums;
      for (int i = from; i < to; i++) {
        double next = perReach * (x.get(i) - trial.get(i));
        double scaled = metric.get(i) * next;
        int lane = slot + (i & 3);
        sums[cell(lane, MAPPING_OVERLAP)] += scaled * z.get(i);
        sums[cell(lane, MAPPING_SQUARED)] += scaled * next;
        z.set(i, next);
      }
    }
  }
}
