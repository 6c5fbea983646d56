package org.dpadmm;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.dpadmm.internal.model.LinearMap;
import org.dpadmm.internal.model.Matrices;
import org.dpadmm.internal.model.Range;
import org.dpadmm.internal.model.Tile;
import org.dpadmm.internal.model.Triplets;
import org.dpadmm.spi.DenseData;

/** The variables that a term takes, in the term's own order, as runs of neighbours. */
record Span(List<Range> runs) {
  /** The variables of these blocks, one after another. */
  static Span of(List<Range> blocks) {
    List<Range> runs = new ArrayList<>();
    for (Range block : blocks) {
      int start = block.start();
      if (!runs.isEmpty() && runs.get(runs.size() - 1).end() == start) {
        start = runs.remove(runs.size() - 1).start();
      }
      runs.add(new Range("", start, block.end() - start));
    }
    return new Span(runs);
  }

  int size() {
    return runs.stream().mapToInt(Range::size).sum();
  }

  boolean isOneRun() {
    return runs.size() == 1;
  }

  /** The first variable. */
  int start() {
    return runs.get(0).start();
  }

  /** Where each of the term's variables lies among all. */
  int[] positions() {
    return runs.stream().flatMapToInt(run -> IntStream.range(run.start(), run.end())).toArray();
  }

  /** The tiles of a map of these variables, with each column moved to its variable. */
  List<Tile> place(LinearMap map) {
    if (isOneRun()) {
      return map.tilesAt(0, start());
    }
    List<Tile> placed = new ArrayList<>();
    for (Tile tile : map.tiles()) {
      if (tile instanceof Tile.Stored stored && !(stored.data() instanceof DenseData)) {
        placed.add(scattered(stored));
      } else {
        addCuts(tile, placed);
      }
    }
    return placed;
  }

  private Tile scattered(Tile.Stored tile) {
    int[] position = positions();
    Triplets entries = new Triplets(tile.data().value().length);
    Matrices.forEach(
        tile.data(), (i, j, entry) -> entries.add(i, position[tile.left() + j], entry));
    int width = runs.stream().mapToInt(Range::end).max().orElse(0);
    return new Tile.Stored(tile.top(), 0, entries.compress(tile.rows(), width));
  }

  private void addCuts(Tile tile, List<Tile> placed) {
    int first = -tile.left();
    for (Range run : runs) {
      int from = Math.max(first, 0);
      int to = Math.min(first + run.size(), tile.columns());
      if (from < to) {
        placed.add(tile.cut(from, to - from, run.start() + from - first));
      }
      first += run.size();
    }
  }
}
