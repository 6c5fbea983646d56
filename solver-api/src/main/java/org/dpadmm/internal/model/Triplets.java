package org.dpadmm.internal.model;

import java.util.Arrays;
import org.dpadmm.spi.CsrData;
import org.dpadmm.spi.MatrixData;

/** Collects entries in any order and compresses them. Entries at one place are summed. */
public final class Triplets {
  private int[] row;
  private int[] column;
  private double[] value;
  private int count;

  /** Starts with room for {@code capacity} entries. */
  public Triplets(int capacity) {
    row = new int[capacity];
    column = new int[capacity];
    value = new double[capacity];
  }

  /** Adds one entry. Zeros are dropped. */
  public void add(int i, int j, double entry) {
    if (entry == 0) {
      return;
    }
    if (count == row.length) {
      int capacity = Math.addExact(count, count / 2 + 16);
      row = Arrays.copyOf(row, capacity);
      column = Arrays.copyOf(column, capacity);
      value = Arrays.copyOf(value, capacity);
    }
    row[count] = i;
    column[count] = j;
    value[count++] = entry;
  }

  /** Adds factor times a matrix whose corner lies at (top, left). */
  public void add(int top, int left, double factor, MatrixData data) {
    Matrices.forEach(data, (i, j, entry) -> add(top + i, left + j, factor * entry));
  }

  /** The matrix of the entries so far. */
  public CsrData compress(int rows, int columns) {
    return Matrices.compress(rows, columns, row, column, value, count);
  }
}
