package org.dpadmm.backend.cuda;

import java.util.List;
import org.dpadmm.kernels.internal.DeviceChoice;
import org.dpadmm.kernels.internal.DeviceOps;
import org.dpadmm.spi.Backend;
import org.dpadmm.spi.Device;
import org.dpadmm.spi.LinearOps;

/**
 * The backend {@code cuda}: NVIDIA GPUs. It needs only their driver, and uses cuBLAS if present.
 */
public final class CudaBackend implements Backend {
  /** Loads nothing. */
  public CudaBackend() {}

  @Override
  public String name() {
    return "cuda";
  }

  @Override
  public List<Device> devices() {
    return CudaDriver.devices();
  }

  /** The host only queues work, so {@code threads} has no effect. */
  @Override
  public LinearOps open(int device, int threads) {
    return DeviceOps.on(CudaRuntime.open(DeviceChoice.of(name(), devices(), device)));
  }
}
