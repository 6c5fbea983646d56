package org.dpadmm.kernels.internal;

/**
 * How the kernels share work. It depends on the kind of device and on sizes, never on the number of
 * cores, so the order of every sum is fixed.
 *
 * @param serial whether a work-group is one thread on a contiguous range, as suits a CPU
 * @param groupSize the threads of a work-group, a power of two
 */
public record WorkLayout(boolean serial, int groupSize) {
  /** The layout for a CPU. */
  public static final WorkLayout SERIAL = new WorkLayout(true, 1);

  // prelude.cl has the same two.
  static final int MAX_GROUP = 256;
  static final int TILE = 1024;

  /** The entries that make a serial work-group worth its scheduling. */
  static final int SERIAL_GRAIN = 16_384;

  private static final int WARP = 32;

  /** The layout for a GPU on which every kernel can run this many threads in a work-group. */
  public static WorkLayout parallel(long largestGroup) {
    return new WorkLayout(false, Integer.highestOneBit((int) Math.min(largestGroup, MAX_GROUP)));
  }

  /** The work-groups that fill a device; beyond them each takes more entries. */
  int fullGroups() {
    return serial ? 256 : 1024;
  }

  /** The work-groups for a pass over this many entries, at least 1. */
  int groupsFor(long entries) {
    long wanted = ceilDiv(entries, serial ? SERIAL_GRAIN : groupSize);
    return (int) Math.max(1, Math.min(wanted, fullGroups()));
  }

  /** How many neighbouring threads read along a row of this length: a power of two. */
  int lanesFor(int length) {
    int lanes = 1;
    while (lanes < Math.min(length, Math.min(WARP, groupSize))) {
      lanes *= 2;
    }
    return lanes;
  }

  static long ceilDiv(long dividend, long divisor) {
    return (dividend + divisor - 1) / divisor;
  }
}
