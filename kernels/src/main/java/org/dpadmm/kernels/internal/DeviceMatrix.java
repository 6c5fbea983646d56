package org.dpadmm.kernels.internal;

import org.dpadmm.spi.Entries;
import org.dpadmm.spi.Mat;

/** A matrix on a device. */
interface DeviceMatrix extends Mat, Resident {
  /** As {@link org.dpadmm.spi.Primitives#multiply}, with sizes that agree and are not 0. */
  void multiply(
      Launcher launcher,
      Entries entries,
      boolean transposed,
      DeviceVec x,
      double beta,
      DeviceVec y);
}
