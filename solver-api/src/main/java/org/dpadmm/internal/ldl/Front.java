package org.dpadmm.internal.ldl;

import java.util.Arrays;

/**
 * One thread's dense array of pending updates. Each row in play has a slot, and the sum for entry
 * (i, j) with i ≥ j is at {@code slot(j) * stride + slot(i)}. Whoever takes a sum leaves zero, so
 * the array is never cleared and a slot can pass from row to row.
 */
final class Front {
  final double[] sum;

  /** For each slot, the summed sizes of the terms in its diagonal sum. */
  final double[] magnitude;

  int stride;

  Front(Schedule schedule) {
    sum = new double[schedule.frontSize];
    magnitude = new double[schedule.mostSlots];
  }

  /** A stride for so many slots. An odd number of cache lines spreads columns over the cache. */
  static int stride(int slots) {
    return ((slots + 7) & ~7) | 8;
  }

  /** Where a column starts in a packed triangle, whose columns each start with their magnitude. */
  static int packedAt(int column, int rows) {
    return column * (2 * rows + 3 - column) / 2;
  }

  double take(int at) {
    double taken = sum[at];
    sum[at] = 0;
    return taken;
  }

  /** Moves what a branch has left on its boundary into a packed triangle. */
  void export(int rows, double[] packed) {
    int to = 0;
    for (int column = rows - 1; column >= 0; column--) {
      packed[to++] = magnitude[column];
      magnitude[column] = 0;
      int at = column * stride;
      for (int k = 0; k <= column; k++) {
        packed[to + k] = sum[at + column - k];
      }
      Arrays.fill(sum, at, at + column + 1, 0);
      to += column + 1;
    }
  }

  /** Adds the columns from top to bottom of a packed triangle whose rows have these slots. */
  void add(double[] packed, int[] slot, int top, int bottom, int rows) {
    for (int j = top; j < bottom; j++) {
      int from = packedAt(j, rows);
      magnitude[slot[j]] += packed[from];
      int to = slot[j] * stride;
      int offset = from + 1 - j;
      for (int r = j; r < rows; r++) {
        sum[to + slot[r]] += packed[offset + r];
      }
    }
  }

  /** Drops the sums of a factorisation that was given up. */
  void clear() {
    Arrays.fill(sum, 0);
    Arrays.fill(magnitude, 0);
  }
}
