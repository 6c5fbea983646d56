package org.dpadmm.backend.cpu;

import java.util.ArrayList;
import java.util.List;
import org.dpadmm.spi.Vec;

/**
 * A pass of one or more loops. A later one finds in the cache the chunk that the first has read.
 */
final class LoopPass<P> extends Pass {
  /** The entries to run in scalar code before SIMD is prepared. */
  private static final long PATIENCE = 2_000_000;

  final Tiered<P> tiers;
  private final P operands;
  private final Sums sums;
  private final List<Loop<P>> chain = new ArrayList<>(4);

  LoopPass(Class<? extends Loop<P>> loops, P operands, Workers workers, Sums sums, Simd simd) {
    super(workers);
    this.operands = operands;
    this.sums = sums;
    tiers = new Tiered<>(loops, simd, PATIENCE);
  }

  /** Puts a loop ahead of the one that the next run names. */
  void first(Loop<P> loop) {
    chain.add(loop);
  }

  /** Runs over as many positions as {@code extent} has, and returns the number of chunks. */
  int run(Loop<P> loop, Vec extent) {
    chain.add(loop);
    try {
      tiers.count(extent.size());
      return runOver(extent.size(), 2L * extent.size());
    } finally {
      chain.clear();
    }
  }

  @Override
  void runRange(int from, int to, int chunk) {
    int slot = sums.open(chunk);
    for (int k = 0; k < chain.size(); k++) {
      tiers.run(chain.get(k), operands, from, to, slot);
    }
  }
}
