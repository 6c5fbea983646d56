package org.dpadmm.backend.opencl;

import java.util.List;
import org.dpadmm.kernels.internal.DeviceOps;
import org.dpadmm.spi.Backend;
import org.dpadmm.spi.Device;
import org.dpadmm.spi.LinearOps;

/** The backend {@code opencl}: every device of every installed OpenCL platform. */
public final class OpenClBackend implements Backend {
  /** Loads nothing. */
  public OpenClBackend() {}

  @Override
  public String name() {
    return "opencl";
  }

  @Override
  public List<Device> devices() {
    return OpenClDevice.all().stream().map(OpenClDevice::description).toList();
  }

  /** The OpenCL driver chooses its own threads, so {@code threads} has no effect. */
  @Override
  public LinearOps open(int device, int threads) {
    OpenClDevice chosen = OpenClDevice.at(device);
    return DeviceOps.on(OpenClRuntime.open(chosen, chosen.isCpu()));
  }
}
