package org.dpadmm;

/**
 * A user's own term of f. It is asked only about points in the domain of h. It runs on the host, so
 * on a device each call costs a round trip. Implementations neither change nor keep x.
 */
public interface SmoothFunction {
  /** The value at x. */
  double value(double[] x);

  /** Writes the gradient at x into {@code out}, which has x's length. */
  void gradient(double[] x, double[] out);

  /**
   * Writes entries {@code from} up to {@code to} of the gradient into the same places of {@code
   * out}; the rest is ignored. Override it where one block's part is cheaper than the whole.
   */
  default void blockGradient(double[] x, int from, int to, double[] out) {
    gradient(x, out);
  }
}
