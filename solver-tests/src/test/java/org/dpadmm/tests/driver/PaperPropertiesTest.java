package org.dpadmm.tests.driver;

import static org.dpadmm.tests.driver.Fixtures.dot;
import static org.dpadmm.tests.driver.Fixtures.minus;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.dpadmm.Constraint;
import org.dpadmm.InvalidProblemException;
import org.dpadmm.IterationListener;
import org.dpadmm.Loss;
import org.dpadmm.Matrix;
import org.dpadmm.Method;
import org.dpadmm.Problem;
import org.dpadmm.Regulariser;
import org.dpadmm.Result;
import org.dpadmm.Settings;
import org.dpadmm.Smooth;
import org.dpadmm.Solver;
import org.dpadmm.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The paper's lemmas, on random multi-block problems with a nonseparable f. */
class PaperPropertiesTest {
  /** An indefinite quadratic plus a Cauchy loss, with ℓ1 on [−1, 1]ⁿ, evaluated by its own code. */
  private static final class Case {
    final int blocks;
    final Matrix hessian;
    final Matrix design;
    final Matrix a;
    final double[] q;
    final double[] target;
    final double[] d;
    final double l1;
    final double lossWeight;
    final Problem problem;

    Case(long seed) {
      Random random = new Random(seed * 7919);
      blocks = 2 + random.nextInt(4);
      int size = 1 + random.nextInt(4);
      int n = blocks * size;
      hessian = Matrix.dense(Fixtures.symmetric(random, n, 0.8));
      design = Fixtures.sparse(Fixtures.matrix(random, 6, n, 0.5));
      a = Fixtures.sparse(Fixtures.matrix(random, 1 + n / 3, n, 0.6));
      q = Fixtures.vector(random, n);
      target = Fixtures.vector(random, 6);
      d = a.times(random.doubles(n, -0.5, 0.5).toArray());
      l1 = seed % 2 == 0 ? 0 : 0.3;
      lossWeight = seed % 3 == 0 ? 0 : 1;
      Problem.Builder builder = Problem.builder().minimise(Smooth.quadratic(hessian, q));
      if (lossWeight > 0) {
        builder.minimise(Smooth.loss(Loss.cauchy(1), design, target));
      }
      for (int t = 0; t < blocks; t++) {
        builder.block(
            "x" + t, size, (l1 > 0 ? Regulariser.l1(l1) : Regulariser.free()).within(-1, 1));
      }
      problem = builder.subjectTo(Constraint.of(a).equalTo(d)).build();
    }

    double objective(double[] x) {
      double loss =
          Arrays.stream(minus(design.times(x), target)).map(r -> Math.log1p(r * r) / 2).sum();
      return dot(x, hessian.times(x)) / 2
          + dot(q, x)
          + lossWeight * loss
          + l1 * Arrays.stream(x).map(Math::abs).sum();
    }

    void assertInclusion(double[] x, double[] y, double[] v) {
      double[] slopes =
          Arrays.stream(minus(design.times(x), target))
              .map(r -> lossWeight * r / (1 + r * r))
              .toArray();
      double[] rest =
          minus(
              minus(minus(minus(v, q), hessian.times(x)), design.transposeTimes(slopes)),
              a.transposeTimes(y));
      for (int j = 0; j < x.length; j++) {
        double least = x[j] == -1 ? Double.NEGATIVE_INFINITY : x[j] > 0 ? l1 : -l1;
        double most = x[j] == 1 ? Double.POSITIVE_INFINITY : x[j] < 0 ? -l1 : l1;
        assertTrue(
            Math.abs(x[j]) <= 1 && least - 1e-9 <= rest[j] && rest[j] <= most + 1e-9, "entry " + j);
      }
    }
  }

  static IntStream seeds() {
    return IntStream.range(0, 24);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void vLiesInTheSubdifferentialAtEverySweep(int seed) {
    Case c = new Case(seed);
    Result result =
        Solver.solve(
            c.problem,
            Settings.builder()
                .method(Method.STATIC)
                .penalty(3)
                .iterationLimit(40)
                .listener(sweep -> c.assertInclusion(sweep.x(), sweep.y(), sweep.v()))
                .build());
    assertTrue(result.sweeps() > 1);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void thePotentialDoesNotRise(int seed) {
    Case c = new Case(seed);
    double penalty = 0.5 + seed;
    double theta = 0.5 + 0.1 * (seed % 5);
    double damped = (2 - theta) * (1 - theta);
    double chi = Math.min(1, theta * theta / (2 * c.blocks * damped));
    double alpha = (1 - 2 * c.blocks * chi * damped - (1 - theta) * (1 - theta)) / (2 * chi);
    List<double[]> multipliers = new ArrayList<>(List.of(new double[c.d.length]));
    List<Double> potential = new ArrayList<>();
    IterationListener record =
        sweep -> {
          double[] p = sweep.p();
          double[] change = minus(p, multipliers.get(multipliers.size() - 1));
          double[] r = minus(c.a.times(sweep.x()), c.d);
          multipliers.add(p);
          potential.add(
              c.objective(sweep.x())
                  + (1 - theta) * dot(p, r)
                  + penalty / 2 * dot(r, r)
                  - theta * (1 - theta) / (2 * chi * penalty) * dot(p, p)
                  + alpha / (4 * c.blocks * chi * penalty) * dot(change, change));
          assertEquals(c.objective(sweep.x()), sweep.objective(), 1e-10);
        };

    Solver.solve(
        c.problem,
        Settings.builder()
            .method(Method.STATIC)
            .penalty(penalty)
            .dampening(theta)
            .iterationLimit(60)
            .listener(record)
            .build());

    assertTrue(potential.size() > 1);
    for (int k = 1; k < potential.size(); k++) {
      assertTrue(potential.get(k) <= potential.get(k - 1) + 1e-11, "sweep " + (k + 1));
    }
  }

  @Test
  void certifiedLeavesByStep2bDoublesThePenaltyAndEndsWithSeven() {
    double rho = 0.5;
    double eta = 0.05;
    int doublings = 0;
    for (int seed = 0; seed < 12; seed++) {
      Case c = new Case(seed);
      List<double[]> sweeps = new ArrayList<>();
      Settings settings =
          Settings.builder()
              .method(Method.CERTIFIED)
              .penalty(0.5)
              .tolerance(rho)
              .feasibilityTolerance(eta)
              .listener(
                  s -> sweeps.add(new double[] {s.penalty(), s.stationarity(), s.infeasibility()}))
              .build();

      Result result = Solver.solve(c.problem, settings);

      int k = 0;
      for (int i = 0; i + 1 < sweeps.size(); i++) {
        double[] s = sweeps.get(i);
        boolean step2b = ++k >= 2 && s[1] + Math.sqrt(Math.pow(s[0], 3) / (k - 1)) * s[2] <= rho;
        assertEquals(step2b ? 2 * s[0] : s[0], sweeps.get(i + 1)[0]);
        doublings += step2b ? 1 : 0;
        k = step2b ? 0 : k;
      }
      assertSeven(c, result, rho, eta);
    }
    assertTrue(doublings >= 12, "only " + doublings + " doublings");
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void certifiedNeedsNoPenaltyFromTheUser(int seed) {
    Case c = new Case(seed);
    Settings settings = Settings.builder().method(Method.CERTIFIED).iterationLimit(20_000).build();
    assertSeven(c, Solver.solve(c.problem, settings), 1e-6, 1e-6);
  }

  @Test
  void aToleranceBelowRoundingEndsAsStalled() {
    Settings settings =
        Settings.builder()
            .method(Method.CERTIFIED)
            .penalty(1e12)
            .tolerance(1e-9)
            .blocks(1)
            .iterationLimit(5000)
            .build();
    Problem problem =
        Problem.builder()
            .block("x", 2, Regulariser.box(0, 100))
            .minimise(Smooth.quadratic(Matrix.diagonal(1, 2)))
            .subjectTo(Constraint.of(Matrix.row(0.3, 0.7)).equalTo(10))
            .build();
    assertEquals(Status.STALLED, Solver.solve(problem, settings).status());
  }

  @Test
  void conditionFourteenIsChecked() {
    Problem problem = new Case(0).problem;
    Settings.Builder classic =
        Settings.builder().method(Method.STATIC).dampening(0).relaxation(1).iterationLimit(3);
    for (Settings refused :
        List.of(
            classic.build(), Settings.builder().method(Method.STATIC).relaxation(0.2).build())) {
      String message =
          assertThrows(InvalidProblemException.class, () -> Solver.solve(problem, refused))
              .getMessage();
      assertTrue(message.contains("(14)"), message);
    }
    assertEquals(3, Solver.solve(problem, classic.allowUnproven(true).build()).sweeps());
  }

  @Test
  void aStepThatLeavesABlockNonconvexIsRefused() {
    Problem problem =
        Problem.builder()
            .block("x", 2, Regulariser.box(0, 1))
            .minimise(Smooth.quadratic(Matrix.diagonal(-1, -4)))
            .build();
    Settings settings = Settings.builder().method(Method.STATIC).stepSize(0.5).build();
    assertThrows(InvalidProblemException.class, () -> Solver.solve(problem, settings));
  }

  @Test
  void certifiedTakesRangeRowsThroughSlacks() {
    Problem problem =
        Problem.builder()
            .block("x", 2, Regulariser.box(0, 4))
            .minimise(Smooth.quadratic(Matrix.diagonal(2, 2), new double[] {-6, -6}))
            .subjectTo(
                Constraint.of(Matrix.row(1, 1)).atMost(2),
                Constraint.of(Matrix.row(1, -1)).atLeast(-3))
            .build();
    Result result = Solver.solve(problem, Settings.builder().method(Method.CERTIFIED).build());
    assertEquals(Status.SOLVED, result.status());
    assertArrayEquals(new double[] {1, 1}, result.x(), 1e-5);
    assertArrayEquals(new double[] {4, 0}, result.y(), 1e-5);
    assertEquals(2, result.v().orElseThrow().length);
  }

  private static void assertSeven(Case c, Result result, double rho, double eta) {
    assertEquals(Status.SOLVED, result.status());
    double[] v = result.v().orElseThrow();
    double[] r = minus(c.a.times(result.x()), c.d);
    c.assertInclusion(result.x(), result.y(), v);
    assertTrue(Math.sqrt(dot(v, v)) <= rho && Math.sqrt(dot(r, r)) <= eta);
  }
}
