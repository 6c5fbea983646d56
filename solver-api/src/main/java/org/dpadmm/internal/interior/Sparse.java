package org.dpadmm.internal.interior;

import java.util.Arrays;
import org.dpadmm.spi.CsrData;

/** Products and updates that write into the caller's arrays, for loops that must not allocate. */
final class Sparse {
  private Sparse() {}

  /** Sets result = M x. Entries of x past M's columns are ignored. */
  static double[] times(CsrData matrix, double[] x, double[] result) {
    int[] start = matrix.rowStart();
    int[] column = matrix.column();
    double[] value = matrix.value();
    for (int i = 0; i < matrix.rows(); i++) {
      double sum = 0;
      for (int p = start[i], end = start[i + 1]; p < end; p++) {
        sum += value[p] * x[column[p]];
      }
      result[i] = sum;
    }
    return result;
  }

  /** Adds scale · x to sum. */
  static void addScaled(double scale, double[] x, double[] sum) {
    addScaled(scale, x, sum, 0, sum.length);
  }

  /** The same on a range. */
  static void addScaled(double scale, double[] x, double[] sum, int from, int to) {
    for (int k = from; k < to; k++) {
      sum[k] += scale * x[k];
    }
  }

  /** Sets result to the product of a and b, entry by entry. */
  static void multiply(double[] a, double[] b, double[] result) {
    for (int k = 0; k < result.length; k++) {
      result[k] = a[k] * b[k];
    }
  }

  /** Multiplies a range of a vector. */
  static void scale(double factor, double[] vector, int from, int to) {
    for (int k = from; k < to; k++) {
      vector[k] *= factor;
    }
  }

  /** The product of a + aLength·aStep and b + bLength·bStep. */
  static double dotAfter(
      double[] a, double aLength, double[] aStep, double[] b, double bLength, double[] bStep) {
    double sum = 0;
    for (int k = 0; k < a.length; k++) {
      sum += (a[k] + aLength * aStep[k]) * (b[k] + bLength * bStep[k]);
    }
    return sum;
  }

  /** For each entry of compressed rows, its row. One long loop over them beats many short ones. */
  static int[] rowOfEntry(int[] start) {
    int[] row = new int[start[start.length - 1]];
    for (int i = 0; i + 1 < start.length; i++) {
      for (int p = start[i]; p < start[i + 1]; p++) {
        row[p] = i;
      }
    }
    return row;
  }

  /** The diagonal of a square matrix. */
  static double[] diagonal(CsrData matrix) {
    double[] diagonal = new double[matrix.rows()];
    for (int i = 0; i < diagonal.length; i++) {
      for (int p = matrix.rowStart()[i], end = matrix.rowStart()[i + 1]; p < end; p++) {
        diagonal[i] += matrix.column()[p] == i ? matrix.value()[p] : 0;
      }
    }
    return diagonal;
  }

  /** The largest magnitude in a range. NaN is passed over, which is faster than Math.max. */
  static double largest(double[] vector, int from, int to) {
    double largest = 0;
    for (int k = from; k < to; k++) {
      if (Math.abs(vector[k]) > largest) {
        largest = Math.abs(vector[k]);
      }
    }
    return largest;
  }

  static double largest(double[] vector) {
    return largest(vector, 0, vector.length);
  }

  /** The sum of the magnitudes in a range. */
  static double mass(double[] vector, int from, int to) {
    double sum = 0;
    for (int k = from; k < to; k++) {
      sum += Math.abs(vector[k]);
    }
    return sum;
  }

  /** A range of a vector, without the entries that are below a share of its largest. */
  static double[] dominantPart(double[] vector, int from, int to, double share) {
    double least = share * largest(vector, from, to);
    double[] part = new double[vector.length];
    Arrays.setAll(part, k -> k >= from && k < to && Math.abs(vector[k]) > least ? vector[k] : 0);
    return part;
  }
}
