package org.dpadmm.spi;

import java.util.Arrays;

/**
 * Compressed sparse rows, with strictly increasing columns in each row and no spare capacity.
 *
 * @param rows the number of rows
 * @param columns the number of columns
 * @param rowStart {@code rows + 1} offsets into the other two arrays
 * @param column each entry's column
 * @param value each entry's value
 * @param symmetric whether the matrix is known to equal its transpose
 */
public record CsrData(
    int rows, int columns, int[] rowStart, int[] column, double[] value, boolean symmetric)
    implements MatrixData {

  /** The transpose, which is this matrix if it is symmetric. */
  public CsrData transpose() {
    if (symmetric) {
      return this;
    }
    int[] start = new int[columns + 1];
    for (int j : column) {
      start[j + 1]++;
    }
    for (int j = 0; j < columns; j++) {
      start[j + 1] += start[j];
    }
    int[] next = Arrays.copyOf(start, columns);
    int[] row = new int[column.length];
    double[] moved = new double[column.length];
    for (int i = 0; i < rows; i++) {
      for (int k = rowStart[i]; k < rowStart[i + 1]; k++) {
        int at = next[column[k]]++;
        row[at] = i;
        moved[at] = value[k];
      }
    }
    return new CsrData(columns, rows, start, row, moved, false);
  }
}
