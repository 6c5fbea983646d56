package org.dpadmm.backend.cpu;

import java.util.List;
import org.dpadmm.BackendUnavailableException;
import org.dpadmm.spi.Device;

/** The one device of the backends that run in the JVM. */
final class HostDevice {
  private HostDevice() {}

  static List<Device> named(String name) {
    return List.of(new Device(0, name, false, true, Runtime.getRuntime().maxMemory()));
  }

  static void require(String backend, int device) {
    if (device != 0) {
      throw new BackendUnavailableException(
          "the " + backend + " backend has no device " + device + "; its only device is 0");
    }
  }
}
