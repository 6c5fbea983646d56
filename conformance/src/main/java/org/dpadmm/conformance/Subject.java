package org.dpadmm.conformance;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.dpadmm.spi.Backend;
import org.dpadmm.spi.LinearOps;
import org.dpadmm.spi.Vec;

/** An open backend, with buffers that cases share because a vector cannot be freed by itself. */
final class Subject implements AutoCloseable {
  private final Backend backend;
  private final int device;
  private final LinearOps ops;
  private final Map<Integer, List<Vec>> buffers = new HashMap<>();

  Subject(Backend backend, int device) {
    this.backend = backend;
    this.device = device;
    ops = backend.open(device, threads());
  }

  /** At least two, so that threaded code is checked on any machine. */
  static int threads() {
    return Math.max(2, Runtime.getRuntime().availableProcessors());
  }

  Backend backend() {
    return backend;
  }

  int device() {
    return device;
  }

  LinearOps ops() {
    return ops;
  }

  /** The buffer of this number among those of this size. */
  Vec buffer(int size, int number) {
    List<Vec> sameSize = buffers.computeIfAbsent(size, unused -> new ArrayList<>());
    while (sameSize.size() <= number) {
      sameSize.add(ops.vector(size));
    }
    return sameSize.get(number);
  }

  @Override
  public void close() {
    ops.close();
  }
}
