package org.dpadmm.tests.verdict;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import org.dpadmm.Cancellation;
import org.dpadmm.Problem;
import org.dpadmm.Regulariser;
import org.dpadmm.Result;
import org.dpadmm.Session;
import org.dpadmm.Settings;
import org.dpadmm.Smooth;
import org.dpadmm.SmoothFunction;
import org.dpadmm.Status;
import org.dpadmm.internal.host.Chunks;
import org.dpadmm.internal.model.Model;
import org.dpadmm.internal.partition.BlockPlan;
import org.dpadmm.internal.run.Limits;
import org.dpadmm.internal.run.SetUpCache;
import org.dpadmm.internal.scaling.Scaling;
import org.junit.jupiter.api.Test;

/** Scaling and slicing stop with the solve. */
class SetUpLimitsTest {
  private static final int SIZE = 40;

  @Test
  void bothEndAtOnceWhenTheSolveIsCancelled() {
    Cancellation token = new Cancellation();
    SetUpCache shared = new SetUpCache(false);
    shared.watch(new Limits(Settings.builder().cancellation(token).build()));
    Model model = Examples.convexFit(SIZE, 1).model();
    int[] halves = {0, SIZE / 2, SIZE};
    assertEquals(2, BlockPlan.of(model, halves, shared::checkLimits).size());
    token.cancel();
    assertThrows(Limits.Reached.class, () -> BlockPlan.of(model, halves, shared::checkLimits));
    assertThrows(
        Limits.Reached.class,
        () -> Scaling.equilibrate(model, new double[SIZE], shared, Chunks.SERIAL));
  }

  /** The function's second call comes from the scaling, which interrupts the first solve. */
  @Test
  void aSessionKeepsNothingHalfMade() {
    AtomicInteger calls = new AtomicInteger();
    SmoothFunction interrupting =
        new SmoothFunction() {
          @Override
          public double value(double[] x) {
            return Arrays.stream(x).map(Math::cosh).sum();
          }

          @Override
          public void gradient(double[] x, double[] out) {
            if (calls.incrementAndGet() == 2) {
              Thread.currentThread().interrupt();
            }
            Arrays.setAll(out, j -> Math.sinh(x[j]));
          }
        };
    Problem problem =
        Examples.problem(
            2, Regulariser.free(), Smooth.custom(interrupting), Examples.row(1, 1).equalTo(2));
    try (Session session = new Session(Settings.defaults())) {
      Result stopped = session.solve(problem);
      assertTrue(Thread.interrupted());
      assertEquals(Status.INTERRUPTED, stopped.status());
      assertEquals(0, stopped.innerIterations());
      assertEquals(2 * Math.cosh(1), session.solve(problem).objective(), 1e-5);
    }
  }
}
