package org.dpadmm.internal.host;

import java.util.Arrays;
import org.dpadmm.spi.CsrData;
import org.dpadmm.spi.DenseData;
import org.dpadmm.spi.Entries;
import org.dpadmm.spi.MatrixData;

/** Plain products on host arrays. */
public final class HostProducts {
  private HostProducts() {}

  /** Adds M x, or Mᵀ x, to y. The two start at the given offsets. */
  public static void add(
      MatrixData matrix,
      Entries entries,
      boolean transposed,
      double[] x,
      int xAt,
      double[] y,
      int yAt) {
    int first = 0;
    if (transposed && entries == Entries.PLAIN && matrix instanceof DenseData) {
      for (; first + 4 <= matrix.rows(); first += 4) {
        addFourRows(
            matrix.value(), first * matrix.columns(), matrix.columns(), x, xAt + first, y, yAt);
      }
    }
    // Rows are methods of their own, so that Java compiles them early in a first call.
    for (int i = first; i < matrix.rows(); i++) {
      if (transposed) {
        addRow(matrix, entries, i, x[xAt + i], y, yAt);
      } else {
        y[yAt + i] += rowTimes(matrix, entries, i, x, xAt);
      }
    }
  }

  /** Four rows at once read and write y a quarter as often. */
  private static void addFourRows(
      double[] value, int from, int width, double[] x, int xAt, double[] y, int yAt) {
    double a = x[xAt];
    double b = x[xAt + 1];
    double c = x[xAt + 2];
    double d = x[xAt + 3];
    for (int j = 0; j < width; j++) {
      int k = from + j;
      y[yAt + j] +=
          (a * value[k] + b * value[k + width])
              + (c * value[k + 2 * width] + d * value[k + 3 * width]);
    }
  }

  /** A row's product with the vector that starts at x[at]. */
  public static double rowTimes(MatrixData matrix, Entries entries, int i, double[] x, int at) {
    double[] value = matrix.value();
    double sum = 0;
    if (matrix instanceof CsrData sparse) {
      int[] column = sparse.column();
      for (int k = sparse.rowStart()[i], end = sparse.rowStart()[i + 1]; k < end; k++) {
        sum += entries.apply(value[k]) * x[at + column[k]];
      }
    } else {
      for (int j = 0, width = matrix.columns(); j < width; j++) {
        sum += entries.apply(value[i * width + j]) * x[at + j];
      }
    }
    return sum;
  }

  /** Adds a multiple of a row to the vector that starts at y[at]. */
  public static void addRow(
      MatrixData matrix, Entries entries, int i, double factor, double[] y, int at) {
    double[] value = matrix.value();
    if (matrix instanceof CsrData sparse) {
      int[] column = sparse.column();
      for (int k = sparse.rowStart()[i], end = sparse.rowStart()[i + 1]; k < end; k++) {
        y[at + column[k]] += entries.apply(value[k]) * factor;
      }
    } else {
      for (int j = 0, width = matrix.columns(); j < width; j++) {
        y[at + j] += entries.apply(value[i * width + j]) * factor;
      }
    }
  }

  /** The largest magnitude in a row whose columns are weighted. */
  public static double rowMax(MatrixData matrix, int i, double[] weight) {
    double[] value = matrix.value();
    int[] column = matrix instanceof CsrData sparse ? sparse.column() : null;
    int from = matrix instanceof CsrData sparse ? sparse.rowStart()[i] : i * matrix.columns();
    int to = matrix instanceof CsrData sparse ? sparse.rowStart()[i + 1] : from + matrix.columns();
    double largest = 0;
    for (int k = from; k < to; k++) {
      double size = Math.abs(value[k]) * weight[column == null ? k - from : column[k]];
      largest = Math.max(largest, size);
    }
    return largest;
  }

  /** Returns M x. */
  public static double[] times(MatrixData matrix, Entries entries, double[] x) {
    double[] y = new double[matrix.rows()];
    add(matrix, entries, false, x, 0, y, 0);
    return y;
  }

  /** Σ a·b. */
  public static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  /** max |a|; NaN if any entry is. */
  public static double maxAbs(double[] a) {
    return maxAbs(a, 0, a.length);
  }

  /** The same, on several threads. */
  public static double maxAbs(double[] a, Chunks chunks) {
    return chunks.max(a.length, (from, to) -> maxAbs(a, from, to));
  }

  private static double maxAbs(double[] a, int from, int to) {
    double largest = 0;
    for (int k = from; k < to; k++) {
      if (!(Math.abs(a[k]) <= largest)) {
        largest = Math.max(largest, Math.abs(a[k]));
      }
    }
    return largest;
  }

  /** Whether every entry is zero. */
  public static boolean isZero(double[] a) {
    for (double entry : a) {
      if (entry != 0) {
        return false;
      }
    }
    return true;
  }

  /** An array of one value. */
  public static double[] filled(int size, double value) {
    double[] array = new double[size];
    Arrays.fill(array, value);
    return array;
  }
}
