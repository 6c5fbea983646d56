package org.dpadmm.kernels.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.dpadmm.spi.CsrData;
import org.dpadmm.spi.Mat;
import org.dpadmm.spi.Vec;

/** The positions of a sparse matrix's entries on a device, by rows and by columns. */
final class DevicePattern implements Mat, Resident {
  private final DeviceMemory memory;
  private final int rows;
  private final int columns;
  private final int entries;
  private final long rowStart;
  private final long row;
  private final long column;
  private final long columnStart;
  private final long rowByColumn;
  private final long entryByColumn;

  DevicePattern(DeviceMemory memory, CsrData data) {
    this.memory = memory;
    rows = data.rows();
    columns = data.columns();
    entries = data.column().length;
    rowStart = memory.store(data.rowStart());
    row = memory.store(rowOfEachEntry(data));
    column = memory.store(data.column());
    // Transposing the entries' own numbers tells where each one went.
    double[] numbers = IntStream.range(0, entries).asDoubleStream().toArray();
    CsrData transpose =
        new CsrData(rows, columns, data.rowStart(), data.column(), numbers, false).transpose();
    columnStart = memory.store(transpose.rowStart());
    rowByColumn = memory.store(transpose.column());
    entryByColumn = memory.store(Arrays.stream(transpose.value()).mapToInt(k -> (int) k).toArray());
  }

  @Override
  public DeviceMemory memory() {
    return memory;
  }

  @Override
  public int rows() {
    return rows;
  }

  @Override
  public int columns() {
    return columns;
  }

  void sampledProduct(Launcher launcher, int rank, Vec u, Vec v, Vec out) {
    WorkLayout layout = memory.runtime().layout();
    launcher.over(Kernel.SAMPLED_PRODUCT, entries).integer(rank).integer(layout.lanesFor(rank));
    launcher.buffer(row).buffer(column);
    launcher.vector(u, (long) rows * rank).vector(v, (long) columns * rank).vector(out);
    launcher.run(layout.groupsFor((long) entries * rank));
  }

  void addSampled(
      Launcher launcher, boolean transposed, Vec values, int rank, Vec factor, Vec out) {
    launcher.over(Kernel.ADD_SAMPLED, out.size()).integer(rank);
    launcher.buffer(transposed ? columnStart : rowStart).buffer(transposed ? rowByColumn : column);
    launcher.flag(transposed).buffer(entryByColumn).vector(values, entries);
    launcher.vector(factor, (long) (transposed ? rows : columns) * rank);
    launcher.vector(out, (long) (transposed ? columns : rows) * rank);
    WorkLayout layout = memory.runtime().layout();
    launcher.run(layout.groupsFor(layout.serial() ? (long) entries * rank : out.size()));
  }

  private static int[] rowOfEachEntry(CsrData data) {
    int[] rowOf = new int[data.column().length];
    for (int i = 0; i < data.rows(); i++) {
      Arrays.fill(rowOf, data.rowStart()[i], data.rowStart()[i + 1], i);
    }
    return rowOf;
  }
}
