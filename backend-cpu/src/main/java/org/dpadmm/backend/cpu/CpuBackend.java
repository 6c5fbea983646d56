package org.dpadmm.backend.cpu;

import java.util.List;
import org.dpadmm.spi.Backend;
import org.dpadmm.spi.Device;
import org.dpadmm.spi.LinearOps;

/** The default backend. */
public final class CpuBackend implements Backend {
  /** Creates the backend. */
  public CpuBackend() {}

  @Override
  public String name() {
    return "cpu";
  }

  @Override
  public List<Device> devices() {
    return HostDevice.named("this machine's processor");
  }

  @Override
  public LinearOps open(int device, int threads) {
    HostDevice.require(name(), device);
    return new ReferenceOps();
  }
}
