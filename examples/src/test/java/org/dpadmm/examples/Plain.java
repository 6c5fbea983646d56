package org.dpadmm.examples;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Slow, obvious arithmetic for checking answers. */
final class Plain {
  private Plain() {}

  static double[] vector(int size, IntToDoubleFunction entry) {
    return IntStream.range(0, size).mapToDouble(entry).toArray();
  }

  static double sum(int size, IntToDoubleFunction term) {
    return IntStream.range(0, size).mapToDouble(term).sum();
  }

  static double dot(double[] a, double[] b) {
    return sum(a.length, j -> a[j] * b[j]);
  }

  static double largest(double[] a) {
    return Arrays.stream(a).map(Math::abs).max().orElse(0);
  }

  static double[] times(double[][] rows, double[] x) {
    return vector(rows.length, i -> dot(rows[i], x));
  }

  static double[] transposeTimes(double[][] rows, double[] y) {
    return vector(rows[0].length, j -> sum(rows.length, i -> rows[i][j] * y[i]));
  }

  static double clip(double value, double lower, double upper) {
    return Math.max(lower, Math.min(upper, value));
  }

  static double shrink(double value, double amount) {
    return value - clip(value, -amount, amount);
  }

  /** The prox of weight·|x| on a box. */
  static Stationarity.Prox l1(double weight, double lower, double upper) {
    return (z, step) -> vector(z.length, j -> clip(shrink(z[j], weight * step), lower, upper));
  }

  /** The slope of MCP minus that of its ℓ1 part. */
  static double mcpSlope(double x, double weight, double shape) {
    return -Math.signum(x) * Math.min(Math.abs(x) / shape, weight);
  }

  /** The projection on the unit simplex: the level is the largest (Σ top k − 1)/k. */
  static double[] simplex(double[] z) {
    double[] sorted = Arrays.stream(z).sorted().toArray();
    double level =
        IntStream.range(0, z.length)
            .mapToDouble(k -> (Arrays.stream(sorted, k, z.length).sum() - 1) / (z.length - k))
            .max()
            .orElseThrow();
    return vector(z.length, j -> Math.max(z[j] - level, 0));
  }

  /** The projection on the unit spectraplex, by Jacobi's rotations. */
  static double[] spectraplex(double[] z, int order) {
    double[][] a = new double[order][];
    double[][] vectors = new double[order][];
    Arrays.setAll(a, i -> vector(order, j -> (z[i * order + j] + z[j * order + i]) / 2));
    Arrays.setAll(vectors, i -> vector(order, j -> i == j ? 1 : 0));
    for (int pair = 0; pair < 20 * z.length; pair++) {
      int p = pair / order % order;
      int q = pair % order;
      if (p < q && a[p][q] != 0) {
        double angle = Math.atan(2 * a[p][q] / (a[p][p] - a[q][q])) / 2;
        rotateColumns(a, p, q, angle);
        transpose(a);
        rotateColumns(a, p, q, angle);
        rotateColumns(vectors, p, q, angle);
      }
    }
    double[] values = simplex(vector(order, k -> a[k][k]));
    return vector(
        z.length,
        at -> sum(order, k -> values[k] * vectors[at / order][k] * vectors[at % order][k]));
  }

  private static void rotateColumns(double[][] a, int p, int q, double angle) {
    for (double[] row : a) {
      double first = Math.cos(angle) * row[p] + Math.sin(angle) * row[q];
      row[q] = Math.cos(angle) * row[q] - Math.sin(angle) * row[p];
      row[p] = first;
    }
  }

  private static void transpose(double[][] a) {
    double[][] old = a.clone();
    Arrays.setAll(a, i -> vector(a.length, j -> old[j][i]));
  }
}
