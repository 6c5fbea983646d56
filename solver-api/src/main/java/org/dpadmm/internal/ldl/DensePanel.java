package org.dpadmm.internal.ldl;

import java.util.Arrays;
import org.dpadmm.internal.dense.RowLoops;

/**
 * Finishes a wide panel in SIMD. A block of rows at a time is copied into an array for each column,
 * which is the form that {@link RowLoops} needs. One thread uses an instance.
 */
final class DensePanel {
  /** The most rows of a block. The first block must hold the panel's own columns. */
  private static final int BLOCK = 256;

  private static final int LEAST_WIDTH = 16;
  private static final int LEAST_ROWS = 64;

  private final Panels panels;
  private final FactorValues values;
  private final Front front;
  private final Pivots pivots;

  /** The block's columns of L D. */
  private double[][] columns = {};

  /**
   * The rows of −L among the panel's own columns. Columns are finished in pairs, and a row has
   * zeros from its own pair on, which fill up the loop's last three.
   */
  private double[][] factors = {};

  /** For the second column of each pair, the entry of −L that ties it to the first. */
  private final double[] tie = new double[Supernodes.WIDEST];

  DensePanel(Panels panels, FactorValues values, Front front, Pivots pivots) {
    this.panels = panels;
    this.values = values;
    this.front = front;
    this.pivots = pivots;
  }

  /** Whether a panel of this shape is faster here than strip by strip. */
  static boolean repays(double width, double rows) {
    return width >= LEAST_WIDTH && rows >= LEAST_ROWS;
  }

  /** The panel's rows have the slots from {@code slot[at]} on. */
  void factor(int panel, int[] slot, int at) {
    int width = panels.width(panel);
    int rows = panels.rows(panel);
    if (columns.length < width + 2) {
      int most = Math.min(2 * width, Supernodes.WIDEST) + 2;
      columns = new double[most][Math.min(BLOCK, panels.tallest)];
      factors = new double[most][most];
    }
    int blocks = (rows + BLOCK - 1) / BLOCK;
    int step = Math.max(width, (rows + blocks - 1) / blocks);
    for (int from = 0; from < rows; from += step) {
      int size = Math.min(step, rows - from);
      for (int k = 0; k < width; k++) {
        load(panel, k, slot, at, from, size);
      }
      Arrays.fill(columns[width], 0, size, 0);
      for (int k = 0; k < width; k += 2) {
        reducePair(k, width, from == 0 ? k : 0, size);
        if (from == 0) {
          choosePivot(panel, k, slot[at + k]);
        }
        if (k + 1 < width) {
          RowLoops.add(tie[k + 1], columns[k], columns[k + 1], size);
          if (from == 0) {
            choosePivot(panel, k + 1, slot[at + k + 1]);
          }
        }
      }
      for (int k = 0; k < width; k++) {
        store(panel, k, from, size);
      }
    }
  }

  private void load(int panel, int k, int[] slot, int at, int from, int size) {
    double[] v = values.value();
    double[] column = columns[k];
    int step = Panels.stripOf(k, panels.width(panel));
    int top = Math.max(k - from, 0);
    int q = panels.diagonalAt[panels.columnStart[panel] + k] + (from + top - k) * step;
    int left = slot[at + k] * front.stride;
    // A pair's loop also reads its second column just above the diagonal.
    column[Math.max(top - 1, 0)] = 0;
    for (int r = top; r < size; r++, q += step) {
      column[r] = v[q] + front.take(left + slot[at + from + r]);
    }
  }

  private void reducePair(int k, int width, int from, int to) {
    for (int p = 0; p < k; p += 3) {
      if (k + 1 < width) {
        RowLoops.addThreeToTwo(
            factors[k], factors[k + 1], columns, p, columns[k], columns[k + 1], from, to);
      } else {
        RowLoops.addThree(factors[k], columns, p, columns[k], from, to);
      }
    }
  }

  private void choosePivot(int panel, int k, int slot) {
    int j = panels.columnStart[panel] + k;
    double size = Math.abs(values.value()[panels.diagonalAt[j]]);
    for (int p = 0; p < (k & ~1); p++) {
      size += Math.abs(factors[k][p] * columns[p][k]);
    }
    size += k % 2 == 0 ? 0 : Math.abs(tie[k] * columns[k - 1][k]);
    double[] column = columns[k];
    double inverse = pivots.invert(j, slot, column[k], size);
    int width = panels.width(panel);
    if (k % 2 == 0 && k + 1 < width) {
      tie[k + 1] = -column[k + 1] * inverse;
    }
    for (int i = (k | 1) + 1; i < width; i++) {
      factors[i][k] = -column[i] * inverse;
    }
  }

  private void store(int panel, int k, int from, int size) {
    double[] v = values.value();
    double[] column = columns[k];
    int j = panels.columnStart[panel] + k;
    double inverse = values.reciprocal()[j];
    int step = Panels.stripOf(k, panels.width(panel));
    int top = Math.max(k + 1 - from, 0);
    int q = panels.diagonalAt[j] + (from + top - k) * step;
    for (int r = top; r < size; r++, q += step) {
      v[q] = column[r] * inverse;
    }
  }
}
