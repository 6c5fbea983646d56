package org.dpadmm.tests.driver;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import org.dpadmm.BlockMethod;
import org.dpadmm.Constraint;
import org.dpadmm.InvalidProblemException;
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

class SessionTest {
  private static final int SIZE = 60;
  private final Random random = new Random(11);
  private final Matrix design = Matrix.dense(Fixtures.matrix(random, 80, SIZE, 1));
  private final Matrix a = Fixtures.sparse(Fixtures.matrix(random, 6, SIZE, 0.4));
  private final double[] target = Fixtures.vector(random, 80);

  private Problem lasso(double weight) {
    return Problem.builder()
        .block("w", SIZE, Regulariser.l1(weight).within(-1, 1))
        .minimise(Smooth.loss(Loss.squared(), design, target))
        .subjectTo(Constraint.of(a).equalTo(0.5))
        .build();
  }

  @Test
  void everyKindOfUpdateMatchesAColdSolveWithoutANewUpload() {
    Problem first = lasso(1);
    double[] d = Fixtures.vector(random, 6);
    List<Problem> changed =
        List.of(
            first.withLinear(Fixtures.vector(random, SIZE)),
            first.withRowBounds(d, d),
            first.withRowBounds(new double[] {-0.1}, new double[] {0.2}),
            first.withBounds("w", new double[] {-0.1}, new double[] {0.1}),
            first.withL1Weights("w", 3),
            lasso(0.2));
    Fixtures.Spy spy = new Fixtures.Spy();
    try (Session session = new Session(Settings.defaults(), spy)) {
      session.solve(first);
      int uploads = spy.count("matrix");
      for (Problem problem : changed) {
        Result warm = session.solve(problem);
        assertEquals(Status.SOLVED, warm.status());
        assertEquals(Solver.solve(problem).objective(), warm.objective(), 1e-4);
      }
      assertEquals(uploads, spy.count("matrix"));
    }
    assertEquals(1, spy.count("open"));
    assertEquals(1, spy.count("close"));
  }

  @Test
  void otherMatricesAreSetUpAfresh() {
    try (Session session = new Session(Settings.defaults())) {
      session.solve(lasso(1));
      Problem other = Fixtures.indefinite(1, 20, 4);
      assertArrayEquals(Solver.solve(other).x(), session.solve(other).x());
    }
  }

  @Test
  void aWarmStartAtTheSolutionStopsAtItsFirstCheck() {
    for (Problem problem :
        List.of(lasso(1), Fixtures.indefinite(2, 50, 10), Fixtures.indefinite(3, 50, 1))) {
      Result cold = Solver.solve(problem);
      Result warm = Solver.solve(problem, Settings.builder().warmStart(cold.warmStart()).build());
      assertEquals(Status.SOLVED, warm.status());
      assertEquals(0, warm.sweeps() + warm.innerIterations());
      assertArrayEquals(cold.x(), warm.x());
    }
  }

  @ParameterizedTest
  @EnumSource(BlockMethod.class)
  void aFeasibleStartWithoutMultipliersNeverEndsHigher(BlockMethod method) {
    for (int seed = 0; seed < 20; seed++) {
      Problem problem = Fixtures.indefinite(seed, 10 + seed, 3 + seed / 2);
      Result best = Solver.solve(problem, Settings.builder().starts(8).build());
      Settings settings =
          Settings.builder().blockMethod(method).warmStart(WarmStart.of(best.x())).build();
      Result warm = Solver.solve(problem, settings);
      assertEquals(Status.SOLVED, warm.status());
      assertTrue(warm.objective() <= best.objective() + 1e-3, "seed " + seed);
    }
  }

  @Test
  void aWarmStartOfTheWrongSizeIsRefused() {
    Settings settings = Settings.builder().warmStart(WarmStart.of(new double[3])).build();
    String message =
        assertThrows(InvalidProblemException.class, () -> Solver.solve(lasso(1), settings))
            .getMessage();
    assertEquals("the length of the warm start's x: expected 60, found 3", message);
  }

  @Test
  void aClosedSessionRefusesToSolve() {
    Session session = new Session(Settings.defaults());
    session.close();
    assertThrows(IllegalStateException.class, () -> session.solve(lasso(1)));
  }
}
