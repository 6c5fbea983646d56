package org.dpadmm.backend.cpu;

/**
 * A family of loops that starts in scalar code and moves to its SIMD twin once that has had enough
 * work to repay compiling, and has been compiled. Both give the same bits, so the moment is
 * immaterial.
 *
 * @param <L> the scalar class. Its twin is the subclass whose name has "Simd" in front.
 */
final class Tiered<L> {
  private final Class<L> family;
  private final Simd simd;
  private final long patience;
  private long work;
  private volatile L loops;

  /** Creates the family. {@code patience} is the number of entries to run in scalar code first. */
  Tiered(Class<L> family, L scalar, Simd simd, long patience) {
    this.family = family;
    this.simd = simd;
    this.patience = patience;
    loops = scalar;
  }

  /** Counts the entries that the caller is about to work on. */
  void count(long entries) {
    if (work < patience) {
      work += entries;
      if (work >= patience) {
        simd.prepare(this);
      }
    }
  }

  L loops() {
    return loops;
  }

  /** By name, since the class cannot be linked without the Vector API. */
  Simd.Twin newTwin() throws ReflectiveOperationException {
    String name = family.getPackageName() + ".Simd" + family.getSimpleName();
    return Class.forName(name).asSubclass(Simd.Twin.class).getDeclaredConstructor().newInstance();
  }

  void promote(Simd.Twin twin) {
    loops = family.cast(twin);
  }
}
