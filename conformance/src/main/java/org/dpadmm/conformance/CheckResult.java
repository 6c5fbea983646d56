package org.dpadmm.conformance;

/**
 * The outcome of one check.
 *
 * @param name what was checked
 * @param error the largest |value − reference| / max(1, |reference|). It is infinite if the backend
 *     threw, or if only one side is NaN or infinite.
 * @param tolerance the largest error that passes
 * @param detail where the largest error arose, for people to read; empty if there was none
 */
public record CheckResult(String name, double error, double tolerance, String detail) {
  /** Whether the error is within the tolerance. */
  public boolean passed() {
    return error <= tolerance;
  }
}
