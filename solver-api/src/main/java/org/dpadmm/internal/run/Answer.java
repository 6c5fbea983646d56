package org.dpadmm.internal.run;

import org.dpadmm.Status;
import org.jspecify.annotations.Nullable;

/**
 * How one start ended.
 *
 * @param penalties each row's last penalty
 * @param v the residual of step 2a under the paper's methods, else null
 * @param certificate a separating vector or a ray, else null
 * @param failure what a user's function threw, else null
 */
public record Answer(
    Status status,
    double[] x,
    double[] y,
    double[] penalties,
    Residuals residuals,
    double @Nullable [] v,
    double @Nullable [] certificate,
    @Nullable Throwable failure) {

  /** An answer with nothing but its point. */
  public Answer(Status status, double[] x, double[] y, double[] penalties, Residuals residuals) {
    this(status, x, y, penalties, residuals, null, null, null);
  }

  /** The same point under another status. */
  public Answer as(Status other) {
    return new Answer(other, x, y, penalties, residuals, v, certificate, failure);
  }

  /** The same point under a verdict with its proof. */
  public Answer certified(Status verdict, double[] proof) {
    return new Answer(verdict, x, y, penalties, residuals, v, proof, failure);
  }
}
