package org.dpadmm.internal.host;

import java.util.Arrays;
import org.dpadmm.spi.CsrData;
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
    double[] value = matrix.value();
    CsrData sparse = matrix instanceof CsrData csr ? csr : null;
    for (int i = 0; i < matrix.rows(); i++) {
      int from = sparse == null ? i * matrix.columns() : sparse.rowStart()[i];
      int to = sparse == null ? from + matrix.columns() : sparse.rowStart()[i + 1];
      if (transposed) {
        double factor = x[xAt + i];
        for (int k = from; k < to; k++) {
          y[yAt + (sparse == null ? k - from : sparse.column()[k])] +=
              entries.apply(value[k]) * factor;
        }
      } else {
        double sum = 0;
        for (int k = from; k < to; k++) {
          sum +=
              entries.apply(value[k]) * x[xAt + (sparse == null ? k - from : sparse.column()[k])];
        }
        y[yAt + i] += sum;
      }
    }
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
    double largest = 0;
    for (double entry : a) {
      largest = Math.max(largest, Math.abs(entry));
    }
    return largest;
  }

  /** An array of one value. */
  public static double[] filled(int size, double value) {
    double[] array = new double[size];
    Arrays.fill(array, value);
    return array;
  }
}
