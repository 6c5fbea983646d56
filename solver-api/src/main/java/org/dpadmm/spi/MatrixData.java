package org.dpadmm.spi;

/** A matrix in host arrays. Nobody writes to them, so a backend may share them. */
public sealed interface MatrixData permits CsrData, DenseData {
  /** The number of rows. */
  int rows();

  /** The number of columns. */
  int columns();

  /** The stored entries. */
  double[] value();

  /** Whether the matrix is known to equal its transpose. Both triangles are stored. */
  boolean symmetric();
}
