package org.dpadmm.kernels.internal;

import java.util.stream.IntStream;
import org.dpadmm.spi.GroupKind;
import org.dpadmm.spi.Indices;
import org.dpadmm.spi.Vec;

/** Positions on a device. Read as the starts of groups, the large groups are listed beside them. */
final class DeviceIndices implements Indices, Resident {
  /** On a GPU, the most entries of a group that one thread takes alone. */
  private static final int SMALL_GROUP = 32;

  private final DeviceMemory memory;
  private final int size;
  private final int last;
  private final long positions;
  private final int smallSize;
  private final int largeCount;
  private final long largeGroups;

  DeviceIndices(DeviceMemory memory, int[] values) {
    for (int k = 0; k < values.length; k++) {
      if (values[k] <= (k == 0 ? -1 : values[k - 1])) {
        throw new IllegalArgumentException("positions must increase from 0, but not so at " + k);
      }
    }
    this.memory = memory;
    size = values.length;
    last = size == 0 ? -1 : values[size - 1];
    positions = memory.store(values);
    int small = memory.runtime().layout().serial() ? WorkLayout.SERIAL_GRAIN : SMALL_GROUP;
    int[] large =
        IntStream.range(0, size - 1).filter(g -> values[g + 1] - values[g] > small).toArray();
    smallSize = small;
    largeCount = large.length;
    largeGroups = largeCount == 0 ? positions : memory.store(large);
  }

  @Override
  public DeviceMemory memory() {
    return memory;
  }

  @Override
  public int size() {
    return size;
  }

  void gather(Launcher launcher, Vec from, Vec to) {
    launcher.over(Kernel.GATHER, size).buffer(positions);
    launcher.vector(from, reaching(from)).vector(to).run();
  }

  void scatterAdd(Launcher launcher, Vec from, Vec to) {
    launcher.over(Kernel.SCATTER_ADD, size).buffer(positions);
    launcher.vector(from).vector(to, reaching(to)).run();
  }

  void proxGroups(
      Launcher launcher, GroupKind kind, Vec parameter, double scale, Vec metric, Vec x) {
    int groups = Math.max(0, size - 1);
    int entries = Math.max(0, last);
    WorkLayout layout = memory.runtime().layout();
    int shares = groups == largeCount ? 0 : layout.groupsFor(layout.serial() ? entries : groups);
    launcher.over(Kernel.PROX_GROUPS, groups).choice(kind).buffer(positions);
    launcher.integer(smallSize).integer(largeCount).buffer(largeGroups);
    launcher.vector(parameter).real(scale).vector(metric, entries).vector(x, entries);
    launcher.run(largeCount + shares);
  }

  /** The size that a vector needs to hold every position, or its own if that is more. */
  private long reaching(Vec vector) {
    return Math.max(vector.size(), last + 1L);
  }
}
