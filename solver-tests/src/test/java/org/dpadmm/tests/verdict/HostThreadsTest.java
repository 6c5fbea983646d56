package org.dpadmm.tests.verdict;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.ArrayList;
import java.util.Objects;
import java.util.Random;
import org.dpadmm.Matrix;
import org.dpadmm.Problem;
import org.dpadmm.Regulariser;
import org.dpadmm.Settings;
import org.dpadmm.Smooth;
import org.dpadmm.Status;
import org.dpadmm.formats.Families;
import org.dpadmm.internal.host.Chunks;
import org.dpadmm.internal.host.HostProducts;
import org.dpadmm.internal.model.Model;
import org.dpadmm.internal.run.Answer;
import org.dpadmm.internal.run.Budget;
import org.dpadmm.internal.run.Limits;
import org.dpadmm.internal.run.Run;
import org.dpadmm.internal.run.SetUpCache;
import org.dpadmm.internal.scaling.Scaling;
import org.dpadmm.internal.termination.CheckedPoint;
import org.dpadmm.internal.termination.Termination;
import org.junit.jupiter.api.Test;

/** Scaling and the check on problems large enough to be cut into chunks for the threads. */
class HostThreadsTest {
  private static final int SIZE = 140_001;

  @Test
  void scalesAndResidualsDoNotDependOnTheThreads() {
    Model model = Families.generate("ncvxqp4", SIZE, 0).model();
    double[] x = new Random(1).doubles(model.variableCount(), 1, 2).toArray();
    double[] y = new Random(2).doubles(model.rowCount(), -1, 1).toArray();
    Scaling one = Scaling.equilibrate(model, x, new SetUpCache(false), Chunks.SERIAL);
    Scaling two = Scaling.equilibrate(model, x, new SetUpCache(false), new Chunks(2));
    Answer point = check(model, 1).check(x, y, y);
    CheckedPoint alone = check(model, 1).examine(point);
    CheckedPoint shared = check(model, 2).examine(point);

    assertArrayEquals(one.column(), two.column());
    assertArrayEquals(one.row(), two.row());
    assertArrayEquals(one.curvature(), two.curvature());
    assertEquals(point.residuals(), check(model, 2).check(x, y, y).residuals());
    assertArrayEquals(alone.sizes().gradient, shared.sizes().gradient);
    assertEquals(alone.sizes().objective, shared.sizes().objective);
  }

  /** In the tiny units only the unit-free errors can see it. */
  @Test
  void oneWrongVariableFailsTheCheckWhereverItIs() {
    for (double unit : new double[] {1, 1e-12}) {
      Smooth bowl =
          Smooth.quadratic(Matrix.scaledIdentity(SIZE, unit), HostProducts.filled(SIZE, -unit));
      Termination check =
          check(
              Problem.builder().block("x", SIZE, Regulariser.free()).minimise(bowl).build().model(),
              2);
      double[] none = {};
      assertEquals(Status.SOLVED, check.check(HostProducts.filled(SIZE, 1), none, none).status());
      for (int j : new int[] {0, 16_383, 16_384, SIZE - 1}) {
        double[] x = HostProducts.filled(SIZE, 1);
        x[j] += 1e-3;
        assertEquals(Status.STALLED, check.check(x, none, none).status(), unit + " at " + j);
      }
    }
  }

  @Test
  void aFailureInAChunkReachesTheCaller() {
    Chunks.Loop failing = (from, to) -> Objects.checkIndex(to, SIZE);
    assertThrows(IndexOutOfBoundsException.class, () -> new Chunks(2).forEach(SIZE, failing));
  }

  private static Termination check(Model model, int threads) {
    Settings settings = Settings.builder().threads(threads).build();
    Budget budget = new Budget(new Limits(settings), 1, model);
    return Termination.of(new Run(model, settings, 0, budget, new ArrayList<>()));
  }
}
