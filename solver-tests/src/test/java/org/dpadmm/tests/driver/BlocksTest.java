package org.dpadmm.tests.driver;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.dpadmm.Constraint;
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

/** Any partition of a convex problem, with any mix of terms, reaches the one optimum. */
class BlocksTest {
  static IntStream seeds() {
    return IntStream.range(0, 30);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void partitionsAgree(int seed) {
    Problem problem = mixed(new Random(seed * 104729L));
    Result whole = Solver.solve(problem, Settings.builder().blocks(1).build());
    assertEquals(Status.SOLVED, whole.status());
    for (Settings settings : List.of(Settings.defaults(), Settings.builder().blocks(7).build())) {
      Result result = Solver.solve(problem, settings);
      assertEquals(Status.SOLVED, result.status());
      assertEquals(whole.objective(), result.objective(), 1e-5 * (1 + Math.abs(whole.objective())));
    }
  }

  @Test
  void aSweepCostsAFewPassesHoweverManyBlocksThereAre() {
    Problem problem = Fixtures.indefinite(1, 200, 20);
    Settings settings =
        Settings.builder().method(Method.STATIC).blocks(200).iterationLimit(10).build();
    Result result = Solver.solve(problem, settings);
    assertEquals(2000, result.innerIterations(), "a block of one variable has a closed form");
    assertTrue(result.hessianProducts() <= 21);
  }

  @Test
  void independentClosedFormsTakeOneStepTogether() {
    int agents = 50;
    Problem.Builder builder = Problem.builder();
    for (int t = 0; t < agents; t++) {
      builder
          .block("x" + t, 2, Regulariser.box(-100, 100))
          .minimise(
              Smooth.loss(Loss.squared(), Matrix.identity(2), new double[] {t, -2 * t}).on("x" + t))
          .subjectTo(
              Constraint.of("x" + t, Matrix.identity(2))
                  .plus("z", Matrix.scaledIdentity(2, -1))
                  .equalTo(0));
    }
    Result result = Solver.solve(builder.block("z", 2, Regulariser.free()).build());
    assertEquals(Status.SOLVED, result.status());
    assertArrayEquals(new double[] {24.5, -49}, result.x("z"), 1e-3);
    assertEquals(2 * result.sweeps(), result.innerIterations());
  }

  private static Problem mixed(Random random) {
    List<Regulariser> kinds =
        List.of(
            Regulariser.box(-1, 1),
            Regulariser.l1(0.5).within(-1, 2),
            Regulariser.elasticNet(0.3, 1),
            Regulariser.groupL2(2, 0.7),
            Regulariser.simplex(1),
            Regulariser.simplices(2, 0.5),
            Regulariser.l1Ball(2),
            Regulariser.l2Ball(1),
            Regulariser.secondOrderCone(),
            Regulariser.free());
    int blocks = 2 + random.nextInt(4);
    int n = 4 * blocks;
    Problem.Builder builder = Problem.builder();
    for (int t = 0; t < blocks; t++) {
      builder.block("x" + t, 4, kinds.get(random.nextInt(kinds.size())));
    }
    // This point lies in every one of the sets above.
    double[] feasible =
        IntStream.range(0, n)
            .mapToDouble(j -> j % 4 == 0 ? 0.45 : j % 4 == 1 ? 0.05 : 0.25)
            .toArray();
    Matrix equalities = Fixtures.sparse(Fixtures.matrix(random, 2, n, 0.6));
    Matrix ranges = Matrix.dense(Fixtures.matrix(random, 3, n, 0.5));
    return builder
        .minimise(
            Smooth.loss(
                Loss.huber(1),
                Fixtures.sparse(Fixtures.matrix(random, n, n, 0.3)),
                Fixtures.vector(random, n)),
            Smooth.lowRank(
                Matrix.dense(Fixtures.matrix(random, 2, n, 1)),
                new double[] {1},
                new double[] {0.1}),
            Smooth.linear(Fixtures.vector(random, 8)).on("x0", "x1"))
        .subjectTo(
            Constraint.of(equalities).equalTo(equalities.times(feasible)),
            Constraint.of(ranges)
                .atMost(Arrays.stream(ranges.times(feasible)).map(v -> v + 0.1).toArray()),
            Constraint.of("x0", Matrix.identity(4))
                .plus("x1", Matrix.scaledIdentity(4, -1))
                .between(-0.5, 0.5))
        .build();
  }
}
