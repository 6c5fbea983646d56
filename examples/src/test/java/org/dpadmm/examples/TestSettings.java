package org.dpadmm.examples;

import static org.junit.jupiter.api.Assertions.assertFalse;

import org.dpadmm.BackendUnavailableException;
import org.dpadmm.Settings;
import org.dpadmm.spi.Backends;
import org.junit.jupiter.api.Assumptions;

final class TestSettings {
  private TestSettings() {}

  /** The defaults on a backend. A missing OpenCL skips the test, except in CI. */
  static Settings on(String backend) {
    try {
      assertFalse(Backends.named(backend).devices().isEmpty());
    } catch (BackendUnavailableException e) {
      if (backend.equals("cpu") || Boolean.parseBoolean(System.getenv("CI"))) {
        throw e;
      }
      Assumptions.abort(e.getMessage());
    }
    return Settings.builder().backend(backend).iterationLimit(100_000).build();
  }
}
