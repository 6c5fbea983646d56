package org.dpadmm.backend.cpu;

import org.dpadmm.internal.step.AcgVectors;
import org.dpadmm.internal.step.ConjugateVectors;
import org.dpadmm.internal.step.RowTerm;
import org.dpadmm.spi.Separable;
import org.dpadmm.spi.Vec;

/** What the loops of the proximal gradient steps work on. */
@SuppressWarnings("NullAway.Init") // Each step sets those that it uses.
final class ProxOperands {
  final double[] sums;
  AcgVectors vectors;
  ConjugateVectors conjugate;
  double momentum;
  double lipschitz;
  double reach;
  double share;
  Separable h;
  HostVec metric;
  RowTerm term;
  HostVec trial;
  HostVec trialGradient;
  HostVec subgradient;
  HostVec weight;
  HostVec centre;

  /** The rows' activity. */
  HostVec source;

  /** The argument of a prox, or the rows' force. */
  HostVec target;

  ProxOperands(double[] sums) {
    this.sums = sums;
  }

  void bindResidual(Vec point, Vec gradient, Vec element, Vec weights, Vec origin) {
    trial = HostVec.of(point);
    trialGradient = HostVec.of(gradient);
    subgradient = HostVec.of(element);
    weight = HostVec.of(weights);
    centre = HostVec.of(origin);
  }

  /** Operands that every loop leaves finite, however often it runs. */
  static ProxOperands toy() {
    HostVec one = SimdLoop.toyVector();
    HostVec x = SimdLoop.toyVector();
    HostVec trial = SimdLoop.toyVector();
    HostVec out = SimdLoop.toyVector();
    ProxOperands toy = new ProxOperands(new double[SimdLoop.TOY_SIZE]);
    toy.vectors = new AcgVectors(x, one, one, one, trial, one, out, one, one, one, one, one);
    toy.conjugate =
        new ConjugateVectors(x, one, out, trial, one, out, out, one, one, one, one, one);
    toy.h = new Separable(one, one, one, one);
    toy.term = new RowTerm(one, one, one, one);
    toy.bindResidual(one, one, one, one, one);
    toy.metric = one;
    toy.source = one;
    toy.target = out;
    toy.lipschitz = 1;
    toy.reach = 1;
    return toy;
  }
}
