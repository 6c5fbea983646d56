package org.dpadmm.internal.newton;

import org.dpadmm.Status;
import org.jspecify.annotations.Nullable;

/**
 * What the Newton solver found, for the model that it was given.
 *
 * @param status solved, infeasible or unbounded
 * @param certificate the proof of the latter two
 */
public record Conclusion(Status status, double[] x, double[] y, double @Nullable [] certificate) {
  static Conclusion at(Qp qp, double[] point, Status status, double @Nullable [] certificate) {
    return new Conclusion(status, qp.variablePart(point), qp.rowPart(point), certificate);
  }
}
