package org.dpadmm.examples;

import static org.dpadmm.examples.CustomTerms.COUNTS;
import static org.dpadmm.examples.CustomTerms.LARGEST_RISE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import org.dpadmm.GradientChecker;
import org.dpadmm.Result;
import org.junit.jupiter.api.Test;

class CustomTermsTest {
  private static final int SIZE = COUNTS.length;

  @OnEachBackend
  void fitsARisingRateUpToItsLimit(String backend) {
    Result result = CustomTerms.solve(TestSettings.on(backend));

    double[] x = result.x();
    new Stationarity(result)
        .row(Double.NEGATIVE_INFINITY, j -> j == 0 ? -1 : j == SIZE - 1 ? 1 : 0, LARGEST_RISE)
        .verify(
            Plain.vector(SIZE, j -> Math.exp(x[j]) - COUNTS[j]),
            (z, step) -> Plain.vector(SIZE, j -> isotonic(z, j)));
    assertEquals(LARGEST_RISE, x[SIZE - 1] - x[0], 1e-5);
  }

  @Test
  void itsFunctionsPassTheChecker() {
    assertTrue(GradientChecker.check(new CustomTerms.Poisson(COUNTS), new double[SIZE]).passed());
    assertTrue(GradientChecker.checkProx(new CustomTerms.Rising(), SIZE).passed());
  }

  /** The max-min formula for one entry of an isotonic regression. */
  private static double isotonic(double[] z, int at) {
    double largest = Double.NEGATIVE_INFINITY;
    for (int from = 0; from <= at; from++) {
      double smallest = Double.POSITIVE_INFINITY;
      for (int to = at + 1; to <= SIZE; to++) {
        smallest = Math.min(smallest, Arrays.stream(z, from, to).sum() / (to - from));
      }
      largest = Math.max(largest, smallest);
    }
    return largest;
  }
}
