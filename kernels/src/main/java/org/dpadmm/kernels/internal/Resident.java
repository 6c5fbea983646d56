package org.dpadmm.kernels.internal;

/** Something stored on a device. */
interface Resident {
  /** The memory that holds it. */
  DeviceMemory memory();
}
