package org.dpadmm.spi;

/** A matrix that lives on a backend and is freed with it. */
public interface Mat {
  /** The number of rows. */
  int rows();

  /** The number of columns. */
  int columns();
}
