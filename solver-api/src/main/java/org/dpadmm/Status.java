package org.dpadmm;

import java.util.Locale;

/** How a solve ended. */
public enum Status {
  /** The point is stationary to the tolerance, by a check on the original data. */
  SOLVED,
  /** No point meets the constraints; the certificate proves it. */
  INFEASIBLE,
  /** The objective has no bound along a ray from the feasible point returned. */
  UNBOUNDED,
  /** The time limit was reached. */
  TIME_LIMIT,
  /** The limit on sweeps was reached. */
  ITERATION_LIMIT,
  /** The solve was cancelled, or its thread interrupted. */
  INTERRUPTED,
  /** Progress ended short of the tolerance. */
  STALLED,
  /** A value was not finite, or a user's function failed. */
  NUMERICAL_ERROR;

  /** The name in result files, such as {@code time-limit}. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
