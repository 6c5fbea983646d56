package org.dpadmm;

/**
 * A user's own convex h for one block. It runs on the host, so on a device each call costs a round
 * trip. Implementations keep no array.
 */
public interface ProxFunction {
  /** The value at a point that {@link #prox} returned: 0 for a set. */
  double value(double[] x);

  /** Replaces x by the u that minimises h(u) + ‖u − x‖² / (2·step). */
  void prox(double[] x, double step);
}
