package org.dpadmm.backend.cpu.matvec;

import java.util.ArrayList;
import java.util.List;
import org.dpadmm.backend.cpu.heap.HostVec;
import org.dpadmm.backend.cpu.parallel.Workers;
import org.dpadmm.spi.CsrData;
import org.dpadmm.spi.Entries;

/** A sparse matrix cut into blocks of about equal work, with very long rows split among blocks. */
public final class SparseProduct extends Product {
  private static final int LEAST_BLOCK_WORK = 4096;
  private static final int MOST_BLOCK_WORK = 32_768;

  /**
   * A small matrix is cut finely enough to share out, and a large one coarsely enough to stream.
   */
  private static final int BLOCKS_WANTED = 64;

  private static final int CACHED_ENTRIES = 1 << 20;

  private final RowBlock[] blocks;
  private final Piece[] pieces;
  private final long work;

  public SparseProduct(CsrData data) {
    int[] start = data.rowStart();
    work = (long) data.value().length + data.rows();
    long wanted = Math.max(LEAST_BLOCK_WORK, Math.min(MOST_BLOCK_WORK, work / BLOCKS_WANTED));
    // An even number of equal blocks keeps two threads in balance.
    int blockWork = (int) (work / Math.max(1, work / wanted / 2 * 2)) + 1;
    boolean interleave = gainsFromInterleaving(data);
    List<RowBlock> all = new ArrayList<>();
    List<Piece> split = new ArrayList<>();
    int from = 0;
    while (from < data.rows()) {
      int to = blockEnd(start, from, blockWork);
      if (to == from) {
        for (int k = start[from];
            k < start[from + 1];
            k += Math.min(blockWork, start[from + 1] - k)) {
          split.add(new Piece(data, from, k, k + Math.min(blockWork, start[from + 1] - k)));
          all.add(split.get(split.size() - 1));
        }
        from++;
      } else if (SingleEntryRows.fit(start, from, to)) {
        all.add(new SingleEntryRows(data, from, to));
        from = to;
      } else {
        all.add(interleave ? new InterleavedRows(data, from, to) : new SharedRows(data, from, to));
        from = to;
      }
    }
    blocks = all.toArray(new RowBlock[0]);
    pieces = split.toArray(new Piece[0]);
  }

  /** The copy pays on short rows, unless they are so regular that their loops are predictable. */
  private static boolean gainsFromInterleaving(CsrData data) {
    int[] start = data.rowStart();
    long rows = data.rows();
    int entries = data.value().length;
    int changes = 0;
    for (int i = 1; i < rows; i++) {
      changes += start[i + 1] - start[i] == start[i] - start[i - 1] ? 0 : 1;
    }
    boolean irregular = changes > rows / 16;
    return irregular ? entries < 16 * rows : entries < 5 * rows && entries < CACHED_ENTRIES;
  }

  /** The row after the block that starts at {@code from}; that same row if it must be split. */
  private static int blockEnd(int[] start, int from, int blockWork) {
    int to = from;
    while (to + 1 < start.length
        && start[to + 1] - start[to] <= blockWork
        && start[to] - start[from] + to - from < blockWork) {
      to++;
    }
    return to;
  }

  @Override
  void run(Workers workers) {
    workers.run(this, blocks.length, work);
    double sum = 0;
    for (int p = 0; p < pieces.length; p++) {
      sum += pieces[p].sum;
      if (p + 1 == pieces.length || pieces[p + 1].row != pieces[p].row) {
        RowBlock.finish(sum, beta, y.data(), y.at() + pieces[p].row);
        sum = 0;
      }
    }
  }

  @Override
  public void runChunk(int chunk) {
    blocks[chunk].multiply(entries, x, beta, y);
  }

  /** Entries [from, to) of one very long row. Its sum is added to the others' afterwards. */
  private static final class Piece implements RowBlock {
    final int row;
    double sum;
    private final int[] column;
    private final double[] value;
    private final int from;
    private final int to;

    Piece(CsrData data, int row, int from, int to) {
      this.row = row;
      this.from = from;
      this.to = to;
      column = data.column();
      value = data.value();
    }

    @Override
    public void multiply(Entries entries, HostVec x, double beta, HostVec y) {
      sum = RowBlock.dot(entries, column, value, from, to, x);
    }
  }
}
