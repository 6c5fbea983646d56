package org.dpadmm;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

class ComplexityBoundTest {
  /**
   * β(c) = 1 + 4c, B = 1, κ₁ = κ₂ = 2, κ₃ = 6, κ₄ = 1 and τ₂ = β, so T(c, 1) = 2 + 4c + (√β/2 +
   * 6√c)². That is 56.7, 109.7 and 215.7 at c = 1, 2 and 4.
   */
  @Test
  void matchesACaseThatCanBeFollowedOnPaper() {
    ComplexityBound bound =
        ComplexityBound.builder()
            .blockNorms(1)
            .weakConvexity(0)
            .coupling(0)
            .gradientBound(1)
            .lipschitzOfH(0)
            .objectiveRange(1)
            .diameter(1)
            .slaterDistance(1)
            .smallestSingularValue(1)
            .largestViolation(1)
            .stepSize(1)
            .penalty(1)
            .startAccuracy(0)
            .dampening(1)
            .build();
    double atOne = 6 + Math.pow(Math.sqrt(5) / 2 + 6, 2);

    assertEquals(57, bound.sweepsAtPenalty(1, 1));
    assertClose(Math.sqrt(atOne), bound.sufficientPenalty(1));
    assertEquals(3, bound.rounds(1));
    assertEquals(57 + 110 + 216, bound.sweeps(1, 1));
    assertClose(4 * Math.pow(atOne, 1.5), bound.sweepsInClosedForm(1, 1));
  }

  /** The values are (15) to (20) in 50-digit decimal arithmetic. */
  @Test
  void matchesACaseInWhichEveryConstantCounts() {
    ComplexityBound bound = general().build();

    assertEquals(83_922_715_089.0, bound.sweepsAtPenalty(0.5, 0.01));
    assertClose(2691699.171147895, bound.sufficientPenalty(0.001));
    assertClose(10766.79668459158, bound.infeasibilityAtPenalty(0.5));
    assertEquals(24, bound.rounds(0.001));
    assertClose(1.778104058374887 * 1e17, bound.sweeps(0.01, 0.001));
    assertClose(7.800807368599665 * 1e17, bound.sweepsInClosedForm(0.01, 0.001));
  }

  @Test
  void growsAsTheInverseCubeOfTheTolerance() {
    ComplexityBound bound = general().build();
    for (double tolerance = 0x1p-4; tolerance > 1e-9; tolerance /= 2) {
      double sweeps = bound.sweeps(tolerance, tolerance);
      assertEquals(8, bound.sweeps(tolerance / 2, tolerance / 2) / sweeps, 0.01);
      assertTrue(sweeps <= bound.sweepsInClosedForm(tolerance, tolerance));
    }
  }

  @Test
  void refusesConstantsForWhichTheTheoremSaysNothing() {
    Refusal.expect("needs stepSize", () -> ComplexityBound.builder().blockNorms(1).build());
    Refusal.expect("below 1 / weakConvexity", () -> general().stepSize(1.25).build());
    Refusal.expect("(14)", () -> general().relaxation(0.31).build());
    Refusal.expect("(14)", () -> general().dampening(0.4));
    Refusal.expect("slaterDistance", () -> general().slaterDistance(0));
    Refusal.expect("diameter", () -> general().diameter(Double.POSITIVE_INFINITY));
    Refusal.expect("feasibility", () -> general().build().sweeps(0.1, 0));
  }

  private static ComplexityBound.Builder general() {
    return ComplexityBound.builder()
        .blockNorms(1, 1.5, 2)
        .weakConvexity(0.8)
        .coupling(0.3)
        .gradientBound(5)
        .lipschitzOfH(0.7)
        .objectiveRange(11)
        .diameter(4)
        .slaterDistance(0.6)
        .smallestSingularValue(1.2)
        .largestViolation(9)
        .stepSize(0.5)
        .penalty(0.25)
        .startAccuracy(0.4)
        .multiplierNorm(1.3)
        .dampening(0.75)
        .relaxation(0.2);
  }

  private static void assertClose(double expected, double found) {
    assertEquals(expected, found, 1e-12 * expected);
  }
}
