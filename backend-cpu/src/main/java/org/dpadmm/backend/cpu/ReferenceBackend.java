package org.dpadmm.backend.cpu;

import java.util.List;
import org.dpadmm.spi.Backend;
import org.dpadmm.spi.Device;
import org.dpadmm.spi.LinearOps;

/** Plain loops on one thread: the oracle against which every other backend is checked. */
public final class ReferenceBackend implements Backend {
  /** Creates the backend. */
  public ReferenceBackend() {}

  @Override
  public String name() {
    return "reference";
  }

  @Override
  public List<Device> devices() {
    return HostDevice.named("plain loops on one thread");
  }

  @Override
  public LinearOps open(int device, int threads) {
    HostDevice.require(name(), device);
    return new ReferenceOps();
  }
}
