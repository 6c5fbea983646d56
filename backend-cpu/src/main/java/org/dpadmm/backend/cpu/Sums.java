package org.dpadmm.backend.cpu;

import java.util.Arrays;

/**
 * Partial sums and maxima of a pass. Each chunk has {@link #LANES} cells for each quantity, and
 * position i goes to lane i mod 4 in scalar and SIMD code alike, so both give the same bits.
 */
final class Sums {
  static final int LANES = 4;

  /** Room for eight quantities, which keeps neighbouring chunks off each other's cache lines. */
  private static final int SLOT = 8 * LANES;

  final double[] cells = new double[Pass.MOST_CHUNKS * SLOT];

  /** Zeroes a chunk's cells, and returns where they start. */
  int open(int chunk) {
    Arrays.fill(cells, chunk * SLOT, (chunk + 1) * SLOT, 0);
    return chunk * SLOT;
  }

  /** The first lane of a quantity. */
  static int cell(int slot, int quantity) {
    return slot + quantity * LANES;
  }

  /** The largest multiple of the lane count that is at most {@code position}. */
  static int wholeLanes(int position) {
    return position & -LANES;
  }

  static void raise(double[] cells, int cell, double value) {
    cells[cell] = ReducePass.larger(cells[cell], value);
  }

  double sum(int quantity, int chunks) {
    double sum = 0;
    for (int at = quantity * LANES; at < chunks * SLOT; at += SLOT) {
      sum += (cells[at] + cells[at + 1]) + (cells[at + 2] + cells[at + 3]);
    }
    return sum;
  }

  double max(int quantity, int chunks) {
    double max = 0;
    for (int at = quantity * LANES; at < chunks * SLOT; at += SLOT) {
      max = Math.max(max, Math.max(cells[at], cells[at + 1]));
      max = Math.max(max, Math.max(cells[at + 2], cells[at + 3]));
    }
    return max;
  }
}
