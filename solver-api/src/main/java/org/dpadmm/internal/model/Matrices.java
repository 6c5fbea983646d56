package org.dpadmm.internal.model;

import java.util.Arrays;
import org.dpadmm.internal.host.Chunks;
import org.dpadmm.spi.CsrData;
import org.dpadmm.spi.DenseData;
import org.dpadmm.spi.MatrixData;

/** Conversions and properties of host matrices. */
public final class Matrices {
  private static final double SYMMETRY_TOLERANCE = 1e-10;

  private Matrices() {}

  /** Receives a matrix's entries. */
  @FunctionalInterface
  public interface Visitor {
    /** Receives one entry. */
    void visit(int row, int column, double value);
  }

  /** Visits the stored entries, row by row. */
  public static void forEach(MatrixData data, Visitor visitor) {
    for (int i = 0; i < data.rows(); i++) {
      forEachInRow(data, i, visitor);
    }
  }

  /** Visits one row's stored entries. */
  public static void forEachInRow(MatrixData data, int i, Visitor visitor) {
    double[] value = data.value();
    if (data instanceof CsrData csr) {
      for (int k = csr.rowStart()[i]; k < csr.rowStart()[i + 1]; k++) {
        visitor.visit(i, csr.column()[k], value[k]);
      }
    } else {
      for (int j = 0; j < data.columns(); j++) {
        visitor.visit(i, j, value[i * data.columns() + j]);
      }
    }
  }

  /** A matrix with no entries. */
  public static CsrData zero(int rows, int columns) {
    return new CsrData(
        rows, columns, new int[rows + 1], new int[0], new double[0], rows == columns);
  }

  /** Compresses the first {@code count} triplets, summing those at one place and keeping zeros. */
  public static CsrData compress(
      int rows, int columns, int[] row, int[] column, double[] value, int count) {
    // Bucketing by column and then transposing leaves each row sorted.
    int[] start = new int[columns + 1];
    for (int k = 0; k < count; k++) {
      start[column[k] + 1]++;
    }
    for (int j = 0; j < columns; j++) {
      start[j + 1] += start[j];
    }
    int[] next = Arrays.copyOf(start, columns);
    int[] index = new int[count];
    double[] entry = new double[count];
    for (int k = 0; k < count; k++) {
      int at = next[column[k]]++;
      index[at] = row[k];
      entry[at] = value[k];
    }
    return sumNeighbours(
        new CsrData(/* rows= */ columns, /* columns= */ rows, start, index, entry, false)
            .transpose());
  }

  private static CsrData sumNeighbours(CsrData sorted) {
    int[] start = sorted.rowStart();
    int[] column = sorted.column();
    double[] value = sorted.value();
    int kept = 0;
    for (int i = 0; i < sorted.rows(); i++) {
      int from = start[i];
      start[i] = kept;
      for (int k = from; k < start[i + 1]; k++) {
        if (kept > start[i] && column[kept - 1] == column[k]) {
          value[kept - 1] += value[k];
        } else {
          column[kept] = column[k];
          value[kept++] = value[k];
        }
      }
    }
    start[sorted.rows()] = kept;
    return kept == value.length
        ? sorted
        : new CsrData(
            sorted.rows(),
            sorted.columns(),
            start,
            Arrays.copyOf(column, kept),
            Arrays.copyOf(value, kept),
            false);
  }

  /** The matrix in sparse form; itself if it already is. */
  public static CsrData sparse(MatrixData data) {
    if (data instanceof CsrData csr) {
      return csr;
    }
    Triplets entries = new Triplets(data.value().length);
    entries.add(0, 0, 1, data);
    CsrData csr = entries.compress(data.rows(), data.columns());
    return data.symmetric() ? (CsrData) withValues(csr, csr.value(), true) : csr;
  }

  /** The form that multiplies faster: dense where most entries are stored anyway. */
  public static MatrixData fastest(MatrixData data) {
    long cells = (long) data.rows() * data.columns();
    if (data instanceof DenseData
        || Math.min(data.rows(), data.columns()) < 16
        || cells > 2L * data.value().length
        || cells > Integer.MAX_VALUE - 8) {
      return data;
    }
    double[] value = new double[(int) cells];
    forEach(data, (i, j, entry) -> value[i * data.columns() + j] = entry);
    return new DenseData(data.rows(), data.columns(), value, data.symmetric());
  }

  /** The matrix times a factor; itself for 1. */
  public static MatrixData scaled(MatrixData data, double factor) {
    if (factor == 1) {
      return data;
    }
    double[] value = data.value().clone();
    for (int k = 0; k < value.length; k++) {
      value[k] *= factor;
    }
    return withValues(data, value, data.symmetric());
  }

  /** The same pattern with other values. */
  public static MatrixData withValues(MatrixData data, double[] value, boolean symmetric) {
    return data instanceof CsrData csr
        ? new CsrData(csr.rows(), csr.columns(), csr.rowStart(), csr.column(), value, symmetric)
        : new DenseData(data.rows(), data.columns(), value, symmetric);
  }

  /** One entry. */
  public static double get(MatrixData data, int i, int j) {
    if (data instanceof CsrData csr) {
      int k = Arrays.binarySearch(csr.column(), csr.rowStart()[i], csr.rowStart()[i + 1], j);
      return k < 0 ? 0 : csr.value()[k];
    }
    return data.value()[i * data.columns() + j];
  }

  /** The diagonal of a square matrix. */
  public static double[] diagonal(MatrixData data) {
    return diagonal(data, Chunks.SERIAL);
  }

  /** The same, on several threads. */
  public static double[] diagonal(MatrixData data, Chunks chunks) {
    double[] diagonal = new double[data.rows()];
    chunks.forEach(
        diagonal.length,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            diagonal[i] = get(data, i, i);
          }
        });
    return diagonal;
  }

  /** Whether every entry off the diagonal is zero. */
  public static boolean isDiagonal(MatrixData data) {
    boolean[] diagonal = {true};
    for (int row = 0; row < data.rows() && diagonal[0]; row++) {
      forEachInRow(data, row, (i, j, entry) -> diagonal[0] &= i == j || entry == 0);
    }
    return diagonal[0];
  }

  /** Marks a matrix as symmetric, averaging away rounding, or fails and names an entry. */
  public static MatrixData symmetric(String what, MatrixData data) {
    if (data.symmetric()) {
      return data;
    }
    Checks.size("the columns of " + what + ", which must be square", data.columns(), data.rows());
    double[] diagonal = diagonal(data);
    boolean[] exact = {true};
    forEach(
        data,
        (i, j, entry) -> {
          double mirror = get(data, j, i);
          if (mirror != entry) {
            exact[0] = false;
            double size = Math.abs(entry) + Math.sqrt(Math.abs(diagonal[i] * diagonal[j]));
            if (Math.abs(mirror - entry) > SYMMETRY_TOLERANCE * size) {
              throw Checks.invalid(
                  "%s is not symmetric: entry (%d, %d) is %s but (%d, %d) is %s."
                      + " For one triangle use Matrix.symmetricFromTriangle",
                  what, i, j, entry, j, i, mirror);
            }
          }
        });
    MatrixData even = exact[0] ? data : symmetricPart(data);
    return withValues(even, even.value(), true);
  }

  private static MatrixData symmetricPart(MatrixData data) {
    Triplets halves = new Triplets(data.value().length);
    forEach(
        data,
        (i, j, entry) -> {
          halves.add(i, j, entry / 2);
          halves.add(j, i, entry / 2);
        });
    return fastest(halves.compress(data.rows(), data.columns()));
  }

  /** Whether two matrices store the same entries in the same way. */
  public static boolean same(MatrixData a, MatrixData b) {
    if (a.rows() != b.rows()
        || a.columns() != b.columns()
        || !Arrays.equals(a.value(), b.value())) {
      return false;
    }
    if (a instanceof CsrData left && b instanceof CsrData right) {
      return Arrays.equals(left.rowStart(), right.rowStart())
          && Arrays.equals(left.column(), right.column());
    }
    return a instanceof DenseData && b instanceof DenseData;
  }
}
