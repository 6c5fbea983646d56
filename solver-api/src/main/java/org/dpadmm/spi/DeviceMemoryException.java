package org.dpadmm.spi;

import java.util.Locale;
import org.dpadmm.BackendUnavailableException;

/** The problem does not fit in a device's memory. */
public final class DeviceMemoryException extends BackendUnavailableException {
  private static final long serialVersionUID = 1L;

  /**
   * Creates the exception.
   *
   * @param neededBytes what is allocated so far plus the request that failed
   * @param totalBytes the device's capacity
   */
  public DeviceMemoryException(String device, long neededBytes, long totalBytes) {
    super(
        String.format(
            Locale.ROOT,
            "out of memory on %s: at least %.1f MiB needed, and the device has %.1f MiB in all",
            device,
            neededBytes / 1048576.0,
            totalBytes / 1048576.0));
  }
}
