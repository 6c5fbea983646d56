package org.dpadmm.tests.driver;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import org.dpadmm.BlockMethod;
import org.dpadmm.Constraint;
import org.dpadmm.Loss;
import org.dpadmm.Matrix;
import org.dpadmm.Problem;
import org.dpadmm.Regulariser;
import org.dpadmm.Result;
import org.dpadmm.Settings;
import org.dpadmm.Smooth;
import org.dpadmm.Solver;
import org.dpadmm.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Degenerate shapes, signs and constants, on which other solvers are known to slip. */
class ShapesTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  @ParameterizedTest
  @EnumSource(BlockMethod.class)
  void noRows(BlockMethod method) {
    Result result = solve(distanceTo(3, -2), method);
    assertArrayEquals(new double[] {3, -2}, result.x(), 1e-5);
    assertEquals(0, result.y().length);
  }

  @ParameterizedTest
  @EnumSource(BlockMethod.class)
  void emptyFreeAndRepeatedRowsAndAnEmptyColumn(BlockMethod method) {
    Matrix a =
        Matrix.dense(new double[][] {{1, 1, 0}, {0, 0, 0}, {2, 2, 0}, {1, -1, 0}, {1, 1, 0}});
    double[] lower = {1, -1, 2, -INFINITY, 1};
    double[] upper = {1, 0, 2, INFINITY, 1};
    Result result =
        solve(distanceTo(3, 2, 7).subjectTo(Constraint.of(a).between(lower, upper)), method);
    assertArrayEquals(new double[] {1, 0, 7}, result.x(), 1e-4);
  }

  @ParameterizedTest
  @EnumSource(BlockMethod.class)
  void noObjective(BlockMethod method) {
    Problem.Builder builder =
        Problem.builder()
            .block("x", 2, Regulariser.nonNegative())
            .subjectTo(Constraint.of(Matrix.row(1, 2)).equalTo(4));
    double[] x = solve(builder, method).x();
    assertEquals(4, x[0] + 2 * x[1], 1e-5);
  }

  @ParameterizedTest
  @EnumSource(BlockMethod.class)
  void multipliersHaveTheStatedSignAndSize(BlockMethod method) {
    Problem.Builder builder =
        distanceTo(3, 3, 0)
            .subjectTo(
                Constraint.of(Matrix.row(1, 1, 0)).atMost(2),
                Constraint.of(Matrix.row(0, 0, 2)).atLeast(2));
    assertArrayEquals(new double[] {2, -0.5}, solve(builder, method).y(), 1e-4);
  }

  @Test
  void aMaximisationKeepsItsConstantAndSubtractsH() {
    Problem.Builder builder =
        Problem.builder()
            .block("x", 1, Regulariser.l1(1))
            .maximise(Smooth.quadratic(Matrix.diagonal(-2), new double[] {5}), Smooth.constant(10));
    Result result = solve(builder, BlockMethod.AUTO);
    assertEquals(2, result.x("x")[0], 1e-5);
    assertEquals(14, result.objective(), 1e-9);
  }

  @ParameterizedTest
  @EnumSource(BlockMethod.class)
  void aConcaveObjectiveBoundedByTheRowsAlone(BlockMethod method) {
    Problem.Builder builder =
        Problem.builder()
            .block("x", 2, Regulariser.nonNegative())
            .minimise(Smooth.quadratic(Matrix.diagonal(-50, -50), new double[] {-1, 0}))
            .subjectTo(Constraint.of(Matrix.row(1, 1)).atMost(3));
    assertEquals(-225, solve(builder, method).objective(), 3.01);
  }

  @Test
  void aRegressionInLargeRawUnitsIsSolvedDownToRounding() {
    Random random = new Random(1);
    double[][] rows = new double[300][];
    Arrays.setAll(
        rows,
        i ->
            new double[] {
              1,
              random.nextDouble(500, 4000),
              random.nextDouble(1950, 2020),
              random.nextDouble(2e4, 2e5)
            });
    double[] truth = {-1e6, 150, 600, 2};
    Matrix design = Matrix.dense(rows);
    Problem.Builder builder =
        Problem.builder()
            .block("w", 4, Regulariser.free())
            .minimise(Smooth.loss(Loss.squared(), design, design.times(truth)));
    assertArrayEquals(truth, solve(builder, BlockMethod.AUTO).x(), 1e-3);
  }

  private static Problem.Builder distanceTo(double... point) {
    return Problem.builder()
        .block("x", point.length, Regulariser.free())
        .minimise(
            Smooth.quadratic(
                Matrix.identity(point.length), Arrays.stream(point).map(v -> -v).toArray()));
  }

  private static Result solve(Problem.Builder builder, BlockMethod method) {
    Result result = Solver.solve(builder.build(), Settings.builder().blockMethod(method).build());
    assertEquals(Status.SOLVED, result.status());
    return result;
  }
}
