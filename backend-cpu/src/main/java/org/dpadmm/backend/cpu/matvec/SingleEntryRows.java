package org.dpadmm.backend.cpu.matvec;

import org.dpadmm.backend.cpu.heap.HostVec;
import org.dpadmm.spi.CsrData;
import org.dpadmm.spi.Entries;

/** Rows [from, to) with one entry each, as a diagonal has. They need neither loops nor a copy. */
record SingleEntryRows(CsrData data, int from, int to) implements RowBlock {
  static boolean fit(int[] start, int from, int to) {
    for (int i = from; i < to; i++) {
      if (start[i + 1] - start[i] != 1) {
        return false;
      }
    }
    return true;
  }

  @Override
  public void multiply(Entries entries, HostVec x, double beta, HostVec y) {
    int[] column = data.column();
    double[] value = data.value();
    for (int i = from, k = data.rowStart()[from]; i < to; i++, k++) {
      RowBlock.finish(entries.apply(value[k]) * x.get(column[k]), beta, y.data(), y.at() + i);
    }
  }
}
