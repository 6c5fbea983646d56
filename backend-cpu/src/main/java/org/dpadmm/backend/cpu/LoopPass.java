package org.dpadmm.backend.cpu;

import java.util.ArrayList;
import java.util.List;
import org.dpadmm.spi.Vec;

/**
 * A pass of one or more loops. A later one finds in the cache the chunk that the first has read.
 */
final class LoopPass<P> extends Pass {
  private final P operands;
  private final Sums sums;
  private final List<Tiered<P>> chain = new ArrayList<>(4);

  LoopPass(P operands, Workers workers, Sums sums) {
    super(workers);
    this.operands = operands;
    this.sums = sums;
  }

  /** Puts a loop ahead of the one that the next run names. */
  void first(Tiered<P> loop) {
    chain.add(loop);
  }

  /** Runs over as many positions as {@code extent} has, and returns the number of chunks. */
  int run(Tiered<P> loop, Vec extent) {
    chain.add(loop);
    try {
      for (int k = 0; k < chain.size(); k++) {
        chain.get(k).count(extent.size());
      }
      return runOver(extent.size(), 2L * extent.size());
    } finally {
      chain.clear();
    }
  }

  @Override
  void runRange(int from, int to, int chunk) {
    int slot = sums.open(chunk);
    for (int k = 0; k < chain.size(); k++) {
      chain.get(k).run(operands, from, to, slot);
    }
  }
}
