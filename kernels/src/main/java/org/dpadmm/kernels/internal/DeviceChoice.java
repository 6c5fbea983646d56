package org.dpadmm.kernels.internal;

import java.util.List;
import java.util.stream.Collectors;
import org.dpadmm.BackendUnavailableException;
import org.dpadmm.spi.Device;

/** Checks a user's choice of device. */
public final class DeviceChoice {
  private DeviceChoice() {}

  /**
   * The device at this index.
   *
   * @throws BackendUnavailableException if there is none, or it lacks double precision
   */
  public static Device of(String backend, List<Device> devices, int index) {
    if (index < 0 || index >= devices.size()) {
      String known =
          devices.stream()
              .map(d -> d.index() + " (" + d.name() + ")")
              .collect(Collectors.joining(", "));
      throw new BackendUnavailableException(
          backend + " has no device " + index + ", only " + known);
    }
    Device device = devices.get(index);
    if (!device.doublePrecision()) {
      throw new BackendUnavailableException(
          device.name() + " has no double precision; choose another device or the cpu backend");
    }
    return device;
  }
}
