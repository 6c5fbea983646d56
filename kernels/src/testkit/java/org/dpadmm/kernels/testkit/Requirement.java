package org.dpadmm.kernels.testkit;

import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Assumptions;

/** Something outside the project that a test needs. */
public final class Requirement {
  private Requirement() {}

  /** Skips the test with a visible reason. Where CI=true a skip would hide a gap, so it fails. */
  public static void require(boolean present, String missing) {
    if (present) {
      return;
    }
    Assertions.assertNotEquals("true", System.getenv("CI"), "CI must not skip: " + missing);
    System.err.println("Skipped: " + missing);
    Assumptions.abort(missing);
  }
}
