package org.dpadmm.tests.driver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.util.Random;
import org.dpadmm.BlockMethod;
import org.dpadmm.Constraint;
import org.dpadmm.Loss;
import org.dpadmm.Matrix;
import org.dpadmm.Problem;
import org.dpadmm.Regulariser;
import org.dpadmm.Result;
import org.dpadmm.Session;
import org.dpadmm.Settings;
import org.dpadmm.Smooth;
import org.dpadmm.Solver;
import org.dpadmm.Status;
import org.dpadmm.WarmStart;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Starts that sit exactly on a saddle or a maximum. */
class SaddleTest {
  private static final Matrix BILINEAR = Matrix.dense(new double[][] {{0, 1}, {1, 0}});

  @ParameterizedTest
  @EnumSource(BlockMethod.class)
  void leavesAMaximumAndASaddle(BlockMethod method) {
    Settings settings = Settings.builder().blockMethod(method).build();
    assertReaches(
        -1.5, box(3, -1, 1).minimise(Smooth.quadratic(Matrix.scaledIdentity(3, -1))), settings);
    assertReaches(-1, box(2, -1, 1).minimise(Smooth.quadratic(BILINEAR)), settings);
  }

  @Test
  void leavesACornerWhoseMultipliersVanish() {
    assertReaches(
        -1, box(2, 0, 1).minimise(Smooth.quadratic(BILINEAR).times(-1)), Settings.defaults());
  }

  @ParameterizedTest
  @EnumSource(BlockMethod.class)
  void leavesTheSymmetricPointOfARow(BlockMethod method) {
    Problem.Builder builder =
        box(2, 0, 1)
            .minimise(Smooth.quadratic(BILINEAR))
            .subjectTo(Constraint.of(Matrix.row(1, 1)).equalTo(1));
    assertReaches(0, builder, Settings.builder().blockMethod(method).build());
  }

  @Test
  void leavesTheCentreOfABallForTheLowestEigenvector() {
    Problem.Builder builder =
        Problem.builder()
            .block("x", 3, Regulariser.l2Ball(2))
            .minimise(Smooth.quadratic(Matrix.diagonal(1, -1, -3)));
    assertReaches(-6, builder, Settings.defaults());
  }

  @Test
  void leavesASaddleBetweenBlocks() {
    Problem.Builder builder =
        Problem.builder()
            .block("u", 1, Regulariser.box(-1, 1))
            .block("v", 1, Regulariser.box(-1, 1))
            .minimise(Smooth.quadratic(Matrix.dense(new double[][] {{1, 2}, {2, 1}})));
    assertReaches(-1, builder, Settings.defaults());
  }

  @Test
  void leavesASaddleGivenAsAWarmStart() {
    Settings settings = Settings.builder().warmStart(WarmStart.of(new double[2])).build();
    assertReaches(-1, box(2, -1, 1).minimise(Smooth.quadratic(BILINEAR)), settings);
  }

  @Test
  void leavesAMinimumThatAnUpdateTurnsIntoASaddle() {
    Problem problem = box(2, 0, 1).minimise(Smooth.quadratic(BILINEAR).times(-1)).build();
    try (Session session = new Session(Settings.defaults())) {
      assertEquals(0, session.solve(problem.withLinear(2, 2)).objective(), 1e-6);
      assertEquals(-1, session.solve(problem).objective(), 1e-5);
    }
  }

  @Test
  void aConcaveVariableCrossesItsRidgeToTheLowerEnd() {
    assertReaches(
        -40,
        box(1, -1, 10).minimise(Smooth.quadratic(Matrix.diagonal(-1), new double[] {1})),
        Settings.defaults());
  }

  @Test
  void aMaximumWithNoMinimumBelowIsNotSolved() {
    Smooth falling = Smooth.loss(Loss.huber(1), Matrix.row(1, 2), new double[1]).times(-1);
    Result result =
        Solver.solve(Problem.builder().block("x", 2, Regulariser.free()).minimise(falling).build());
    assertNotEquals(Status.SOLVED, result.status());
  }

  @Test
  void findsOneFallingDirectionAmongMany() {
    double[] diagonal = new Random(1).doubles(2000, 1, 10).toArray();
    diagonal[777] = -0.5;
    assertReaches(
        -0.25,
        box(2000, -1, 1).minimise(Smooth.quadratic(Matrix.diagonal(diagonal))),
        Settings.defaults());
  }

  private static Problem.Builder box(int size, double lower, double upper) {
    return Problem.builder().block("x", size, Regulariser.box(lower, upper));
  }

  private static void assertReaches(double objective, Problem.Builder builder, Settings settings) {
    Result result = Solver.solve(builder.build(), settings);
    assertEquals(Status.SOLVED, result.status());
    assertEquals(objective, result.objective(), 1e-5);
  }
}
