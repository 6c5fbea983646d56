package org.dpadmm.backend.opencl;

import org.dpadmm.conformance.BackendConformance;
import org.dpadmm.spi.Backend;

class OpenClConformanceTest extends BackendConformance {
  @Override
  protected Backend backend() {
    return Installed.backend();
  }
}
