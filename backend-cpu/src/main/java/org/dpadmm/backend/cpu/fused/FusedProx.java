package org.dpadmm.backend.cpu.fused;

import org.dpadmm.backend.cpu.heap.HostVec;
import org.dpadmm.backend.cpu.parallel.Sums;
import org.dpadmm.backend.cpu.parallel.Workers;
import org.dpadmm.backend.cpu.simd.LoopPass;
import org.dpadmm.backend.cpu.simd.Simd;
import org.dpadmm.backend.cpu.simd.Tiered;
import org.dpadmm.internal.fused.AcgSteps;
import org.dpadmm.internal.fused.AcgVectors;
import org.dpadmm.internal.fused.ProximalCgSteps;
import org.dpadmm.internal.fused.ProximalCgVectors;
import org.dpadmm.internal.fused.RowTerm;
import org.dpadmm.internal.fused.TiedVectors;
import org.dpadmm.spi.Separable;
import org.dpadmm.spi.Vec;
import org.jspecify.annotations.Nullable;

/**
 * {@link AcgSteps} and {@link ProximalCgSteps}, with the prox and the rows' gradient that they use.
 */
public final class FusedProx {
  private final Sums sums;
  private final ProxOperands step;
  private final LoopPass<ProxOperands> pass;
  private final Tiered<ProxOperands> descend;
  private final Tiered<ProxOperands> measure;
  private final Tiered<ProxOperands> residual;
  private final Tiered<ProxOperands> shrink;
  private final Tiered<ProxOperands> ridge;
  private final Tiered<ProxOperands> project;
  private final Tiered<ProxOperands> rowEstimate;
  private final Tiered<ProxOperands> aim;
  private final Tiered<ProxOperands> survey;
  private final Tiered<ProxOperands> advance;
  private final Tiered<ProxOperands> mapping;
  private final Tiered<ProxOperands> offer;
  private final Tiered<ProxOperands> pull;

  public FusedProx(Workers workers, Sums sums, Simd simd) {
    this.sums = sums;
    step = new ProxOperands(sums.cells);
    pass = new LoopPass<>(step, workers, sums);
    descend = simd.tiered(AcgLoop.DESCEND);
    measure = simd.tiered(AcgLoop.MEASURE);
    residual = simd.tiered(AcgLoop.RESIDUAL);
    shrink = simd.tiered(AcgLoop.SHRINK);
    ridge = simd.tiered(AcgLoop.RIDGE);
    project = simd.tiered(AcgLoop.PROJECT);
    rowEstimate = simd.tiered(AcgLoop.ESTIMATE);
    aim = simd.tiered(ProximalCgLoop.AIM);
    survey = simd.tiered(ProximalCgLoop.SURVEY);
    advance = simd.tiered(ProximalCgLoop.ADVANCE);
    mapping = simd.tiered(ProximalCgLoop.MAPPING);
    offer = simd.tiered(TiedLoop.OFFER);
    pull = simd.tiered(TiedLoop.PULL);
  }

  public void acgForward(AcgVectors v, Separable h, double momentum, double lipschitz) {
    step.bind(v);
    step.momentum = momentum;
    bindProx(h, lipschitz, v.metric(), v.trial());
    pass.first(descend);
    runProx(h);
  }

  public void acgMeasure(AcgVectors v, double momentum, double lipschitz, double[] out) {
    step.bind(v);
    step.momentum = momentum;
    step.lipschitz = lipschitz;
    pass.first(measure);
    int chunks = pass.run(residual, v.x());
    for (int k = 0; k < AcgSteps.ACG_SCALARS; k++) {
      out[k] = k == AcgSteps.ACG_RESIDUAL ? sums.max(k, chunks) : sums.sum(k, chunks);
    }
  }

  public void conjugateTrial(ProximalCgVectors v, Separable h, double momentum, double reach) {
    bindConjugate(v, reach);
    step.momentum = momentum;
    bindProx(h, 1 / reach, v.metric(), v.trial());
    pass.first(aim);
    runProx(h);
  }

  public void conjugateMeasure(ProximalCgVectors v, double momentum, double reach, double[] out) {
    bindConjugate(v, reach);
    step.momentum = momentum;
    pass.first(survey);
    int chunks = pass.run(residual, v.x());
    out[ProximalCgSteps.CONJUGATE_SLOPE] = sums.sum(ProximalCgSteps.CONJUGATE_SLOPE, chunks);
    out[ProximalCgSteps.CONJUGATE_CURVATURE] =
        sums.sum(ProximalCgSteps.CONJUGATE_CURVATURE, chunks);
    out[ProximalCgSteps.CONJUGATE_MOVED_SQUARED] = sums.sum(AcgSteps.ACG_MOVED_SQUARED, chunks);
    out[ProximalCgSteps.CONJUGATE_RESIDUAL] = sums.max(AcgSteps.ACG_RESIDUAL, chunks);
  }

  public void conjugateAdvance(ProximalCgVectors v, Separable h, double share, double reach) {
    bindConjugate(v, reach);
    step.bind(h);
    step.share = share;
    pass.run(advance, v.x());
  }

  public void conjugateMapping(ProximalCgVectors v, double reach, double[] out) {
    bindConjugate(v, reach);
    int chunks = pass.run(mapping, v.x());
    for (int k = 0; k < ProximalCgSteps.MAPPING_SCALARS; k++) {
      out[k] = sums.sum(k, chunks);
    }
  }

  public void prox(Separable h, double scale, Vec metric, Vec x) {
    bindProx(h, scale, metric, x);
    runProx(h);
  }

  public void rowEstimate(RowTerm term, Vec z, Vec out) {
    step.bind(term, z);
    step.target = HostVec.of(out, z.size());
    pass.run(rowEstimate, z);
  }

  public void tiedStep(TiedVectors v, Separable h, @Nullable Runnable groups, Vec estimate) {
    bindTied(v, h, estimate);
    pass.first(offer);
    if (groups == null) {
      queueWeights(h);
      pass.first(project);
    } else {
      runProx(h);
      groups.run();
      bindTied(v, h, estimate);
    }
    pass.run(pull, estimate);
  }

  private void bindTied(TiedVectors v, Separable h, Vec estimate) {
    step.bind(v, estimate);
    bindProx(h, 1, v.metric(), v.response());
  }

  private void bindConjugate(ProximalCgVectors v, double reach) {
    step.bind(v);
    step.reach = reach;
  }

  private void bindProx(Separable h, double scale, Vec metric, Vec x) {
    step.bind(h);
    step.lipschitz = scale;
    step.metric = HostVec.of(metric);
    step.target = HostVec.of(x, h.lower().size());
  }

  private void runProx(Separable h) {
    queueWeights(h);
    pass.run(project, step.target);
  }

  private void queueWeights(Separable h) {
    if (h.l1() != null) {
      pass.first(shrink);
    }
    if (h.l2() != null) {
      pass.first(ridge);
    }
  }
}
