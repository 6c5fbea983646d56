package org.dpadmm.backend.cpu;

import org.jspecify.annotations.Nullable;

/**
 * An enum of loops that start in scalar code, and move to their SIMD twins once there has been
 * enough work to repay compiling those. Both give the same bits, so the moment is immaterial.
 */
final class Tiered<P> {
  private final Class<? extends Loop<P>> scalarLoops;
  private final Simd simd;
  private final long patience;
  private long work;
  private volatile @Nullable Twins<P> twins;

  /** Creates the family. {@code patience} is the number of entries to run in scalar code first. */
  Tiered(Class<? extends Loop<P>> scalarLoops, Simd simd, long patience) {
    this.scalarLoops = scalarLoops;
    this.simd = simd;
    this.patience = patience;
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

  /** Runs a loop or its twin over whole lanes, then the loop over any tail. */
  void run(Loop<P> loop, P operands, int from, int to, int slot) {
    int whole = Sums.wholeLanes(to);
    if (from < whole) {
      Twins<P> ready = twins;
      if (ready == null) {
        loop.run(operands, from, whole, slot);
      } else {
        ready.run(loop.ordinal(), operands, from, whole, slot);
      }
    }
    if (whole < to) {
      loop.run(operands, whole, to, slot);
    }
  }

  Class<? extends Loop<P>> scalarLoops() {
    return scalarLoops;
  }

  void promote(Twins<P> compiled) {
    twins = compiled;
  }
}
