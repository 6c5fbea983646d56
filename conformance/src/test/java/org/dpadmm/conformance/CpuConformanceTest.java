package org.dpadmm.conformance;

import org.dpadmm.backend.cpu.CpuVariant;
import org.dpadmm.spi.Backend;

class CpuConformanceTest extends BackendConformance {
  @Override
  protected Backend backend() {
    return new CpuVariant(2, true);
  }
}
