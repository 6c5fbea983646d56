package org.dpadmm.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.dpadmm.InvalidProblemException;
import org.dpadmm.internal.host.HostProducts;
import org.dpadmm.spi.CsrData;
import org.dpadmm.spi.Entries;
import org.dpadmm.spi.MatrixData;
import org.jspecify.annotations.Nullable;

/** A linear map as a sum of tiles. */
public record LinearMap(int rows, int columns, List<Tile> tiles) {
  /** Below this many entries a dense tile is not worth a product of its own. */
  private static final int SMALL_TILE = 4096;

  /** Beyond this many tiles, small identities too cost more in launches than in storage. */
  private static final int FEW_TILES = 16;

  /** A map of one stored matrix. */
  public static LinearMap of(MatrixData data) {
    return new LinearMap(data.rows(), data.columns(), List.of(new Tile.Stored(0, 0, data)));
  }

  /** A map of these tiles, with the sparse and the small ones merged into one. */
  public static LinearMap assemble(int rows, int columns, List<Tile> tiles) {
    List<Tile> merged = new ArrayList<>();
    List<Tile> kept = new ArrayList<>();
    for (Tile tile : tiles) {
      boolean merge =
          tile instanceof Tile.Stored stored
              ? (stored.data() instanceof CsrData || stored.data().value().length < SMALL_TILE)
              : (tile instanceof Tile.Identity
                  && tiles.size() > FEW_TILES
                  && tile.rows() < SMALL_TILE);
      (merge ? merged : kept).add(tile);
    }
    if (merged.size() > 1) {
      kept.add(new Tile.Stored(0, 0, new LinearMap(rows, columns, merged).explicit()));
    } else {
      kept.addAll(merged);
    }
    return new LinearMap(rows, columns, List.copyOf(kept));
  }

  /** The tiles, moved so that the map's corner lies at (top, left). */
  public List<Tile> tilesAt(int top, int left) {
    return tiles.stream().map(tile -> tile.at(tile.top() + top, tile.left() + left)).toList();
  }

  /** Whether the entries are known, that is, no tile is a user's operator. */
  public boolean hasEntries() {
    for (Tile tile : tiles) {
      if (tile instanceof Tile.User) {
        return false;
      }
    }
    return true;
  }

  /** Whether every tile lies within a range of columns. */
  public boolean isWithin(int start, int end) {
    return tiles.stream().allMatch(t -> t.left() >= start && t.left() + t.columns() <= end);
  }

  /** The cost of one product, in entries. */
  public long cost() {
    long cost = 0;
    for (Tile tile : tiles) {
      cost +=
          tile instanceof Tile.Stored stored
              ? stored.data().value().length
              : Math.max(tile.rows(), tile.columns());
    }
    return cost;
  }

  /** The tiles whose entries are known. */
  public List<TileRows> known() {
    List<TileRows> known = new ArrayList<>(tiles.size());
    for (Tile tile : tiles) {
      if (!(tile instanceof Tile.User)) {
        known.add(new TileRows(tile));
      }
    }
    return known;
  }

  /** Visits the known entries. Where tiles overlap, a place is visited once for each. */
  public void forEach(Matrices.Visitor visitor) {
    for (TileRows tile : known()) {
      for (int i = tile.top; i < tile.bottom; i++) {
        visitRow(tile, i, visitor);
      }
    }
  }

  private static void visitRow(TileRows tile, int i, Matrices.Visitor visitor) {
    for (int k = tile.start(i), end = tile.start(i + 1); k < end; k++) {
      visitor.visit(i, tile.column(i, k), tile.value(k));
    }
  }

  /** The map as one matrix, shared where it already is one. It must {@link #hasEntries}. */
  public MatrixData explicit() {
    if (!hasEntries()) {
      throw new InvalidProblemException("a matrix-free operator has no stored entries");
    }
    if (tiles.size() == 1
        && tiles.get(0) instanceof Tile.Stored only
        && only.rows() == rows
        && only.columns() == columns) {
      return only.data();
    }
    CsrData joined = sideBySide();
    if (joined != null) {
      return joined;
    }
    Triplets entries = new Triplets(Math.toIntExact(cost()));
    forEach(entries::add);
    return entries.compress(rows, columns);
  }

  /**
   * The tiles' nonzeros joined without sorting, in a third of the memory; null if any interleave.
   */
  private @Nullable CsrData sideBySide() {
    List<Tile> fromLeft = new ArrayList<>(tiles);
    fromLeft.sort(Comparator.comparingInt(Tile::left));
    List<TileRows> known = new LinearMap(rows, columns, fromLeft).known();

    int[] start = new int[rows + 1];
    for (TileRows tile : known) {
      for (int i = tile.top; i < tile.bottom; i++) {
        for (int k = tile.start(i), end = tile.start(i + 1); k < end; k++) {
          start[i + 1] += tile.value(k) == 0 ? 0 : 1;
        }
      }
    }
    for (int i = 0; i < rows; i++) {
      start[i + 1] = Math.addExact(start[i + 1], start[i]);
    }
    int[] column = new int[start[rows]];
    double[] value = new double[column.length];
    int[] next = Arrays.copyOf(start, rows);
    for (TileRows tile : known) {
      for (int i = tile.top; i < tile.bottom; i++) {
        for (int k = tile.start(i), end = tile.start(i + 1); k < end; k++) {
          if (tile.value(k) == 0) {
            continue;
          }
          int at = next[i]++;
          column[at] = tile.column(i, k);
          value[at] = tile.value(k);
          if (at > start[i] && column[at] <= column[at - 1]) {
            return null;
          }
        }
      }
    }
    return new CsrData(rows, columns, start, column, value, false);
  }

  /**
   * Returns M x or Mᵀ x. A user's operator has no entries, so it contributes to the plain product
   * alone.
   */
  public double[] times(Entries entries, boolean transposed, double[] x) {
    double[] y = new double[transposed ? columns : rows];
    addTimes(entries, transposed, x, y);
    return y;
  }

  /** Adds that product to y. */
  public void addTimes(Entries entries, boolean transposed, double[] x, double[] y) {
    for (Tile tile : tiles) {
      int xAt = transposed ? tile.top() : tile.left();
      int yAt = transposed ? tile.left() : tile.top();
      if (tile instanceof Tile.Stored stored) {
        HostProducts.add(stored.data(), entries, transposed, x, xAt, y, yAt);
      } else if (tile instanceof Tile.Identity identity) {
        double factor = entries.apply(identity.factor());
        for (int i = 0; i < tile.rows(); i++) {
          y[yAt + i] += factor * x[xAt + i];
        }
      } else if (tile instanceof Tile.User user && entries == Entries.PLAIN) {
        new UserProduct(user).add(transposed, x, xAt, y, yAt);
      }
    }
  }

  /** Whether two maps have the same tiles. */
  public boolean sameAs(LinearMap other) {
    if (rows != other.rows || columns != other.columns || tiles.size() != other.tiles.size()) {
      return false;
    }
    for (int k = 0; k < tiles.size(); k++) {
      if (!same(tiles.get(k), other.tiles.get(k))) {
        return false;
      }
    }
    return true;
  }

  private static boolean same(Tile first, Tile second) {
    if (first instanceof Tile.Stored a && second instanceof Tile.Stored b) {
      return a.top() == b.top() && a.left() == b.left() && Matrices.same(a.data(), b.data());
    }
    return first.equals(second);
  }
}
