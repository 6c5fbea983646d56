package org.dpadmm.kernels.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.List;
import org.dpadmm.conformance.CheckResult;
import org.dpadmm.conformance.Conformance;
import org.dpadmm.spi.Backend;
import org.dpadmm.spi.Backends;

/** A program that runs the conformance kit on a backend's device 0. */
public final class ConformanceRun {
  private ConformanceRun() {}

  /** Takes the backend's name and the size. */
  public static void main(String[] arguments) {
    assertConforms(Backends.named(arguments[0]), 0, Conformance.Size.valueOf(arguments[1]));
  }

  /** Fails with every check that failed. */
  public static void assertConforms(Backend backend, int device, Conformance.Size size) {
    List<CheckResult> results = Conformance.run(backend, device, size, unused -> {});
    assertFalse(results.isEmpty());
    assertEquals(List.of(), results.stream().filter(result -> !result.passed()).toList());
  }
}
