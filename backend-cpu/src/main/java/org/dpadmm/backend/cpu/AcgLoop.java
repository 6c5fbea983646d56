package org.dpadmm.backend.cpu;

import static org.dpadmm.backend.cpu.FaceLoop.clip;
import static org.dpadmm.backend.cpu.Sums.cell;
import static org.dpadmm.internal.step.AcgSteps.ACG_ALIGNMENT;
import static org.dpadmm.internal.step.AcgSteps.ACG_CURVATURE;
import static org.dpadmm.internal.step.AcgSteps.ACG_LENGTH;
import static org.dpadmm.internal.step.AcgSteps.ACG_MOVED_SQUARED;
import static org.dpadmm.internal.step.AcgSteps.ACG_RESIDUAL;
import static org.dpadmm.internal.step.AcgSteps.ACG_RESIDUAL_SQUARED;

import java.util.Objects;

/** The loops of an ACG step, in scalar code. */
enum AcgLoop implements Loop<ProxOperands> {
  /** Sets trial to the gradient step from the extrapolated point. */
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
      for (int i = from; i < to; i++) {
        double y = x.get(i) + momentum * (x.get(i) - previous.get(i));
        double g = gradient.get(i) + momentum * (gradient.get(i) - previousGradient.get(i));
        trial.set(i, y - reach * g / metric.get(i));
      }
    }
  },

  /** Soft-thresholds x. */
  SHRINK {
    @Override
    public void run(ProxOperands step, int from, int to, int slot) {
      HostVec l1 = HostVec.of(Objects.requireNonNull(step.h.l1()));
      HostVec metric = step.metric;
      HostVec x = step.target;
      double scale = step.lipschitz;
      for (int i = from; i < to; i++) {
        double threshold = l1.get(i) / (scale * metric.get(i));
        x.set(i, x.get(i) - clip(x.get(i), -threshold, threshold));
      }
    }
  },

  /** Applies the prox of the ridge term to x. */
  RIDGE {
    @Override
    public void run(ProxOperands step, int from, int to, int slot) {
      HostVec l2 = HostVec.of(Objects.requireNonNull(step.h.l2()));
      HostVec metric = step.metric;
      HostVec x = step.target;
      double scale = step.lipschitz;
      for (int i = from; i < to; i++) {
        x.set(i, x.get(i) / (l2.get(i) / (scale * metric.get(i)) + 1));
      }
    }
  },

  /** Clips x to its box. */
  PROJECT {
    @Override
    public void run(ProxOperands step, int from, int to, int slot) {
      HostVec lower = HostVec.of(step.h.lower());
      HostVec upper = HostVec.of(step.h.upper());
      HostVec x = step.target;
      for (int i = from; i < to; i++) {
        x.set(i, clip(x.get(i), lower.get(i), upper.get(i)) + 0.0);
      }
    }
  },

  /** Sets force to the gradient of the rows' term at z. */
  FORCE {
    @Override
    public void run(ProxOperands step, int from, int to, int slot) {
      HostVec z = step.source;
      HostVec force = step.target;
      HostVec shift = HostVec.of(step.term.shift());
      HostVec penalty = HostVec.of(step.term.penalty());
      HostVec lower = HostVec.of(step.term.lower());
      HostVec upper = HostVec.of(step.term.upper());
      for (int i = from; i < to; i++) {
        double shifted = z.get(i) + shift.get(i);
        force.set(i, penalty.get(i) * (shifted - clip(shifted, lower.get(i), upper.get(i))) + 0.0);
      }
    }
  },

  /** Sets the subgradient, and gathers curvature, length and alignment. */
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
      for (int i = from; i < to; i++) {
        double d = trial.get(i) - (x.get(i) + momentum * (x.get(i) - previous.get(i)));
        double g = gradient.get(i) + momentum * (gradient.get(i) - previousGradient.get(i));
        double scaled = metric.get(i) * d;
        double element = -g - lipschitz * scaled;
        subgradient.set(i, element);
        int lane = slot + (i & 3);
        sums[cell(lane, ACG_CURVATURE)] += (trialGradient.get(i) - g) * d;
        sums[cell(lane, ACG_LENGTH)] += scaled * d;
        sums[cell(lane, ACG_ALIGNMENT)] += scaled * (trial.get(i) - x.get(i));
      }
    }
  },

  /** Gathers the norms of the residual and of the move from the centre. */
  RESIDUAL {
    @Override
    public void run(ProxOperands step, int from, int to, int slot) {
      HostVec trial = step.trial;
      HostVec trialGradient = step.trialGradient;
      HostVec subgradient = step.subgradient;
      HostVec weight = step.weight;
      HostVec centre = step.centre;
      double[] sums = step.sums;
      for (int i = from; i < to; i++) {
        double residual = trialGradient.get(i) + subgradient.get(i);
        double moved = trial.get(i) - centre.get(i);
        int lane = slot + (i & 3);
        sums[cell(lane, ACG_RESIDUAL_SQUARED)] += residual * residual;
        sums[cell(lane, ACG_MOVED_SQUARED)] += moved * moved;
        Sums.raise(sums, cell(lane, ACG_RESIDUAL), Math.abs(residual * weight.get(i)));
      }
    }
  };
}
