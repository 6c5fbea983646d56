package org.dpadmm.backend.cpu;

import org.dpadmm.internal.step.AcgSteps;
import org.dpadmm.internal.step.AcgVectors;
import org.dpadmm.internal.step.RowTerm;
import org.dpadmm.spi.Separable;
import org.dpadmm.spi.Vec;

/** {@link AcgSteps}, and the separable prox and the rows' force that go with them. */
final class FusedAcg {
  private final Sums sums;
  private final AcgOperands step;
  private final LoopPass<AcgOperands> pass;

  FusedAcg(Workers workers, Sums sums, Simd simd) {
    this.sums = sums;
    step = new AcgOperands(sums.cells);
    pass = new LoopPass<>(AcgLoop.class, step, workers, sums, simd);
  }

  Tiered<AcgOperands> tiers() {
    return pass.tiers;
  }

  void forward(AcgVectors v, Separable h, double momentum, double lipschitz) {
    step.vectors = v;
    step.momentum = momentum;
    bindProx(h, lipschitz, v.metric(), v.trial());
    pass.first(AcgLoop.DESCEND);
    runProx();
  }

  void prox(Separable h, double scale, Vec metric, Vec x) {
    bindProx(h, scale, metric, x);
    runProx();
  }

  void force(RowTerm term, Vec z, Vec force) {
    step.term = term;
    step.source = HostVec.of(z);
    step.target = HostVec.of(force, z.size());
    pass.run(AcgLoop.FORCE, z);
  }

  void measure(AcgVectors v, double momentum, double lipschitz, double[] out) {
    step.vectors = v;
    step.momentum = momentum;
    step.lipschitz = lipschitz;
    int chunks = pass.run(AcgLoop.MEASURE, v.x());
    for (int k = 0; k < AcgSteps.ACG_SCALARS; k++) {
      out[k] = k == AcgSteps.ACG_RESIDUAL ? sums.max(k, chunks) : sums.sum(k, chunks);
    }
  }

  private void bindProx(Separable h, double scale, Vec metric, Vec x) {
    step.h = h;
    step.lipschitz = scale;
    step.metric = HostVec.of(metric);
    step.target = HostVec.of(x, h.lower().size());
  }

  private void runProx() {
    if (step.h.l1() != null) {
      pass.first(AcgLoop.SHRINK);
    }
    if (step.h.l2() != null) {
      pass.first(AcgLoop.RIDGE);
    }
    pass.run(AcgLoop.PROJECT, step.target);
  }
}
