package org.dpadmm.spi;

/** A strictly increasing list of positions that lives on a backend and is freed with it. */
public interface Indices {
  /** The number of positions. */
  int size();
}
