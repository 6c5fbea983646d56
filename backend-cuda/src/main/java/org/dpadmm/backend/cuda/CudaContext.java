package org.dpadmm.backend.cuda;

import static org.dpadmm.backend.cuda.CudaDriver.check;

import java.util.function.IntSupplier;
import jcuda.driver.CUcontext;
import jcuda.driver.CUdevice;
import jcuda.driver.JCudaDriver;

/**
 * A hold on a device's primary context, which solves share. It is current only during a call, so
 * that a solve may change threads and the caller's own CUDA state stays as it was.
 */
final class CudaContext {
  private final CUdevice device;
  private final CUcontext context = new CUcontext();
  private final CUcontext popped = new CUcontext();

  CudaContext(int index) {
    device = CudaDriver.handle(index);
    check(JCudaDriver.cuDevicePrimaryCtxRetain(context, device), "cuDevicePrimaryCtxRetain");
  }

  /** Returns the status of a call made with the context current. */
  int status(IntSupplier call) {
    check(JCudaDriver.cuCtxPushCurrent(context), "cuCtxPushCurrent");
    try {
      return call.getAsInt();
    } finally {
      JCudaDriver.cuCtxPopCurrent(popped);
    }
  }

  /** Makes a driver call that must succeed. */
  void run(String name, IntSupplier call) {
    check(status(call), name);
  }

  void release() {
    check(JCudaDriver.cuDevicePrimaryCtxRelease(device), "cuDevicePrimaryCtxRelease");
  }
}
