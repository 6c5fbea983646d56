package org.dpadmm.backend.cpu;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import org.dpadmm.internal.host.HostProducts;

/**
 * Brings SIMD loops into service without slowing the solve.
 *
 * <p>Until the optimising compiler has been over it, Vector API code boxes every vector and is many
 * times slower than a plain loop. So a background thread rehearses it on toy data, and hands it
 * over only when a rehearsal allocates nothing. On a JVM where that never happens, the scalar loops
 * stay.
 */
final class Simd implements AutoCloseable {
  /**
   * A loop written on the Vector API. It takes a range of whole lanes, and sums that start at 0.
   */
  interface Twin<P> extends Loop<P> {
    /** Operands of {@link #TOY_SIZE} entries to rehearse on. */
    P toy();
  }

  /** The length of rehearsal data. */
  static final int TOY_SIZE = 64;

  /**
   * Enough rounds to make the loops hot. Later ones only look whether the compiler has finished.
   */
  private static final int BUSY_ROUNDS = 130;

  private static final int MOST_ROUNDS = 1500;
  private static final long REST_NANOS = 50_000;

  private final boolean allowed;
  private volatile boolean closed;

  Simd(boolean allowed) {
    this.allowed = allowed;
  }

  /** Why there will be no SIMD, as far as can be told without starting the Vector API. */
  private static Optional<String> obstacle() {
    if (!isPresent("jdk.incubator.vector.DoubleVector")) {
      return Optional.of("start Java with --add-modules jdk.incubator.vector");
    }
    if (!isPresent("com.sun.management.ThreadMXBean")) {
      return Optional.of("this Java runtime lacks the module jdk.management");
    }
    return Optional.empty();
  }

  /** Whether SIMD can be used, and if not, why. */
  static String describe() {
    Optional<String> obstacle = obstacle();
    if (obstacle.isPresent()) {
      return "no SIMD (" + obstacle.get() + ")";
    }
    return SimdLanes.inHardware() ? "256-bit SIMD" : "no SIMD (it needs 256-bit vectors)";
  }

  static HostVec toyVector() {
    return new HostVec(HostProducts.filled(TOY_SIZE, 1), 0, TOY_SIZE);
  }

  /** Starts to prepare a family's twin, and returns at once. */
  void prepare(Tiered<?> family) {
    if (allowed && obstacle().isEmpty()) {
      Thread thread = new Thread(() -> promoteWhenCompiled(family), "dpadmm-simd");
      thread.setDaemon(true);
      thread.start();
    }
  }

  /** Returns whether the family now runs on its twin. */
  <P> boolean promoteWhenCompiled(Tiered<P> family) {
    try {
      if (!SimdLanes.inHardware()) {
        return false;
      }
      Twins<P> twins = new Twins<>(family.scalarLoops());
      for (int round = 0; round < MOST_ROUNDS && !closed; round++) {
        if (Allocation.isAbsentFrom(twins)) {
          family.promote(twins);
          return true;
        }
        if (round >= BUSY_ROUNDS) {
          LockSupport.parkNanos((round - BUSY_ROUNDS) * REST_NANOS);
        }
      }
      return false;
    } catch (ReflectiveOperationException | LinkageError | RuntimeException e) {
      // An incubating API may change in a later JDK; the scalar loops give the same results.
      return false;
    }
  }

  private static boolean isPresent(String className) {
    try {
      Class.forName(className, false, Simd.class.getClassLoader());
      return true;
    } catch (ClassNotFoundException | LinkageError e) {
      return false;
    }
  }

  @Override
  public void close() {
    closed = true;
  }

  /** Apart, so that only a rehearsal loads the management classes. */
  private static final class Allocation {
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    static boolean isAbsentFrom(Twins<?> twins) {
      long before = THREADS.getCurrentThreadAllocatedBytes();
      twins.rehearse();
      return before >= 0 && THREADS.getCurrentThreadAllocatedBytes() == before;
    }
  }
}
