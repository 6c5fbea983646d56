package org.dpadmm.formats.internal.store;

import java.util.Arrays;
import org.dpadmm.formats.internal.io.Limits;
import org.dpadmm.internal.model.Checks;
import org.dpadmm.internal.model.Matrices;
import org.dpadmm.spi.CsrData;

/**
 * Builds compressed rows in place from entries that can be visited twice: to count, and to fill.
 */
public final class Assembly implements Matrices.Visitor {
  private static final int SHORT_ROW = 32;

  private final int rows;
  private final int[] start;
  private int[] column = new int[0];
  private double[] value = new double[0];
  private boolean counting = true;
  private int repeatedRow = -1;
  private int repeatedColumn = -1;

  /** Entries that come in the same order each time. */
  @FunctionalInterface
  public interface Source {
    /** Visits every entry. */
    void forEach(Matrices.Visitor visitor);
  }

  Assembly(int rows, Source source) {
    this.rows = rows;
    start = new int[rows + 1];
    source.forEach(this);
    allocate();
    source.forEach(this);
    mergeRepeats();
  }

  /** The matrix of these entries, with those at one place summed in the order given. */
  public static CsrData summed(int rows, int columns, boolean symmetric, Source source) {
    return new Assembly(rows, source).matrix(columns, symmetric);
  }

  @Override
  public void visit(int i, int j, double entry) {
    int at = start[i + 1]++;
    if (!counting) {
      column[at] = j;
      value[at] = entry;
    }
  }

  CsrData matrix(int columns, boolean symmetric) {
    if (start[rows] < value.length) {
      column = Arrays.copyOf(column, start[rows]);
      value = Arrays.copyOf(value, start[rows]);
    }
    return new CsrData(rows, columns, start, column, value, symmetric);
  }

  /** The row of the first place with two entries, or −1. */
  int repeatedRow() {
    return repeatedRow;
  }

  int repeatedColumn() {
    return repeatedColumn;
  }

  /** Turns each row's count into its cursor, which filling then moves to the next row's start. */
  private void allocate() {
    long total = 0;
    for (int i = 1; i <= rows; i++) {
      int count = start[i];
      start[i] = (int) total;
      total += count;
    }
    if (total > Limits.ENTRIES) {
      throw Checks.invalid("a matrix has more than the limit of %d entries", Limits.ENTRIES);
    }
    column = new int[(int) total];
    value = new double[(int) total];
    counting = false;
  }

  private void mergeRepeats() {
    int kept = 0;
    for (int i = 0; i < rows; i++) {
      int from = start[i];
      start[i] = kept;
      kept = mergeRow(i, from, start[i + 1]);
    }
    start[rows] = kept;
  }

  private int mergeRow(int i, int from, int to) {
    if (to - from <= SHORT_ROW) {
      sortShort(from, to);
    } else if (!isSorted(from, to)) {
      sortLong(from, to);
    }
    int kept = start[i];
    for (int k = from; k < to; k++) {
      if (k == from || column[kept - 1] != column[k]) {
        column[kept] = column[k];
        value[kept++] = value[k];
      } else {
        value[kept - 1] += value[k];
        if (repeatedRow < 0) {
          repeatedRow = i;
          repeatedColumn = column[k];
        }
      }
    }
    return kept;
  }

  private boolean isSorted(int from, int to) {
    int k = from + 1;
    while (k < to && column[k - 1] <= column[k]) {
      k++;
    }
    return k >= to;
  }

  private void sortShort(int from, int to) {
    for (int k = from + 1; k < to; k++) {
      int j = column[k];
      double entry = value[k];
      int at = k;
      for (; at > from && column[at - 1] > j; at--) {
        column[at] = column[at - 1];
        value[at] = value[at - 1];
      }
      column[at] = j;
      value[at] = entry;
    }
  }

  private void sortLong(int from, int to) {
    long[] order = new long[to - from];
    for (int k = 0; k < order.length; k++) {
      order[k] = ((long) column[from + k] << 32) | k;
    }
    Arrays.sort(order);
    double[] unsorted = Arrays.copyOfRange(value, from, to);
    for (int k = 0; k < order.length; k++) {
      column[from + k] = (int) (order[k] >>> 32);
      value[from + k] = unsorted[(int) order[k]];
    }
  }
}
