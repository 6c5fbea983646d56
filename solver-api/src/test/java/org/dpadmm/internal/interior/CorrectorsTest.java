package org.dpadmm.internal.interior;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import org.dpadmm.Problem;
import org.dpadmm.Regulariser;
import org.dpadmm.Smooth;
import org.junit.jupiter.api.Test;

/** Correctors on a linear objective over a box, whose Newton equations are diagonal. */
class CorrectorsTest {
  private static final int SIZE = 50;

  private final double[] step = new double[SIZE];
  private final double[] curvature = new double[SIZE];
  private Iterate iterate;
  private StepLengths lengths;

  /** Aims at a share of the gap from a feasible point whose products lie so many decades apart. */
  private double aim(int seed, double decades, double share) {
    Random random = new Random(seed);
    double[] x = random.doubles(SIZE, 0.1, 0.9).toArray();
    double[] product = random.doubles(2 * SIZE).map(u -> Math.pow(10, decades * u)).toArray();
    double[] cost = new double[SIZE];
    Arrays.setAll(cost, j -> product[2 * j] / x[j] - product[2 * j + 1] / (1 - x[j]));
    Problem problem =
        Problem.builder()
            .block("x", SIZE, Regulariser.box(0, 1))
            .minimise(Smooth.linear(cost))
            .build();
    iterate = new Iterate(Lifting.lift(problem.model(), null).problem(), 0);
    System.arraycopy(x, 0, iterate.point, 0, SIZE);
    BoundSlacks bounds = iterate.bounds;
    Arrays.setAll(bounds.slack, s -> bounds.room(s, x));
    Arrays.setAll(bounds.multiplier, s -> product[s] / bounds.slack[s]);
    iterate.measure();
    Arrays.fill(curvature, 0);
    bounds.addCurvature(curvature, null);
    lengths = new StepLengths(iterate);
    double centre = share * iterate.meanGap();
    bounds.aim(centre, false);
    solve();
    return centre;
  }

  private void solve() {
    Arrays.setAll(step, j -> -iterate.residual[j]);
    iterate.bounds.addRightSide(step);
    Arrays.setAll(step, j -> step[j] / curvature[j]);
    iterate.bounds.recoverStep(step);
    lengths.measure();
  }

  /** Corrects the direction, which must then still be the one that its targets call for. */
  private void correct(double centre) {
    new Correctors(iterate, step, lengths, this::solve).apply(centre, 4);
    double[] corrected = step.clone();
    double[] multiplierStep = iterate.bounds.multiplierStep.clone();
    double length = lengths.shorter();
    solve();
    assertArrayEquals(step, corrected, 1e-9);
    assertArrayEquals(iterate.bounds.multiplierStep, multiplierStep, 1e-6);
    assertEquals(lengths.shorter(), length, 1e-9);
  }

  @Test
  void shortStepsGetLongerAndNeverShorter() {
    double gain = 0;
    int seeds = 50;
    for (int seed = 0; seed < seeds; seed++) {
      double centre = aim(seed, 3, 0.1);
      assertTrue(lengths.shorter() < InteriorTuning.NEARLY_FULL_STEP);
      double before = lengths.primal + lengths.dual;
      correct(centre);
      assertTrue(lengths.primal + lengths.dual >= before - 1e-9, "seed " + seed);
      gain += lengths.primal + lengths.dual - before;
    }
    assertTrue(gain / seeds > 0.05, "a mean gain of " + gain / seeds);
  }

  @Test
  void aFullStepIsAimedAtALowerGap() {
    double centre = aim(0, 0, 0.7);
    assertEquals(1, lengths.shorter());
    double before = lengths.gapLeft();
    correct(centre);
    assertTrue(lengths.gapLeft() < before / 2, lengths.gapLeft() + " of the gap is left");
  }
}
