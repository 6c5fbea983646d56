package org.dpadmm.backend.opencl;

import org.dpadmm.spi.Backend;
import org.dpadmm.conformance.BackendConformance;

class OpenClConformanceTest extends BackendConformance {
  @Override
  protected Backend backend() {
    return Installed.backend();
  }
}
