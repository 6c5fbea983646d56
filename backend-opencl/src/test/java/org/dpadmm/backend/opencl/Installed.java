package org.dpadmm.backend.opencl;

import org.dpadmm.BackendUnavailableException;
import org.dpadmm.kernels.testkit.Requirement;
import org.dpadmm.spi.Backend;

/** The OpenCL of this machine. */
final class Installed {
  private Installed() {}

  /** The backend, if its device 0 can run. */
  static Backend backend() {
    try {
      OpenClDevice.at(0);
    } catch (BackendUnavailableException absent) {
      Requirement.require(false, absent.getMessage());
    }
    return new OpenClBackend();
  }
}
