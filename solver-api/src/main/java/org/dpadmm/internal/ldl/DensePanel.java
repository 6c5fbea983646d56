package org.dpadmm.internal.ldl;

import java.util.Arrays;
import org.dpadmm.internal.dense.RowLoops;

/**
 * Finishes a wide panel in SIMD, two columns at a time. A block of rows is copied into an array for
 * each column, which is the form that {@link RowLoops} needs. One thread uses an instance.
 */
final class DensePanel implements Kernel {
  /** The most rows of a block. The first block must hold the panel's own columns. */
  private static final int BLOCK = 256;

  private static final int LEAST_WIDTH = 16;
  private static final int LEAST_ROWS = 64;

  private final Panels panels;
  private final double[] value;
  private final double[] reciprocal;
  private final Front front;
  private final Pivots pivots;
  private final DenseUpdate update;

  /** The block's columns of L D, and a column of zeros. */
  private double[][] columns = {};

  /** The panel's own rows of −L, with zeros from their pair on to fill up the loop's last three. */
  private double[][] factors = {};

  /** For the second column of each pair, the entry of −L that ties it to the first. */
  private double[] tie = {};

  private int first;
  private int width;

  DensePanel(Panels panels, FactorValues values, Front front, Pivots pivots) {
    this.panels = panels;
    value = values.value();
    reciprocal = values.reciprocal();
    this.front = front;
    this.pivots = pivots;
    update = new DenseUpdate(panels, values, front);
  }

  /** Whether a panel of this shape is faster here than strip by strip. */
  static boolean repays(double width, double rows) {
    return width >= LEAST_WIDTH && rows >= LEAST_ROWS;
  }

  @Override
  public void subtract(int column, int[] slot, int top, int end, int from, int to) {
    update.subtract(panels.panelOf[column], slot, top, from - top, to - top);
  }

  @Override
  public void factor(int column, int[] slot, int top, int end) {
    first = column;
    width = panels.width(panels.panelOf[column]);
    if (columns.length == 0) {
      columns = new double[panels.widest + 1][Math.min(BLOCK, panels.tallest)];
      factors = new double[panels.widest][panels.widest + 1];
      tie = new double[panels.widest];
    }
    int rows = end - top;
    int step = Math.max(width, Panels.evenShare(rows, BLOCK));
    for (int from = 0; from < rows; from += step) {
      int size = Math.min(step, rows - from);
      load(slot, top, from, size);
      for (int k = 0; k < width; k += 2) {
        if (from == 0) {
          factorPair(k, slot, top, size);
        } else {
          reducePair(k, 0, size);
          untie(k, size);
        }
      }
      store(from, size);
    }
  }

  private void factorPair(int k, int[] slot, int at, int size) {
    double terms = loadFactors(k, k);
    double secondTerms = k + 1 < width ? loadFactors(k + 1, k) : 0;
    reducePair(k, k, size);
    double inverse = pivots.invert(first + k, slot[at + k], columns[k][k], terms);
    if (k + 1 < width) {
      double entry = columns[k][k + 1];
      tie[k + 1] = -entry * inverse;
      untie(k, size);
      secondTerms += Math.abs(tie[k + 1] * entry);
      pivots.invert(first + k + 1, slot[at + k + 1], columns[k + 1][k + 1], secondTerms);
    }
  }

  /** Returns the summed sizes of the row's diagonal entry and of these columns' terms in it. */
  private double loadFactors(int row, int count) {
    double[] factor = factors[row];
    double terms = Math.abs(value[panels.diagonalAt[first + row]]);
    for (int k = 0; k < count; k++) {
      double entry = columns[k][row];
      factor[k] = -entry * reciprocal[first + k];
      terms += Math.abs(factor[k] * entry);
    }
    return terms;
  }

  private void reducePair(int k, int from, int to) {
    for (int p = 0; p < k; p += 3) {
      if (k + 1 < width) {
        RowLoops.addThreeToTwo(
            factors[k], factors[k + 1], columns, p, columns[k], columns[k + 1], from, to);
      } else {
        RowLoops.addThree(factors[k], columns, p, columns[k], from, to);
      }
    }
  }

  private void untie(int k, int size) {
    if (k + 1 < width) {
      RowLoops.add(tie[k + 1], columns[k], columns[k + 1], size);
    }
  }

  /** Where a column's strip has the row {@code from}, or would have it if it went up so far. */
  private int offset(int k, int from) {
    return panels.diagonalAt[first + k] + Panels.stripOf(k, width) * (from - k);
  }

  /** Above the diagonal of a strip, both the values and the front hold zeros. */
  private void load(int[] slot, int at, int from, int size) {
    int k = 0;
    for (; k + 4 <= width; k += 4) {
      loadFour(k, slot, at, from, size);
    }
    for (; k < width; k++) {
      double[] column = columns[k];
      int step = Panels.stripOf(k, width);
      int offset = offset(k, from);
      int left = slot[at + k] * front.stride;
      for (int r = Math.max((k & -step) - from, 0); r < size; r++) {
        column[r] = value[offset + step * r] + front.take(left + slot[at + from + r]);
      }
    }
    Arrays.fill(columns[width], 0, size, 0);
  }

  private void loadFour(int k, int[] slot, int at, int from, int size) {
    double[] w = columns[k];
    double[] x = columns[k + 1];
    double[] y = columns[k + 2];
    double[] z = columns[k + 3];
    int a = slot[at + k] * front.stride;
    int b = slot[at + k + 1] * front.stride;
    int c = slot[at + k + 2] * front.stride;
    int d = slot[at + k + 3] * front.stride;
    int offset = offset(k, from);
    for (int r = Math.max(k - from, 0); r < size; r++) {
      int row = slot[at + from + r];
      w[r] = value[offset + 4 * r] + front.take(a + row);
      x[r] = value[offset + 4 * r + 1] + front.take(b + row);
      y[r] = value[offset + 4 * r + 2] + front.take(c + row);
      z[r] = value[offset + 4 * r + 3] + front.take(d + row);
    }
  }

  private void store(int from, int size) {
    int k = 0;
    for (; k + 4 <= width; k += 4) {
      storeFour(k, from, size);
    }
    for (; k < width; k++) {
      double[] column = columns[k];
      int step = Panels.stripOf(k, width);
      int offset = offset(k, from);
      for (int r = Math.max(k + 1 - from, 0); r < size; r++) {
        value[offset + step * r] = column[r] * reciprocal[first + k];
      }
    }
  }

  /** What it leaves on and above the diagonal is never read. */
  private void storeFour(int k, int from, int size) {
    double[] w = columns[k];
    double[] x = columns[k + 1];
    double[] y = columns[k + 2];
    double[] z = columns[k + 3];
    double a = reciprocal[first + k];
    double b = reciprocal[first + k + 1];
    double c = reciprocal[first + k + 2];
    double d = reciprocal[first + k + 3];
    int offset = offset(k, from);
    for (int r = Math.max(k + 1 - from, 0); r < size; r++) {
      value[offset + 4 * r] = w[r] * a;
      value[offset + 4 * r + 1] = x[r] * b;
      value[offset + 4 * r + 2] = y[r] * c;
      value[offset + 4 * r + 3] = z[r] * d;
    }
  }
}
