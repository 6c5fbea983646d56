package org.dpadmm.benchmarks.kernels;

import java.util.SplittableRandom;
import org.dpadmm.internal.host.HostProducts;
import org.dpadmm.spi.Backend;
import org.dpadmm.spi.Backends;
import org.dpadmm.spi.Device;
import org.dpadmm.spi.LinearOps;
import org.dpadmm.spi.Vec;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/** A benchmark on an open backend. */
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and calls open.
public abstract class BackendBenchmark extends KernelBenchmark {
  @Param({"reference", "cpu", "opencl", "cuda"})
  public String backend;

  /** The device's index, or −1 for the backend's first GPU, else its first device. */
  @Param("-1")
  public int device;

  LinearOps ops;
  private final SplittableRandom random = new SplittableRandom(1);
  private Vec single;

  /** Allocates what the benchmark works on. */
  abstract void prepare();

  /** Opens the backend. */
  @Setup
  public void open() {
    Backend chosen = Backends.named(backend);
    int firstGpu =
        chosen.devices().stream()
            .filter(one -> one.gpu() && one.doublePrecision())
            .mapToInt(Device::index)
            .findFirst()
            .orElse(0);
    ops = chosen.open(device < 0 ? firstGpu : device, threads);
    single = ops.vector(1);
    prepare();
  }

  /** Frees the backend. */
  @TearDown
  public void close() {
    ops.close();
  }

  /** Waits for a device to finish, by a blocking read that is part of the time measured. */
  final double finish() {
    return ops.onHost() ? 0 : ops.maxAbs(single);
  }

  final double[] uniform(int size, double low, double high) {
    return random.doubles(size, low, high).toArray();
  }

  final Vec signed(int size) {
    return ops.vectorOf(uniform(size, -1, 1));
  }

  final Vec positive(int size) {
    return ops.vectorOf(uniform(size, 0.5, 2));
  }

  final Vec constant(int size, double value) {
    return ops.vectorOf(HostProducts.filled(size, value));
  }
}
