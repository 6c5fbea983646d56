package org.dpadmm.internal.model;

import org.dpadmm.spi.CsrData;
import org.dpadmm.spi.MatrixData;
import org.jspecify.annotations.Nullable;

/**
 * The known entries of a tile, row by row, in the coordinates of its map. A loop over these is
 * several times faster than a {@link Matrices.Visitor}, whose call Java cannot inline.
 */
public final class TileRows {
  /** The first row. */
  public final int top;

  /** One past the last row. */
  public final int bottom;

  private final int left;
  private final int @Nullable [] start;
  private final int @Nullable [] column;
  private final double @Nullable [] value;
  private final double factor;

  /** The entries in each row, unless the tile is sparse. */
  private final int width;

  TileRows(Tile tile) {
    top = tile.top();
    bottom = top + tile.rows();
    left = tile.left();
    MatrixData data = tile instanceof Tile.Stored stored ? stored.data() : null;
    start = data instanceof CsrData sparse ? sparse.rowStart() : null;
    column = data instanceof CsrData sparse ? sparse.column() : null;
    value = data == null ? null : data.value();
    factor = tile instanceof Tile.Identity identity ? identity.factor() : 0;
    width = data == null ? 1 : data.columns();
  }

  /** The rows of a whole matrix. */
  public static TileRows of(MatrixData data) {
    return new TileRows(new Tile.Stored(0, 0, data));
  }

  /** The place of a row's first entry. Its entries end where the next row's begin. */
  public int start(int i) {
    return start == null ? (i - top) * width : start[i - top];
  }

  /** The column of the entry at a place of row i. */
  public int column(int i, int place) {
    if (column != null) {
      return left + column[place];
    }
    return left + (value == null ? place : place - (i - top) * width);
  }

  /** The entry at a place. */
  public double value(int place) {
    return value == null ? factor : value[place];
  }
}
