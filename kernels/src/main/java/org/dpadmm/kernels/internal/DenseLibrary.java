package org.dpadmm.kernels.internal;

/** A vendor's product of a dense matrix and a vector. */
public interface DenseLibrary {
  /**
   * Queues y = M x + beta·y, or Mᵀ x + beta·y, for a matrix that is stored row after row and is not
   * empty. With beta = 0 the old y is not read.
   */
  void multiply(
      long matrix,
      int rows,
      int columns,
      boolean transposed,
      DeviceVec x,
      double beta,
      DeviceVec y);
}
