package org.dpadmm.internal.dense;

/**
 * The innermost loops, in the one form that Java 17 turns into SIMD by itself: every array is read
 * at the same index, nothing is summed along it, and the body is short. A body of sixteen flops
 * stays scalar. Unlike Vector API code they need no module, and are fast within milliseconds.
 *
 * <p>None fuses a multiply with an add, so every processor gives the same bits.
 */
public final class RowLoops {
  private RowLoops() {}

  /** Adds rows[p..p + 2] to {@code x} with the factors s[p..p + 2], and to {@code y} with t's. */
  public static void addThreeToTwo(
      double[] s, double[] t, double[][] rows, int p, double[] x, double[] y, int from, int to) {
    double[] first = rows[p];
    double[] second = rows[p + 1];
    double[] third = rows[p + 2];
    double s0 = s[p];
    double s1 = s[p + 1];
    double s2 = s[p + 2];
    double t0 = t[p];
    double t1 = t[p + 1];
    double t2 = t[p + 2];
    for (int j = from; j < to; j++) {
      double a = first[j];
      double b = second[j];
      double c = third[j];
      x[j] = x[j] + s0 * a + s1 * b + s2 * c;
      y[j] = y[j] + t0 * a + t1 * b + t2 * c;
    }
  }

  /** The same for one row. */
  public static void addThree(double[] s, double[][] rows, int p, double[] x, int from, int to) {
    double[] first = rows[p];
    double[] second = rows[p + 1];
    double[] third = rows[p + 2];
    double s0 = s[p];
    double s1 = s[p + 1];
    double s2 = s[p + 2];
    for (int j = from; j < to; j++) {
      x[j] = x[j] + s0 * first[j] + s1 * second[j] + s2 * third[j];
    }
  }

  /** Subtracts s·x + t·y from a row, and adds u times the result to a sum. */
  static void subtractTwoAndAdd(
      double[] row, double s, double[] x, double t, double[] y, double u, double[] sum, int size) {
    for (int j = 0; j < size; j++) {
      double entry = row[j] - (s * x[j] + t * y[j]);
      row[j] = entry;
      sum[j] += u * entry;
    }
  }

  static void subtractTwo(double[] row, double s, double[] x, double t, double[] y, int size) {
    for (int j = 0; j < size; j++) {
      row[j] -= s * x[j] + t * y[j];
    }
  }

  /** Rotates rows y and z by the first cosine and sine, and then x and y by the second. */
  static void rotateTwice(
      double c, double s, double c2, double s2, double[] x, double[] y, double[] z, int size) {
    for (int j = 0; j < size; j++) {
      double top = x[j];
      double middle = y[j];
      double bottom = z[j];
      double between = c * middle - s * bottom;
      x[j] = c2 * top - s2 * between;
      y[j] = s2 * top + c2 * between;
      z[j] = s * middle + c * bottom;
    }
  }

  /** Adds a multiple of x to a sum. */
  public static void add(double factor, double[] x, double[] sum, int size) {
    for (int j = 0; j < size; j++) {
      sum[j] += factor * x[j];
    }
  }

  /** Σ x·y, with y's entries {@code step} apart. This one stays scalar. */
  static double dot(double[] x, int xAt, double[] y, int yAt, int step, int size) {
    double even = 0;
    double odd = 0;
    int j = 0;
    for (; j < size - 1; j += 2) {
      even += x[xAt + j] * y[yAt + j * step];
      odd += x[xAt + j + 1] * y[yAt + j * step + step];
    }
    return j < size ? even + odd + x[xAt + j] * y[yAt + j * step] : even + odd;
  }

  static void scale(double factor, double[] x, int size) {
    for (int j = 0; j < size; j++) {
      x[j] *= factor;
    }
  }
}
