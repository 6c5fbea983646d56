package org.dpadmm.conformance;

import java.util.List;
import org.dpadmm.spi.Backend;
import org.dpadmm.spi.Backends;

/** Runs checks on both backends and compares what they leave behind. */
final class Examiner implements AutoCloseable {
  private final Subject oracle;
  private final Subject candidate;

  Examiner(Backend backend, int device) {
    oracle = new Subject(Backends.named("reference"), 0);
    candidate = new Subject(backend, device);
  }

  CheckResult examine(Check check) {
    CheckResult worst = new CheckResult(check.name(), 0, check.tolerance(), "");
    for (Check.Case one : check.cases()) {
      List<Trial.Reading> expected = Trial.run(oracle, one);
      try {
        List<Trial.Reading> actual = Trial.run(candidate, one);
        for (int k = 0; k < Math.min(expected.size(), actual.size()); k++) {
          worst = worseOf(worst, one.label(), expected.get(k), actual.get(k));
        }
        if (worst.passed() && actual.size() != expected.size()) {
          return failure(check, one, actual.size() + " readings, not " + expected.size());
        }
      } catch (RuntimeException e) {
        return failure(check, one, "threw " + e);
      }
    }
    return worst;
  }

  static double error(double expected, double actual) {
    if (expected == actual || (Double.isNaN(expected) && Double.isNaN(actual))) {
      return 0;
    }
    double error = Math.abs(actual - expected) / Math.max(1, Math.abs(expected));
    return Double.isNaN(error) ? Double.POSITIVE_INFINITY : error;
  }

  private static CheckResult worseOf(
      CheckResult worst, String label, Trial.Reading expected, Trial.Reading actual) {
    double[] want = expected.values();
    double[] got = actual.values();
    double largest = worst.error();
    int at = -1;
    for (int i = 0; i < Math.min(want.length, got.length); i++) {
      double error = error(want[i], got[i]);
      if (error > largest) {
        largest = error;
        at = i;
      }
    }
    if (at < 0) {
      return worst;
    }
    String place = label + ": " + expected.name() + "[" + (at - expected.origin()) + "]";
    String detail = place + " is " + got[at] + ", not " + want[at];
    return new CheckResult(worst.name(), largest, worst.tolerance(), detail);
  }

  private static CheckResult failure(Check check, Check.Case one, String what) {
    return new CheckResult(
        check.name(), Double.POSITIVE_INFINITY, check.tolerance(), one.label() + ": " + what);
  }

  @Override
  public void close() {
    oracle.close();
    candidate.close();
  }
}
