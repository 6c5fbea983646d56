package org.dpadmm.tests.verdict;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.dpadmm.Constraint;
import org.dpadmm.Matrix;
import org.dpadmm.Problem;
import org.dpadmm.Regulariser;
import org.dpadmm.Smooth;
import org.dpadmm.Status;

/**
 * A small random QP whose verdict is known by construction. It is built from small integers, so it
 * is often degenerate, and then each row and column is given its own unit.
 */
final class PlantedQp {
  final Status verdict;
  final boolean convex;
  final int n;
  final int m;
  final double[][] hessian;
  final double[] linear;
  final double[][] rows;
  final double[] lower;
  final double[] upper;
  final double[] rowLower;
  final double[] rowUpper;

  private final SplittableRandom random;
  private final double density;
  private final double[] point;

  /** Units are spread over this many orders of magnitude. */
  PlantedQp(long seed, Status verdict, boolean convex, double orders) {
    this.verdict = verdict;
    this.convex = convex;
    random = new SplittableRandom(seed);
    n = 1 + random.nextInt(random.nextBoolean() ? 6 : 25);
    m = random.nextInt(n + 4) + (verdict == Status.INFEASIBLE ? 1 : 0);
    density = random.nextDouble(0.2, 1);
    point = integers(n, 1);
    hessian = new double[n][n];
    linear = integers(n, 0.9);
    rows = new double[m][];
    Arrays.setAll(rows, i -> integers(n, density));
    if (m > 1 && random.nextInt(4) == 0) {
      rows[0] = rows[1].clone();
    }
    lower = new double[n];
    upper = new double[n];
    rowLower = new double[m];
    rowUpper = new double[m];
    switch (verdict) {
      case INFEASIBLE -> plantSeparatingVector();
      case UNBOUNDED -> plantRay();
      default -> plantMinimum();
    }
    changeUnits(orders);
  }

  Problem problem() {
    Problem.Builder builder =
        Problem.builder()
            .block("x", n, Regulariser.box(lower, upper))
            .minimise(Smooth.quadratic(Matrix.dense(hessian), linear));
    if (m > 0) {
      builder.subjectTo(Constraint.of(Matrix.dense(rows)).between(rowLower, rowUpper));
    }
    return builder.build();
  }

  /** The gradient at some point is a combination of finite bounds, so the dual is feasible. */
  private void plantMinimum() {
    surroundPoint();
    addSquares(new double[n]);
    double[] centre = integers(n, 1);
    Arrays.setAll(linear, j -> -dot(hessian[j], centre) - multiplier(lower[j], upper[j]));
    for (int i = 0; i < m; i++) {
      add(-multiplier(rowLower[i], rowUpper[i]), rows[i], linear);
    }
    if (!convex) {
      double[] boxed = integers(n, 1);
      Arrays.setAll(boxed, j -> Double.isFinite(upper[j] - lower[j]) ? boxed[j] : 0);
      addOuterProduct(-3, boxed);
    }
  }

  /** The last row is the sum of multiples of the others and of bounds, and asks for too much. */
  private void plantSeparatingVector() {
    surroundPoint();
    addSquares(new double[n]);
    addOuterProduct(convex ? 0 : -3, integers(n, 1));
    double[] sum = new double[n];
    double most = 0;
    for (int j = 0; j < n; j++) {
      sum[j] = multiplier(lower[j], upper[j]);
      most += support(sum[j], lower[j], upper[j]);
    }
    for (int i = 0; i < m - 1; i++) {
      double weight = multiplier(rowLower[i], rowUpper[i]);
      add(weight, rows[i], sum);
      most += support(weight, rowLower[i], rowUpper[i]);
    }
    rows[m - 1] = sum;
    rowLower[m - 1] = most + (random.nextBoolean() ? 1 : 0.05);
    rowUpper[m - 1] = random.nextBoolean() ? rowLower[m - 1] : POSITIVE_INFINITY;
  }

  private void plantRay() {
    double[] ray = integers(n, density);
    int pivot = random.nextInt(n);
    ray[pivot] = 1;
    for (double[] row : rows) {
      row[pivot] -= random.nextBoolean() ? dot(row, ray) : 0;
    }
    surroundPoint();
    for (int j = 0; j < n; j++) {
      open(ray[j], j, lower, upper);
    }
    for (int i = 0; i < m; i++) {
      open(dot(rows[i], ray), i, rowLower, rowUpper);
    }
    addSquares(ray);
    addOuterProduct(convex ? 0 : -1, ray);
    linear[pivot] -= dot(linear, ray) + 1 + random.nextInt(3);
  }

  private static void open(double direction, int k, double[] low, double[] high) {
    low[k] = direction < 0 ? NEGATIVE_INFINITY : low[k];
    high[k] = direction > 0 ? POSITIVE_INFINITY : high[k];
  }

  private void surroundPoint() {
    for (int j = 0; j < n; j++) {
      surround(point[j], j, lower, upper, 0.05);
    }
    for (int i = 0; i < m; i++) {
      surround(dot(rows[i], point), i, rowLower, rowUpper, 0.3);
    }
  }

  private void surround(double level, int k, double[] low, double[] high, double fixedShare) {
    boolean fixed = random.nextDouble() < fixedShare;
    low[k] = fixed ? level : level - room();
    high[k] = fixed ? level : level + room();
  }

  private double room() {
    return random.nextInt(5) < 2 ? POSITIVE_INFINITY : random.nextInt(4);
  }

  /** Adds a positive semidefinite matrix of random rank that is flat along the ray. */
  private void addSquares(double[] ray) {
    for (int rank = random.nextInt(n + 2); rank > 0; rank--) {
      double[] factor = integers(n, density);
      for (int j = 0; j < n; j++) {
        factor[j] -= ray[j] == 1 ? dot(factor, ray) : 0;
      }
      addOuterProduct(1, factor);
    }
  }

  private void addOuterProduct(double weight, double[] vector) {
    for (int j = 0; j < n; j++) {
      add(weight * vector[j], vector, hessian[j]);
    }
  }

  /** A random multiplier that presses only on a finite bound. */
  private double multiplier(double low, double high) {
    int value = random.nextInt(-2, 3);
    return Double.isFinite(value > 0 ? high : low) ? value : 0;
  }

  static double support(double multiplier, double low, double high) {
    return multiplier == 0 ? 0 : multiplier * (multiplier > 0 ? high : low);
  }

  private void changeUnits(double orders) {
    double[] unit = new double[n];
    Arrays.setAll(unit, j -> Math.pow(10, orders * (random.nextDouble() - 0.5)));
    for (int j = 0; j < n; j++) {
      linear[j] *= unit[j];
      lower[j] /= unit[j];
      upper[j] /= unit[j];
      for (int k = 0; k < n; k++) {
        hessian[j][k] *= unit[j] * unit[k];
      }
    }
    for (int i = 0; i < m; i++) {
      double rowUnit = Math.pow(10, orders * (random.nextDouble() - 0.5));
      rowLower[i] *= rowUnit;
      rowUpper[i] *= rowUnit;
      for (int j = 0; j < n; j++) {
        rows[i][j] *= rowUnit * unit[j];
      }
    }
  }

  private double[] integers(int size, double share) {
    double[] values = new double[size];
    Arrays.setAll(values, k -> random.nextDouble() < share ? random.nextInt(-4, 5) : 0);
    return values;
  }

  private static void add(double weight, double[] vector, double[] sum) {
    Arrays.setAll(sum, k -> sum[k] + weight * vector[k]);
  }

  static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int k = 0; k < a.length; k++) {
      sum += a[k] * b[k];
    }
    return sum;
  }
}
