package org.dpadmm.backend.cpu;

/**
 * Scalar loops over a strip of a dense matrix: four rows that start at {@code m[at]}, {@code
 * stride} apart, and a {@code length} that is a positive multiple of four.
 */
class DenseLoops {
  static final int STRIP = 4;

  /** Σ a·b in the order of four SIMD lanes, and then any tail. */
  static double dot(double[] a, int aAt, double[] b, int bAt, int length) {
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    int j = 0;
    for (; j < length - 3; j += 4) {
      first += a[aAt + j] * b[bAt + j];
      second += a[aAt + j + 1] * b[bAt + j + 1];
      third += a[aAt + j + 2] * b[bAt + j + 2];
      fourth += a[aAt + j + 3] * b[bAt + j + 3];
    }
    double sum = (first + second) + (third + fourth);
    for (; j < length; j++) {
      sum += a[aAt + j] * b[bAt + j];
    }
    return sum;
  }

  /** Adds strip·x to four entries of y. */
  void addDots(
      double[] m, int at, int stride, int length, double[] x, int xAt, double[] y, int yAt) {
    for (int r = 0; r < STRIP; r++) {
      y[yAt + r] += dot(m, at + r * stride, x, xAt, length);
    }
  }

  /** Adds stripᵀ times four entries of x to y. */
  void addRows(
      double[] m, int at, int stride, int length, double[] x, int xAt, double[] y, int yAt) {
    double x0 = x[xAt];
    double x1 = x[xAt + 1];
    double x2 = x[xAt + 2];
    double x3 = x[xAt + 3];
    for (int j = 0; j < length; j++) {
      int k = at + j;
      y[yAt + j] +=
          (m[k] * x0 + m[k + stride] * x1) + (m[k + 2 * stride] * x2 + m[k + 3 * stride] * x3);
    }
  }

  /**
   * Both at once, for the strip of a symmetric matrix that runs from column 0 up to the diagonal,
   * and so starts in row {@code length}.
   */
  void addBoth(double[] m, int stride, int length, double[] x, int xAt, double[] y, int yAt) {
    addDots(m, length * stride, stride, length, x, xAt, y, yAt + length);
    addRows(m, length * stride, stride, length, x, xAt + length, y, yAt);
  }
}
