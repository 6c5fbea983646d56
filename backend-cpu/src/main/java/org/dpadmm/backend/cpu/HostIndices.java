package org.dpadmm.backend.cpu;

import org.dpadmm.spi.Indices;

/** Positions in the caller's own array. */
record HostIndices(int[] positions) implements Indices {
  static int[] positions(Indices indices) {
    return ((HostIndices) indices).positions;
  }

  @Override
  public int size() {
    return positions.length;
  }
}
