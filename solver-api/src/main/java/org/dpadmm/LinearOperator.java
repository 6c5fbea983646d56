package org.dpadmm;

/**
 * A matrix known only by its products. It runs on the host, so on a device each call costs a round
 * trip. Implementations overwrite {@code out} and keep neither array.
 */
public interface LinearOperator {
  /** The number of rows. */
  int rows();

  /** The number of columns. */
  int columns();

  /** Sets out = M x. */
  void apply(double[] x, double[] out);

  /** Sets out = Mᵀ y. */
  void applyTransposed(double[] y, double[] out);
}
