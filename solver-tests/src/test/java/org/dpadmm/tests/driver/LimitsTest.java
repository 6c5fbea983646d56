package org.dpadmm.tests.driver;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.dpadmm.BlockMethod;
import org.dpadmm.Cancellation;
import org.dpadmm.IterationListener;
import org.dpadmm.Method;
import org.dpadmm.Problem;
import org.dpadmm.Regulariser;
import org.dpadmm.Result;
import org.dpadmm.Session;
import org.dpadmm.Settings;
import org.dpadmm.Smooth;
import org.dpadmm.Solver;
import org.dpadmm.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class LimitsTest {
  private static final Problem PROBLEM = Fixtures.indefinite(4, 120, 60);

  @ParameterizedTest
  @EnumSource(Method.class)
  void anIterationLimitReturnsAnIterate(Method method) {
    Settings settings =
        Settings.builder()
            .method(method)
            .blockMethod(BlockMethod.MATRIX_FREE)
            .iterationLimit(2)
            .build();
    Result result = Solver.solve(PROBLEM, settings);
    assertEquals(Status.ITERATION_LIMIT, result.status());
    assertEquals(2, result.sweeps());
    assertUsable(result);
    assertTrue(result.objective() < 0, "the point has moved from the start");
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void noTimeAtAllReturnsTheStart(Method method) {
    Result result =
        Solver.solve(PROBLEM, Settings.builder().method(method).timeLimit(Duration.ZERO).build());
    assertEquals(Status.TIME_LIMIT, result.status());
    assertUsable(result);
  }

  @Test
  void eachSolveOfASessionHasTheWholeTimeLimit() throws InterruptedException {
    Problem tiny =
        Problem.builder().block("x", 1, Regulariser.box(0, 1)).minimise(Smooth.linear(1)).build();
    Solver.solve(tiny.withLinear(-1));
    try (Session session =
        new Session(Settings.builder().timeLimit(Duration.ofSeconds(2)).build())) {
      session.solve(tiny);
      Thread.sleep(2100);
      assertEquals(-1, session.solve(tiny.withLinear(-1)).objective(), 1e-6);
    }
  }

  @Test
  void cancellationStopsAtTheNextSweep() {
    Cancellation cancellation = new Cancellation();
    Settings settings =
        Settings.builder()
            .blockMethod(BlockMethod.MATRIX_FREE)
            .cancellation(cancellation)
            .listener(s -> cancellation.cancel())
            .build();
    Result result = Solver.solve(PROBLEM, settings);
    assertEquals(Status.INTERRUPTED, result.status());
    assertEquals(1, result.sweeps());
    assertUsable(result);
  }

  @Test
  void anInterruptStopsTheSolveAndStaysSet() {
    Thread.currentThread().interrupt();
    Result result = Solver.solve(PROBLEM);
    assertTrue(Thread.interrupted());
    assertEquals(Status.INTERRUPTED, result.status());
  }

  @Test
  void aListenerChangesNothing() {
    IterationListener curious =
        s -> assertTrue(s.objective() + s.dualResidual() + s.snapshot().x()[0] < 1e300);
    Result watched = Solver.solve(PROBLEM, Settings.builder().listener(curious).build());
    Result alone = Solver.solve(PROBLEM);
    assertArrayEquals(alone.x(), watched.x());
    assertEquals(alone.work(), watched.work());
  }

  @Test
  void solvesSideBySideGiveTheSameBits() {
    Problem problem = Fixtures.indefinite(8, 60, 20);
    double[] expected = Solver.solve(problem).x();
    IntStream.range(0, 8)
        .parallel()
        .forEach(k -> assertArrayEquals(expected, Solver.solve(problem).x()));
  }

  private static void assertUsable(Result result) {
    assertTrue(Arrays.stream(result.x()).allMatch(value -> Math.abs(value) <= 1));
    assertTrue(
        Double.isFinite(result.objective() + result.primalResidual() + result.dualResidual()));
    assertEquals(60, result.warmStart().y().length);
  }
}
