package org.dpadmm.backend.cpu;

import static org.dpadmm.backend.cpu.FaceLoops.clip;
import static org.dpadmm.backend.cpu.Sums.cell;
import static org.dpadmm.internal.step.AcgSteps.ACG_ALIGNMENT;
import static org.dpadmm.internal.step.AcgSteps.ACG_CURVATURE;
import static org.dpadmm.internal.step.AcgSteps.ACG_LENGTH;
import static org.dpadmm.internal.step.AcgSteps.ACG_MOVED_SQUARED;
import static org.dpadmm.internal.step.AcgSteps.ACG_RESIDUAL;
import static org.dpadmm.internal.step.AcgSteps.ACG_RESIDUAL_SQUARED;

import org.dpadmm.internal.step.AcgVectors;
import org.dpadmm.internal.step.RowTerm;

/** The loops of an ACG step over positions [from, to), in scalar code. */
class AcgLoops {
  /** Sets trial to the gradient step from the extrapolated point. */
  void descend(AcgVectors v, double momentum, double step, int from, int to) {
    HostVec x = HostVec.of(v.x());
    HostVec previous = HostVec.of(v.previous());
    HostVec gradient = HostVec.of(v.gradient());
    HostVec previousGradient = HostVec.of(v.previousGradient());
    HostVec metric = HostVec.of(v.metric());
    HostVec trial = HostVec.of(v.trial());
    for (int i = from; i < to; i++) {
      double y = x.get(i) + momentum * (x.get(i) - previous.get(i));
      double g = gradient.get(i) + momentum * (gradient.get(i) - previousGradient.get(i));
      trial.set(i, y - step * g / metric.get(i));
    }
  }

  /** Soft-thresholds x. */
  void shrink(HostVec l1, double scale, HostVec metric, HostVec x, int from, int to) {
    for (int i = from; i < to; i++) {
      double threshold = l1.get(i) / (scale * metric.get(i));
      x.set(i, x.get(i) - clip(x.get(i), -threshold, threshold));
    }
  }

  /** Clips x to its box. */
  void project(HostVec lower, HostVec upper, HostVec x, int from, int to) {
    for (int i = from; i < to; i++) {
      x.set(i, clip(x.get(i), lower.get(i), upper.get(i)) + 0.0);
    }
  }

  /** Sets force to the gradient of the rows' term at z. */
  void force(RowTerm term, HostVec z, HostVec force, int from, int to) {
    HostVec shift = HostVec.of(term.shift());
    HostVec penalty = HostVec.of(term.penalty());
    HostVec lower = HostVec.of(term.lower());
    HostVec upper = HostVec.of(term.upper());
    for (int i = from; i < to; i++) {
      double shifted = z.get(i) + shift.get(i);
      force.set(i, penalty.get(i) * (shifted - clip(shifted, lower.get(i), upper.get(i))) + 0.0);
    }
  }

  /** Sets the subgradient, and gathers the scalars of {@link AcgSteps}. */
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
    for (int i = from; i < to; i++) {
      double d = trial.get(i) - (x.get(i) + momentum * (x.get(i) - previous.get(i)));
      double g = gradient.get(i) + momentum * (gradient.get(i) - previousGradient.get(i));
      double scaled = metric.get(i) * d;
      double element = -g - lipschitz * scaled;
      subgradient.set(i, element);
      double residual = trialGradient.get(i) + element;
      double moved = trial.get(i) - centre.get(i);
      int lane = slot + (i & 3);
      sums[cell(lane, ACG_CURVATURE)] += (trialGradient.get(i) - g) * d;
      sums[cell(lane, ACG_LENGTH)] += scaled * d;
      sums[cell(lane, ACG_ALIGNMENT)] += scaled * (trial.get(i) - x.get(i));
      sums[cell(lane, ACG_RESIDUAL_SQUARED)] += residual * residual;
      sums[cell(lane, ACG_MOVED_SQUARED)] += moved * moved;
      Sums.raise(sums, cell(lane, ACG_RESIDUAL), Math.abs(residual * weight.get(i)));
    }
  }
}
