package org.dpadmm.tests.driver;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.dpadmm.BlockMethod;
import org.dpadmm.IterationListener;
import org.dpadmm.Loss;
import org.dpadmm.Matrix;
import org.dpadmm.Problem;
import org.dpadmm.Regulariser;
import org.dpadmm.Result;
import org.dpadmm.Session;
import org.dpadmm.Settings;
import org.dpadmm.Smooth;
import org.dpadmm.Solver;
import org.junit.jupiter.api.Test;

class MultiStartTest {
  private static final Problem PROBLEM = Fixtures.indefinite(5, 40, 8);

  @Test
  void returnsTheBestStartAndTheSpread() {
    Result one = Solver.solve(PROBLEM);
    Result many = Solver.solve(PROBLEM, Settings.builder().starts(20).build());
    double[] found = many.startObjectives();
    assertEquals(20, found.length);
    assertEquals(one.objective(), found[0]);
    assertEquals(Arrays.stream(found).min().orElseThrow(), many.objective());
    assertTrue(Arrays.stream(found).max().orElseThrow() > many.objective() + 0.1);
  }

  @Test
  void dependsOnTheSeedButNotOnTheThreads() {
    Settings.Builder settings = Settings.builder().starts(12).seed(3);
    Result serial = Solver.solve(PROBLEM, settings.threads(1).build());
    Result parallel = Solver.solve(PROBLEM, settings.threads(4).build());
    assertArrayEquals(serial.startObjectives(), parallel.startObjectives());
    assertArrayEquals(serial.x(), parallel.x());
    assertEquals(serial.work(), parallel.work());
    assertFalse(
        Arrays.equals(
            serial.startObjectives(),
            Solver.solve(PROBLEM, settings.seed(4).build()).startObjectives()));
  }

  @Test
  void findsTheGlobalMaximumOfASmallConvexFunction() {
    Random random = new Random(2);
    Matrix factor = Matrix.dense(Fixtures.matrix(random, 10, 10, 1));
    Problem problem =
        Problem.builder()
            .block("x", 10, Regulariser.box(-1, 1))
            .maximise(Smooth.loss(Loss.squared(), factor, new double[10]))
            .build();
    double best = 0;
    for (int corner = 0; corner < 1024; corner++) {
      int bits = corner;
      double[] z =
          factor.times(IntStream.range(0, 10).mapToDouble(j -> (bits >> j & 1) * 2 - 1).toArray());
      best = Math.max(best, Fixtures.dot(z, z) / 2);
    }
    assertEquals(
        best, Solver.solve(problem, Settings.builder().starts(60).build()).objective(), 1e-6);
  }

  @Test
  void startsShareOneSetUp() {
    Fixtures.Spy one = new Fixtures.Spy();
    Fixtures.Spy many = new Fixtures.Spy();
    Settings.Builder settings = Settings.builder().threads(1).blockMethod(BlockMethod.MATRIX_FREE);
    try (Session first = new Session(settings.build(), one);
        Session second = new Session(settings.starts(5).build(), many)) {
      first.solve(PROBLEM);
      second.solve(PROBLEM);
    }
    assertEquals(one.count("matrix"), many.count("matrix"));
    assertEquals(one.count("vector"), many.count("vector"));
  }

  @Test
  void aListenersExceptionOnAnyThreadReachesTheCaller() {
    IterationListener failing =
        sweep -> {
          if (sweep.start() == 5) {
            throw new ArithmeticException("mine");
          }
        };
    Settings settings = Settings.builder().starts(10).threads(3).listener(failing).build();
    assertThrows(ArithmeticException.class, () -> Solver.solve(PROBLEM, settings));
  }
}
