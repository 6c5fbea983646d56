package org.dpadmm.tests.verdict;

import static org.dpadmm.tests.verdict.Examples.INFINITY;
import static org.dpadmm.tests.verdict.Examples.problem;
import static org.dpadmm.tests.verdict.Examples.row;
import static org.dpadmm.tests.verdict.Examples.solve;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.dpadmm.BlockMethod;
import org.dpadmm.Constraint;
import org.dpadmm.LinearOperator;
import org.dpadmm.Loss;
import org.dpadmm.Matrix;
import org.dpadmm.Problem;
import org.dpadmm.Regulariser;
import org.dpadmm.Result;
import org.dpadmm.Settings;
import org.dpadmm.Smooth;
import org.dpadmm.Solver;
import org.dpadmm.Status;
import org.dpadmm.formats.FormatException;
import org.dpadmm.formats.ProblemFiles;
import org.dpadmm.internal.model.Model;
import org.dpadmm.internal.termination.Ray;
import org.junit.jupiter.api.Test;

/** Verdicts where nothing is factored: large problems, many blocks, and any f and h. */
class MatrixFreeVerdictsTest {
  private static final int LARGE = 20_000;
  private static final Smooth BOWL = Smooth.quadratic(Matrix.identity(3));

  @Test
  void aLargeNonconvexProblemIsInfeasible() {
    Random random = new Random(1);
    Matrix rows = randomRows(random);
    double[] levels = rows.times(random.doubles(LARGE, 0, 1).toArray());
    double[] weights = random.doubles(levels.length, -1, 1).toArray();
    Problem problem =
        problem(
            LARGE,
            Regulariser.box(0, 1),
            Smooth.quadratic(Matrix.diagonal(random.doubles(LARGE, -1, 1).toArray())),
            Constraint.of(rows).equalTo(levels),
            row(rows.transposeTimes(weights)).atLeast(PlantedQp.dot(weights, levels) + 100));
    Result result = solve(problem, BlockMethod.MATRIX_FREE);
    assertEquals(Status.INFEASIBLE, result.status());
    assertTrue(result.certificate().orElseThrow()[levels.length] < 0);
  }

  @Test
  void aLargeLinearProblemIsUnbounded() {
    Random random = new Random(2);
    Matrix rows = randomRows(random);
    double[] levels = rows.times(random.doubles(LARGE, 0, 1).toArray());
    double[] cost = random.doubles(LARGE, -1, 1).toArray();
    Problem problem =
        problem(
            LARGE,
            Regulariser.nonNegative(),
            Smooth.linear(cost),
            Constraint.of(rows).equalTo(levels));
    Result result = solve(problem, BlockMethod.MATRIX_FREE);
    assertEquals(Status.UNBOUNDED, result.status());
    double[] ray = result.certificate().orElseThrow();
    assertArrayEquals(levels, rows.times(result.x()), 1e-6);
    assertArrayEquals(new double[levels.length], rows.times(ray), 1e-11);
    assertTrue(Arrays.stream(ray).allMatch(entry -> entry >= 0) && PlantedQp.dot(cost, ray) < 0);
  }

  @Test
  void aLargeConcaveProblemThatRunsAwayAtOnceIsUnbounded() {
    Random random = new Random(4);
    Matrix rows = Matrix.row(random.doubles(LARGE, -1, 1).toArray());
    Problem problem =
        problem(
            LARGE,
            Regulariser.free(),
            Smooth.quadratic(
                Matrix.scaledIdentity(LARGE, -1), random.doubles(LARGE, -1, 1).toArray()),
            Constraint.of(rows).equalTo(rows.times(random.doubles(LARGE, 0, 1).toArray())));

    assertEquals(Status.UNBOUNDED, solve(problem, BlockMethod.MATRIX_FREE).status());
  }

  @Test
  void aDirectionThatARowForbidsOutrightIsDroppedInOnePass() {
    Random random = new Random(3);
    Model model =
        problem(
                LARGE,
                Regulariser.nonNegative(),
                Smooth.linear(random.doubles(LARGE, -1, 0).toArray()),
                row(random.doubles(LARGE, 1, 2).toArray()).equalTo(1))
            .model();
    int[] passes = {0};
    double[] guess = random.doubles(LARGE, 0, 1).toArray();

    assertNull(new Ray(model).proofNear(new double[LARGE], guess, 100, () -> ++passes[0] < 0));
    assertEquals(2, passes[0], "one for each of the two cones");
  }

  @Test
  void aFeasibleProblemThatStallsPaysLittleForCertificates() throws FormatException {
    Path file = Path.of(System.getProperty("dpadmm.data", ""), "large/MPC12.qps.gz");
    assumeTrue(Files.exists(file), "the public data folder is absent");
    Settings settings =
        Settings.builder().blockMethod(BlockMethod.MATRIX_FREE).iterationLimit(300).build();
    Result result = Solver.solve(ProblemFiles.read(file), settings);

    assertTrue(result.work() < 1.01 * result.hessianProducts(), result.work() + " passes");
  }

  @Test
  void aDistantMinimumIsNotSearchedForARay() throws FormatException {
    Path file = Path.of(System.getProperty("dpadmm.data", ""), "large/WALL50.qps.gz");
    assumeTrue(Files.exists(file), "the public data folder is absent");
    Settings settings =
        Settings.builder().blockMethod(BlockMethod.MATRIX_FREE).iterationLimit(5).build();
    Result result = Solver.solve(ProblemFiles.read(file), settings);

    assertTrue(Arrays.stream(result.x()).anyMatch(entry -> Math.abs(entry) > 1e4));
    assertTrue(result.work() < 1.01 * result.hessianProducts(), result.work() + " passes");
  }

  @Test
  void aMeshThatNothingHoldsDriftsAlongARay() {
    int side = 100;
    int size = side * side;
    int[] from = IntStream.range(0, 2 * size).map(edge -> edge / 2).toArray();
    int[] to = new int[from.length];
    Arrays.setAll(to, edge -> (from[edge] + (edge % 2 == 0 ? 1 : side)) % size);
    Matrix differences =
        Matrix.sparse(
            from.length,
            size,
            IntStream.range(0, 2 * from.length).map(k -> k / 2).toArray(),
            IntStream.range(0, 2 * from.length).map(k -> (k % 2 == 0 ? from : to)[k / 2]).toArray(),
            IntStream.range(0, 2 * from.length).mapToDouble(k -> k % 2 == 0 ? 1 : -1).toArray());
    Problem problem =
        Problem.builder()
            .block("x", size, Regulariser.free())
            .minimise(
                Smooth.loss(Loss.squared(), differences, new double[from.length]),
                Smooth.linear(new Random(5).doubles(size, -0.99, 1.01).toArray()))
            .build();
    Result result = solve(problem, BlockMethod.MATRIX_FREE);

    assertEquals(Status.UNBOUNDED, result.status());
    assertArrayEquals(
        new double[from.length], differences.times(result.certificate().orElseThrow()), 1e-9);
  }

  @Test
  void aSetTooSmallForItsRowIsInfeasibleAndOneLargeEnoughIsNot() {
    Constraint demand = row(1, 2, 2).atLeast(6);
    assertSizeDecides(demand, Regulariser.simplex(2.9), Regulariser.simplex(3.1));
    assertSizeDecides(demand, Regulariser.l1Ball(2.9), Regulariser.l1Ball(3.1));
    assertSizeDecides(demand, Regulariser.l2Ball(1.9), Regulariser.l2Ball(2.1));
    assertSizeDecides(demand, Regulariser.l1(1).within(0, 1.1), Regulariser.l1(1).within(0, 1.3));
  }

  @Test
  void aRowOutsideASecondOrderConeIsInfeasible() {
    Result result =
        Solver.solve(problem(3, Regulariser.secondOrderCone(), BOWL, row(2, 1, 1).atMost(-1)));
    assertEquals(Status.INFEASIBLE, result.status());
  }

  @Test
  void twoBlocksThatCannotAgreeAreInfeasible() {
    Problem problem =
        Problem.builder()
            .block("low", 3, Regulariser.box(0, 1))
            .block("high", 3, Regulariser.box(2, INFINITY))
            .minimise(Smooth.loss(Loss.cauchy(1), Matrix.identity(6), new double[6]))
            .subjectTo(
                Constraint.of("low", Matrix.identity(3))
                    .plus("high", Matrix.scaledIdentity(3, -1))
                    .equalTo(0, 0, 0))
            .build();
    assertEquals(Status.INFEASIBLE, Solver.solve(problem).status());
  }

  @Test
  void anOperatorWithoutEntriesGetsAVerdict() {
    Matrix twice = Matrix.dense(new double[][] {{1, 2, 3}, {2, 4, 6}});
    LinearOperator hidden =
        new LinearOperator() {
          @Override
          public int rows() {
            return 2;
          }

          @Override
          public int columns() {
            return 3;
          }

          @Override
          public void apply(double[] x, double[] out) {
            System.arraycopy(twice.times(x), 0, out, 0, 2);
          }

          @Override
          public void applyTransposed(double[] y, double[] out) {
            System.arraycopy(twice.transposeTimes(y), 0, out, 0, 3);
          }
        };
    Result result =
        Solver.solve(
            problem(3, Regulariser.free(), BOWL, Constraint.of(Matrix.of(hidden)).equalTo(1, 3)));
    assertEquals(Status.INFEASIBLE, result.status());
    assertArrayEquals(new double[] {1, -0.5}, result.certificate().orElseThrow(), 1e-10);
  }

  @Test
  void anL1WeightDecidesBetweenBoundedAndUnbounded() {
    Smooth gain = Smooth.linear(-1, 0.5, 0);
    assertEquals(Status.SOLVED, Solver.solve(problem(3, Regulariser.l1(1.1), gain)).status());
    assertEquals(Status.UNBOUNDED, Solver.solve(problem(3, Regulariser.l1(0.9), gain)).status());
  }

  @Test
  void aRayLeavesALossUnchanged() {
    Problem problem =
        Problem.builder()
            .block("x", 2, Regulariser.free())
            .minimise(
                Smooth.loss(Loss.squared(), Matrix.row(1, -2), new double[] {1}),
                Smooth.linear(-1, 0))
            .build();
    Result result = Solver.solve(problem);
    assertEquals(Status.UNBOUNDED, result.status());
    assertArrayEquals(new double[] {1, 0.5}, result.certificate().orElseThrow(), 1e-10);
  }

  @Test
  void theGrowthOfEachTermDecidesBetweenBoundedAndUnbounded() {
    Regulariser free = Regulariser.free();
    Smooth gain = Smooth.linear(-3, -4, 0);
    Smooth huber = Smooth.loss(Loss.huber(1), Matrix.identity(3), new double[] {1, 2, 3});
    Smooth square = Smooth.loss(Loss.squared(), Matrix.row(1, 2, 2), new double[] {1});
    assertVerdict(Status.UNBOUNDED, free, gain, huber.times(3.9));
    assertVerdict(Status.SOLVED, free, gain, huber.times(4.1));
    assertVerdict(Status.UNBOUNDED, free, BOWL, square.times(-1 / 8.0));
    assertVerdict(Status.SOLVED, free, BOWL, square.times(-1 / 10.0));
    assertVerdict(Status.UNBOUNDED, Regulariser.groupL2(3, 4.9), gain);
    assertVerdict(Status.SOLVED, Regulariser.groupL2(3, 5.1), gain);
    assertVerdict(Status.UNBOUNDED, Regulariser.secondOrderCone(), Smooth.linear(4.9, 3, 4));
    assertVerdict(Status.SOLVED, Regulariser.secondOrderCone(), Smooth.linear(5.1, 3, 4));
    assertVerdict(Status.UNBOUNDED, Regulariser.mcp(1, 3), gain);
  }

  @Test
  void aForcedSplitThatCrawlsIsJoinedInTheEnd() {
    Result result =
        Solver.solve(Examples.convexFit(300, 1), Settings.builder().blocks(100).build());
    assertEquals(Status.SOLVED, result.status());
    assertTrue(result.notes().toString().contains("joined"));
  }

  private static void assertVerdict(Status verdict, Regulariser h, Smooth... f) {
    assertEquals(
        verdict, Solver.solve(Problem.builder().block("x", 3, h).minimise(f).build()).status());
  }

  private static void assertSizeDecides(Constraint demand, Regulariser small, Regulariser large) {
    assertEquals(Status.INFEASIBLE, Solver.solve(problem(3, small, BOWL, demand)).status());
    assertEquals(Status.SOLVED, Solver.solve(problem(3, large, BOWL, demand)).status());
  }

  private static Matrix randomRows(Random random) {
    int entries = 8 * LARGE / 4;
    return Matrix.sparse(
        LARGE / 4,
        LARGE,
        IntStream.range(0, entries).map(k -> k / 8).toArray(),
        IntStream.range(0, entries)
            .map(k -> k % 8 * LARGE / 8 + random.nextInt(LARGE / 8))
            .toArray(),
        random.doubles(entries, -1, 1).toArray());
  }
}
