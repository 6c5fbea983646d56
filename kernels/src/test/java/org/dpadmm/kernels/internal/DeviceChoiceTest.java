package org.dpadmm.kernels.internal;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.dpadmm.BackendUnavailableException;
import org.dpadmm.spi.Device;
import org.junit.jupiter.api.Test;

class DeviceChoiceTest {
  @Test
  void aDeviceWithoutDoublePrecisionIsRefusedByName() {
    List<Device> devices = List.of(new Device(0, "Laptop GPU", true, false, 1 << 30));
    String message =
        assertThrows(BackendUnavailableException.class, () -> DeviceChoice.of("opencl", devices, 0))
            .getMessage();
    assertTrue(message.startsWith("Laptop GPU has no double precision"), message);
  }
}
