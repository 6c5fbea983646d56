package org.dpadmm.backend.cuda;

import jcuda.driver.CUdeviceptr;

/** Converts between JCuda's pointers and the plain addresses that kernels take. */
final class DeviceAddress extends CUdeviceptr {
  static CUdeviceptr at(long address) {
    return new CUdeviceptr().withByteOffset(address);
  }

  long value() {
    return getNativePointer();
  }
}
