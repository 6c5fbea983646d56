package org.dpadmm.backend.cpu;

import org.dpadmm.internal.step.FaceRows;
import org.dpadmm.internal.step.FaceVectors;

/** What a {@link FaceLoop} works on. */
@SuppressWarnings("NullAway.Init") // Each step sets those that it uses.
final class FaceOperands {
  final double[] sums;
  FaceVectors variables;
  FaceRows rows;
  double momentum;

  /** The reach of a search, or the step of an advance. */
  double distance;

  FaceOperands(double[] sums) {
    this.sums = sums;
  }
}
