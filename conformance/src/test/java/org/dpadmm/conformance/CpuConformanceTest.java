package org.dpadmm.conformance;

import org.dpadmm.spi.Backend;
import org.dpadmm.spi.Backends;

class CpuConformanceTest extends BackendConformance {
  @Override
  protected Backend backend() {
    return Backends.named("cpu");
  }
}
