package org.dpadmm.backend.cpu;

import org.dpadmm.internal.step.AcgVectors;
import org.dpadmm.internal.step.RowTerm;
import org.dpadmm.spi.Separable;

/** What an {@link AcgLoop} works on. */
@SuppressWarnings("NullAway.Init") // Each step sets those that it uses.
final class AcgOperands {
  final double[] sums;
  AcgVectors vectors;
  double momentum;
  double lipschitz;
  Separable h;
  HostVec metric;
  RowTerm term;

  /** The rows' activity. */
  HostVec source;

  /** The argument of a prox, or the rows' force. */
  HostVec target;

  AcgOperands(double[] sums) {
    this.sums = sums;
  }
}
