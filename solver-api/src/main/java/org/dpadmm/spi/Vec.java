package org.dpadmm.spi;

/** A vector of doubles that lives on a backend and is freed with it. */
public interface Vec {
  /** The number of entries. */
  int size();

  /** A view of {@code length} entries from {@code offset}. It allocates nothing on the device. */
  Vec slice(int offset, int length);
}
