package org.dpadmm.tests.verdict;

import static org.dpadmm.tests.verdict.PlantedQp.dot;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import org.dpadmm.BlockMethod;
import org.dpadmm.Result;
import org.dpadmm.Settings;
import org.dpadmm.Solver;
import org.dpadmm.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every verdict is the planted one, and its proof holds by arithmetic that is the test's own. */
class PlantedVerdictsTest {
  private static final List<Status> VERDICTS =
      List.of(Status.SOLVED, Status.INFEASIBLE, Status.UNBOUNDED);
  private static final double ROUNDING = 1e-11;
  private static final double TOLERANCE = 1e-6;

  @ParameterizedTest
  @CsvSource({"AUTO, 12, 1200", "AUTO, 0, 300", "NEWTON, 0, 300", "MATRIX_FREE, 1, 150"})
  void findsThePlantedVerdict(BlockMethod method, double orders, int problems) {
    Settings settings = Settings.builder().blockMethod(method).threads(1).build();
    int localMinima = 0;
    for (int seed = 0; seed < problems; seed++) {
      PlantedQp qp = new PlantedQp(seed, VERDICTS.get(seed % 3), seed % 6 < 3, orders);
      Result result = Solver.solve(qp.problem(), settings);
      // An unbounded nonconvex problem may have local minima too.
      if (qp.verdict == Status.UNBOUNDED && !qp.convex && result.isSolved()) {
        localMinima++;
      } else {
        assertEquals(qp.verdict, result.status(), "seed " + seed);
      }
      assertTrue(isProved(qp, result), "seed " + seed);
    }
    assertTrue(localMinima <= problems / 50, localMinima + " rays were missed");
  }

  @Test
  void aConvexOptimumDoesNotDependOnUnits() {
    for (int seed = 0; seed < 200; seed++) {
      double natural =
          Solver.solve(new PlantedQp(seed, Status.SOLVED, true, 0).problem()).objective();
      double wild =
          Solver.solve(new PlantedQp(seed, Status.SOLVED, true, 12).problem()).objective();
      assertEquals(natural, wild, TOLERANCE * (1 + Math.abs(natural)), "seed " + seed);
    }
  }

  private static boolean isProved(PlantedQp qp, Result result) {
    assertEquals(result.isSolved(), result.certificate().isEmpty());
    return switch (result.status()) {
      case INFEASIBLE -> separates(qp, result.certificate().orElseThrow());
      case UNBOUNDED ->
          isFeasible(qp, result.x()) && isRay(qp, result.x(), result.certificate().orElseThrow());
      default -> isFeasible(qp, result.x()) && isStationary(qp, result.x(), result.y());
    };
  }

  private static boolean separates(PlantedQp qp, double[] y) {
    double most = 0;
    for (int i = 0; i < qp.m; i++) {
      most += PlantedQp.support(y[i], qp.rowLower[i], qp.rowUpper[i]);
    }
    for (int j = 0; j < qp.n; j++) {
      most += PlantedQp.support(-cleanDot(column(qp, j), y), qp.lower[j], qp.upper[j]);
    }
    return most < 0;
  }

  private static boolean isRay(PlantedQp qp, double[] x, double[] d) {
    double reach = 0;
    for (int i = 0; i < qp.m; i++) {
      reach +=
          PlantedQp.support(cleanDot(qp.rows[i], d), -room(qp.rowLower[i]), room(qp.rowUpper[i]));
    }
    double[] bend = new double[qp.n];
    for (int j = 0; j < qp.n; j++) {
      reach += PlantedQp.support(d[j], -room(qp.lower[j]), room(qp.upper[j]));
      bend[j] = cleanDot(qp.hessian[j], d);
    }
    double size = 0;
    for (int j = 0; j < qp.n; j++) {
      size += Math.abs(d[j]) * mass(qp.hessian[j], d);
    }
    double curvature = dot(bend, d);
    boolean straight = Math.abs(curvature) <= ROUNDING * size;
    return reach == 0 && (straight ? dot(qp.linear, d) + dot(bend, x) < 0 : curvature < 0);
  }

  /** A move toward a finite bound costs something, and toward an infinite one nothing. */
  private static double room(double bound) {
    return Double.isFinite(bound) ? 1 : 0;
  }

  private static boolean isFeasible(PlantedQp qp, double[] x) {
    boolean feasible = true;
    for (int j = 0; j < qp.n; j++) {
      feasible &= qp.lower[j] <= x[j] && x[j] <= qp.upper[j];
    }
    for (int i = 0; i < qp.m; i++) {
      double level = dot(qp.rows[i], x);
      double slack = TOLERANCE * (1 + mass(qp.rows[i], x));
      feasible &= qp.rowLower[i] - slack <= level && level <= qp.rowUpper[i] + slack;
    }
    return feasible;
  }

  private static boolean isStationary(PlantedQp qp, double[] x, double[] y) {
    double size = 1;
    for (int j = 0; j < qp.n; j++) {
      size = Math.max(size, 1 + Math.max(Math.abs(dot(qp.hessian[j], x)), Math.abs(qp.linear[j])));
    }
    boolean stationary = true;
    for (int j = 0; j < qp.n; j++) {
      double slope = dot(qp.hessian[j], x) + qp.linear[j] + dot(column(qp, j), y);
      double room = slope > 0 ? x[j] - qp.lower[j] : qp.upper[j] - x[j];
      stationary &= Math.min(Math.abs(slope) / size, room / (1 + Math.abs(x[j]))) <= TOLERANCE;
    }
    for (int i = 0; i < qp.m; i++) {
      double pull = Math.abs(y[i]) * Arrays.stream(qp.rows[i]).map(Math::abs).max().orElse(0);
      double level = dot(qp.rows[i], x);
      double room = y[i] > 0 ? qp.rowUpper[i] - level : level - qp.rowLower[i];
      stationary &= Math.min(pull / size, room / (1 + mass(qp.rows[i], x))) <= TOLERANCE;
    }
    return stationary;
  }

  private static double[] column(PlantedQp qp, int j) {
    return Arrays.stream(qp.rows).mapToDouble(row -> row[j]).toArray();
  }

  /** An inner product that is zero where its terms cancel to rounding. */
  private static double cleanDot(double[] a, double[] b) {
    double sum = dot(a, b);
    return Math.abs(sum) <= ROUNDING * mass(a, b) ? 0 : sum;
  }

  private static double mass(double[] a, double[] b) {
    return dot(
        Arrays.stream(a).map(Math::abs).toArray(), Arrays.stream(b).map(Math::abs).toArray());
  }
}
