package org.dpadmm.spi;

import java.util.List;
import org.dpadmm.BackendUnavailableException;

/**
 * A place where the driver can run, found by {@link java.util.ServiceLoader}. Constructing one and
 * asking its name must be cheap and load no native library.
 */
public interface Backend {
  /** The name by which users choose it. */
  String name();

  /**
   * Lists the devices in index order.
   *
   * @throws BackendUnavailableException if there is none, with the cause and what to install
   */
  List<Device> devices();

  /**
   * Opens a device. Instances are independent, so solves can run side by side.
   *
   * @param device an index into {@link #devices()}
   * @param threads the most host threads to use, at least 1
   * @throws BackendUnavailableException if the device cannot run
   */
  LinearOps open(int device, int threads);
}
