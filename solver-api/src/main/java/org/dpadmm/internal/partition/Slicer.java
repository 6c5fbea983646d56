package org.dpadmm.internal.partition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.dpadmm.internal.model.LinearMap;
import org.dpadmm.internal.model.Matrices;
import org.dpadmm.internal.model.Tile;
import org.dpadmm.spi.CsrData;
import org.jspecify.annotations.Nullable;

/** Cuts a linear map into its blocks' slices, in one pass over its entries. */
final class Slicer {
  /** Rows that leave fewer gaps than one in so many are kept as a run, which needs no gathering. */
  private static final int ROWS_FOR_EACH_GAP = 50;

  private Slicer() {}

  /** A block's columns of one tile. A sparse one keeps its transpose, and the map's own rows. */
  private record Piece(Tile tile, @Nullable CsrData columns) {}

  /** The slices by block. A block that the map does not touch has none. */
  static Map<Integer, Slice> slices(LinearMap map, int[] boundaries, Runnable checkLimits) {
    if (boundaries.length == 2) {
      return Map.of(0, new Slice(0, null, map));
    }
    Map<Integer, List<Piece>> pieces = new HashMap<>();
    for (Tile tile : map.tiles()) {
      if (tile.columns() > 0 && tile.rows() > 0) {
        checkLimits.run();
        cut(tile, boundaries, pieces);
      }
    }
    Map<Integer, Slice> slices = new HashMap<>();
    int[] position = new int[map.rows()];
    pieces.forEach(
        (t, own) -> {
          checkLimits.run();
          slices.put(t, compress(own, boundaries[t + 1] - boundaries[t], position));
        });
    return slices;
  }

  private static void cut(Tile tile, int[] boundaries, Map<Integer, List<Piece>> pieces) {
    CsrData transposed =
        tile instanceof Tile.Stored stored && stored.data() instanceof CsrData csr
            ? csr.transpose()
            : null;
    int end = tile.left() + tile.columns();
    for (int t = Partition.blockOf(boundaries, tile.left()); boundaries[t] < end; t++) {
      int from = Math.max(boundaries[t], tile.left()) - tile.left();
      int to = Math.min(boundaries[t + 1], end) - tile.left();
      int left = tile.left() + from - boundaries[t];
      if (transposed == null) {
        pieces
            .computeIfAbsent(t, key -> new ArrayList<>())
            .add(new Piece(tile.cut(from, to - from, left), null));
      } else if (transposed.rowStart()[from] < transposed.rowStart()[to]) {
        pieces
            .computeIfAbsent(t, key -> new ArrayList<>())
            .add(new Piece(tile.at(tile.top(), left), rows(transposed, from, to)));
      }
    }
  }

  private static CsrData rows(CsrData matrix, int from, int to) {
    int first = matrix.rowStart()[from];
    int last = matrix.rowStart()[to];
    int[] start = new int[to - from + 1];
    Arrays.setAll(start, i -> matrix.rowStart()[from + i] - first);
    return new CsrData(
        to - from,
        matrix.columns(),
        start,
        Arrays.copyOfRange(matrix.column(), first, last),
        Arrays.copyOfRange(matrix.value(), first, last),
        false);
  }

  private static Slice compress(List<Piece> pieces, int size, int[] position) {
    int[] rows = touchedRows(pieces, position);
    for (int k = 0; k < rows.length; k++) {
      position[rows[k]] = k;
    }
    List<Tile> tiles = new ArrayList<>();
    for (Piece piece : pieces) {
      Tile tile = piece.tile();
      CsrData columns = piece.columns();
      if (columns == null) {
        tiles.add(tile.at(position[tile.top()], tile.left()));
      } else {
        int[] local = new int[columns.column().length];
        Arrays.setAll(local, k -> position[tile.top() + columns.column()[k]]);
        CsrData kept =
            new CsrData(
                columns.rows(), rows.length, columns.rowStart(), local, columns.value(), false);
        tiles.add(new Tile.Stored(0, tile.left(), Matrices.fastest(kept.transpose())));
      }
    }
    boolean run = rows[rows.length - 1] - rows[0] == rows.length - 1;
    return new Slice(rows[0], run ? null : rows, new LinearMap(rows.length, size, tiles));
  }

  /** In order. It marks rows in {@code position}, whose other entries are never negative. */
  private static int[] touchedRows(List<Piece> pieces, int[] position) {
    IntStream.Builder touched = IntStream.builder();
    for (Piece piece : pieces) {
      CsrData columns = piece.columns();
      int count = columns == null ? piece.tile().rows() : columns.column().length;
      for (int k = 0; k < count; k++) {
        int row = piece.tile().top() + (columns == null ? k : columns.column()[k]);
        if (position[row] >= 0) {
          position[row] = -1;
          touched.add(row);
        }
      }
    }
    int[] rows = touched.build().toArray();
    Arrays.sort(rows);
    int last = rows[rows.length - 1];
    int gaps = last - rows[0] + 1 - rows.length;
    return gaps < rows.length / ROWS_FOR_EACH_GAP
        ? IntStream.rangeClosed(rows[0], last).toArray()
        : rows;
  }
}
