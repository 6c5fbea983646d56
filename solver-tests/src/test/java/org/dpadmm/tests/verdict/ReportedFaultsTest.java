package org.dpadmm.tests.verdict;

import static org.dpadmm.tests.verdict.Examples.problem;
import static org.dpadmm.tests.verdict.Examples.row;
import static org.dpadmm.tests.verdict.Examples.solve;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.dpadmm.BlockMethod;
import org.dpadmm.Matrix;
import org.dpadmm.Problem;
import org.dpadmm.Regulariser;
import org.dpadmm.Result;
import org.dpadmm.Settings;
import org.dpadmm.Smooth;
import org.dpadmm.Solver;
import org.dpadmm.Status;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Wrong verdicts that users of other solvers have met, under every block method. */
class ReportedFaultsTest {
  private static final Smooth BOWL = Smooth.quadratic(Matrix.identity(2));

  @ParameterizedTest
  @EnumSource
  void aSingleFeasiblePointIsNotInfeasible(BlockMethod method) {
    // 0.1 + 0.2 is not 0.3, so in exact arithmetic even that point misses.
    Problem corner =
        problem(
            2,
            Regulariser.box(new double[] {0.1, 0.2}, new double[] {5, 5}),
            Smooth.linear(-1, -2),
            row(1, 1).atMost(0.3));
    Problem crossing =
        problem(
            2,
            Regulariser.free(),
            BOWL,
            row(1, 2).atMost(3),
            row(2, 1).atMost(3),
            row(1, 1).atLeast(2));
    assertSolvedAt(solve(corner, method), 0.1, 0.2);
    assertSolvedAt(solve(crossing, method), 1, 1);
  }

  @ParameterizedTest
  @EnumSource
  void aViolatedRowIsNeverSolved(BlockMethod method) {
    Problem apart =
        problem(2, Regulariser.free(), BOWL, row(1, 1).atMost(1), row(1, 1).atLeast(1.001));
    Result result = solve(apart, method);
    assertEquals(Status.INFEASIBLE, result.status());
    assertArrayEquals(new double[] {1, -1}, result.certificate().orElseThrow(), 1e-11);
  }

  @ParameterizedTest
  @EnumSource
  void anEmptyRowThatCannotHoldIsInfeasible(BlockMethod method) {
    Result result = solve(problem(2, Regulariser.free(), BOWL, row(0, 0).atLeast(1)), method);
    assertEquals(Status.INFEASIBLE, result.status());
    assertArrayEquals(new double[] {-1}, result.certificate().orElseThrow());
  }

  @ParameterizedTest
  @EnumSource
  void anUnboundedProblemIsNotOptimal(BlockMethod method) {
    Smooth valley =
        Smooth.quadratic(Matrix.dense(new double[][] {{1, -1}, {-1, 1}}), new double[] {0, -1e-3});
    Result result = solve(problem(2, Regulariser.nonNegative(), valley), method);
    assertEquals(Status.UNBOUNDED, result.status());
    assertArrayEquals(new double[] {1, 1}, result.certificate().orElseThrow(), 1e-7);
  }

  @ParameterizedTest
  @EnumSource
  void aStationaryStartOnAnUnboundedHillIsNotOptimal(BlockMethod method) {
    Smooth hill = Smooth.quadratic(Matrix.diagonal(1, -1));
    assertEquals(Status.UNBOUNDED, solve(problem(2, Regulariser.free(), hill), method).status());
  }

  @ParameterizedTest
  @EnumSource
  void aStraightRayOfAProductIsFound(BlockMethod method) {
    Regulariser strip = Regulariser.box(new double[] {-1, 0}, new double[] {1, Examples.INFINITY});
    Smooth product =
        Smooth.quadratic(Matrix.dense(new double[][] {{0, 1}, {1, 0}}), new double[] {1, 0.5});
    Result result = solve(problem(2, strip, product), method);
    assertEquals(Status.UNBOUNDED, result.status());
    assertArrayEquals(new double[] {0, 1}, result.certificate().orElseThrow());
    assertTrue(result.x()[0] < -0.5, "the ray falls only from there");
  }

  @ParameterizedTest
  @EnumSource
  void aRayDoesNotMakeAnInfeasibleProblemUnbounded(BlockMethod method) {
    Problem both =
        problem(
            2,
            Regulariser.free(),
            Smooth.linear(-1, -1),
            row(1, -1).atMost(0),
            row(1, -1).atLeast(1));
    assertEquals(Status.INFEASIBLE, solve(both, method).status());
  }

  @ParameterizedTest
  @EnumSource
  void aFarMinimumIsNotUnbounded(BlockMethod method) {
    Smooth shallow = Smooth.quadratic(Matrix.diagonal(1, 1e-12), new double[] {1, -1});
    Result result = solve(problem(2, Regulariser.free(), shallow), method);
    assertEquals(Status.SOLVED, result.status());
    assertEquals(1e12, result.x()[1], 1e7);
  }

  @ParameterizedTest
  @EnumSource
  void multipliersAreNotOffByTwo(BlockMethod method) {
    Result result = solve(problem(2, Regulariser.free(), BOWL, row(1, 1).equalTo(6)), method);
    assertArrayEquals(new double[] {-3}, result.y(), 1e-4);
  }

  @ParameterizedTest
  @EnumSource
  void aToleranceBelowRoundingStallsWithAGoodPoint(BlockMethod method) {
    Settings settings = Settings.builder().blockMethod(method).tolerance(1e-30).build();
    Result result = Solver.solve(Examples.convexFit(20, 1), settings);
    assertEquals(Status.STALLED, result.status());
    assertTrue(result.primalResidual() < 1e-7 && result.dualResidual() < 1e-7, result.toString());
  }

  @ParameterizedTest
  @EnumSource
  void overflowIsNeverSolved(BlockMethod method) {
    Smooth huge = Smooth.quadratic(Matrix.diagonal(1e300, 1e300));
    Result result = solve(problem(2, Regulariser.box(1e15, 1e16), huge), method);
    assertFalse(result.isSolved() || result.certificate().isPresent(), result.toString());
  }

  private static void assertSolvedAt(Result result, double... x) {
    assertEquals(Status.SOLVED, result.status());
    assertArrayEquals(x, result.x(), 1e-4);
  }
}
