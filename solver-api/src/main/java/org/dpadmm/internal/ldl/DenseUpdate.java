package org.dpadmm.internal.ldl;

import java.util.Arrays;
import org.dpadmm.internal.dense.RowLoops;

/**
 * Subtracts L D Lᵀ over a wide, finished panel from a front, in SIMD. It sums a block of the
 * product in an array for each column, and then scatters it. One thread uses an instance.
 */
final class DenseUpdate {
  /** The most rows and columns of a block, which the second-level cache holds. */
  private static final int ROWS = 320;

  private static final int COLUMNS = Supernodes.WIDEST;

  /** The panel's columns that are copied at a time, which the first-level cache holds. */
  private static final int DEPTH = 12;

  private static final int LEAST_DEPTH = 6;
  private static final int LEAST_ROWS = 24;
  private static final int LEAST_COLUMNS = 4;

  private final Panels panels;
  private final double[] value;
  private final double[] pivot;
  private final Front front;
  private final int mostRows;
  private final double[][] copy;

  /** Zero between calls. */
  private final double[][] sums;

  /** For each column of the block, its row of L D and then two zeros. */
  private final double[][] factors;

  private int reserved;

  DenseUpdate(Panels panels, FactorValues values, Front front) {
    this.panels = panels;
    value = values.value();
    pivot = values.pivot();
    this.front = front;
    mostRows = Math.min(ROWS, panels.tallest);
    sums = new double[Math.min(COLUMNS, panels.tallest)][];
    factors = new double[sums.length][];
    copy = new double[panels.widest + 2][];
  }

  /** Whether an update of this shape is faster here than strip by strip. */
  static boolean repays(int depth, int rows, int columns) {
    return depth >= LEAST_DEPTH && 2 * rows - columns >= 2 * LEAST_ROWS && columns >= LEAST_COLUMNS;
  }

  /**
   * Updates the columns of the panel's rows from top to bottom, which lie below its own.
   *
   * @param slot from {@code at} on, the slots of the panel's rows
   */
  void subtract(int panel, int[] slot, int at, int top, int bottom) {
    int rows = panels.rows(panel);
    int depth = panels.width(panel);
    reserve(Math.min(COLUMNS, bottom - top));
    for (int left = top; left < bottom; left += COLUMNS) {
      int right = Math.min(left + COLUMNS, bottom);
      for (int j = left; j < right; j++) {
        front.magnitude[slot[at + j]] += loadFactors(panel, j, factors[j - left]);
      }
      int step = Math.max(right - left, Panels.evenShare(rows - left, ROWS));
      for (int from = left; from < rows; from += step) {
        int size = Math.min(step, rows - from);
        for (int k = 0; k < depth; k += DEPTH) {
          int count = Math.min(DEPTH, depth - k);
          copyColumns(panel, k, count, from, size);
          multiply(k, count, right - left, left - from, size);
        }
        for (int j = left; j < right; j++) {
          scatter(sums[j - left], slot[at + j], slot, at + from, Math.max(j - from, 0), size);
        }
      }
    }
  }

  private void reserve(int columns) {
    if (reserved == 0) {
      // The same few arrays stand for every group of the panel's columns.
      for (int k = 0; k < copy.length; k++) {
        copy[k] = k < DEPTH ? new double[mostRows] : copy[k - DEPTH];
      }
    }
    for (; reserved < columns; reserved++) {
      sums[reserved] = new double[mostRows];
      factors[reserved] = new double[panels.widest + 2];
    }
  }

  /** Returns the summed sizes of the terms of the row's diagonal entry. */
  private double loadFactors(int panel, int row, double[] factor) {
    double[] v = value;
    int first = panels.columnStart[panel];
    int depth = panels.width(panel);
    double size = 0;
    int k = 0;
    for (; k + 4 <= depth; k += 4) {
      int q = panels.diagonalAt[first + k] + 4 * (row - k);
      double a = v[q] * pivot[first + k];
      double b = v[q + 1] * pivot[first + k + 1];
      double c = v[q + 2] * pivot[first + k + 2];
      double d = v[q + 3] * pivot[first + k + 3];
      factor[k] = a;
      factor[k + 1] = b;
      factor[k + 2] = c;
      factor[k + 3] = d;
      size +=
          (Math.abs(a * v[q]) + Math.abs(b * v[q + 1]))
              + (Math.abs(c * v[q + 2]) + Math.abs(d * v[q + 3]));
    }
    for (; k < depth; k++) {
      double entry = v[panels.diagonalAt[first + k] + Panels.stripOf(k, depth) * (row - k)];
      factor[k] = entry * pivot[first + k];
      size += Math.abs(factor[k] * entry);
    }
    factor[depth] = 0;
    factor[depth + 1] = 0;
    return size;
  }

  /** Columns of zeros fill up the last three. */
  private void copyColumns(int panel, int from, int count, int row, int size) {
    int first = panels.columnStart[panel];
    int k = from;
    for (; k + 4 <= from + count; k += 4) {
      copyFour(k, panels.diagonalAt[first + k] + 4 * (row - k), size);
    }
    for (; k < from + count; k++) {
      int step = Panels.stripOf(k, from + count);
      double[] column = copy[k];
      for (int r = 0, q = panels.diagonalAt[first + k] + step * (row - k);
          r < size;
          r++, q += step) {
        column[r] = value[q];
      }
    }
    for (; k % 3 != 0; k++) {
      Arrays.fill(copy[k], 0, size, 0);
    }
  }

  private void copyFour(int k, int at, int size) {
    double[] v = value;
    double[] a = copy[k];
    double[] b = copy[k + 1];
    double[] c = copy[k + 2];
    double[] d = copy[k + 3];
    for (int r = 0; r < size; r++) {
      a[r] = v[at + 4 * r];
      b[r] = v[at + 4 * r + 1];
      c[r] = v[at + 4 * r + 2];
      d[r] = v[at + 4 * r + 3];
    }
  }

  /** The block's first column starts at its row {@code diagonal}, or at the top if that is less. */
  private void multiply(int k, int count, int columns, int diagonal, int size) {
    for (int j = 0; j < columns; j += 2) {
      int from = Math.max(diagonal + j, 0);
      for (int p = k; p < k + count; p += 3) {
        if (j + 1 < columns) {
          RowLoops.addThreeToTwo(
              factors[j], factors[j + 1], copy, p, sums[j], sums[j + 1], from, size);
        } else {
          RowLoops.addThree(factors[j], copy, p, sums[j], from, size);
        }
      }
    }
  }

  private void scatter(double[] column, int own, int[] slot, int at, int from, int to) {
    double[] sum = front.sum;
    int left = own * front.stride;
    // The second of a pair also has a sum just above the diagonal.
    if (from > 0) {
      column[from - 1] = 0;
    }
    for (int r = from; r < to; r++) {
      sum[left + slot[at + r]] -= column[r];
      column[r] = 0;
    }
  }
}
