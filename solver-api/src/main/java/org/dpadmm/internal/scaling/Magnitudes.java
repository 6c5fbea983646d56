package org.dpadmm.internal.scaling;

import org.dpadmm.internal.host.HostProducts;
import org.dpadmm.internal.model.LinearMap;
import org.dpadmm.internal.model.Tile;
import org.dpadmm.spi.DenseData;
import org.dpadmm.spi.Entries;

/**
 * Estimates of products with a map's absolute or squared entries, for uses that need no more than
 * the order of magnitude. A sample of a dense matrix's rows stands for all of them.
 */
public final class Magnitudes {
  /** Up to this many entries, a dense matrix is read whole. */
  private static final int SMALL = 50_000;

  private static final int SAMPLED_ROWS = 48;

  private Magnitudes() {}

  /** About |M|ᵀ|y|, or (M∘M)ᵀ|y|. */
  public static double[] ofColumns(LinearMap map, Entries entries, double[] y) {
    double[] sums = new double[map.columns()];
    for (Tile tile : map.tiles()) {
      if (tile instanceof Tile.Stored stored
          && stored.data() instanceof DenseData dense
          && dense.value().length > SMALL
          && dense.rows() >= 2 * SAMPLED_ROWS) {
        addSampled(stored, entries, y, sums);
      } else if (tile instanceof Tile.User user) {
        double each = hidden(user, entries, y, tile.top(), tile.rows());
        for (int j = tile.left(); j < tile.left() + tile.columns(); j++) {
          sums[j] += each;
        }
      } else {
        addExact(tile, entries, y, sums);
      }
    }
    return sums;
  }

  /** Adds to |M||x| an estimate of what the entries hidden in users' operators would add. */
  public static void addHiddenToRows(LinearMap map, double[] x, double[] sums) {
    for (Tile tile : map.tiles()) {
      if (tile instanceof Tile.User user) {
        double each = hidden(user, Entries.ABSOLUTE, x, tile.left(), tile.columns());
        for (int i = tile.top(); i < tile.top() + tile.rows(); i++) {
          sums[i] += each;
        }
      }
    }
  }

  private static void addExact(Tile tile, Entries entries, double[] y, double[] sums) {
    if (tile instanceof Tile.Stored stored) {
      for (int i = 0; i < tile.rows(); i++) {
        HostProducts.addRow(
            stored.data(), entries, i, Math.abs(y[tile.top() + i]), sums, tile.left());
      }
    } else if (tile instanceof Tile.Identity identity) {
      double factor = entries.apply(identity.factor());
      for (int i = 0; i < tile.rows(); i++) {
        sums[tile.left() + i] += factor * Math.abs(y[tile.top() + i]);
      }
    }
  }

  private static double hidden(Tile.User tile, Entries entries, double[] v, int from, int count) {
    double sum = 0;
    for (int k = from; k < from + count; k++) {
      sum += entries == Entries.SQUARED ? Math.abs(v[k]) : v[k] * v[k];
    }
    double squares = Squares.meanEntry(tile) * sum;
    return entries == Entries.SQUARED ? squares : Math.sqrt(squares);
  }

  /**
   * Each run of rows is stood for by one of them. A column that the sample misses is read whole.
   */
  private static void addSampled(Tile.Stored tile, Entries entries, double[] y, double[] sums) {
    double[] value = tile.data().value();
    int width = tile.columns();
    double[] part = new double[width];
    int run = tile.rows() / SAMPLED_ROWS;
    for (int first = 0; first < tile.rows(); first += run) {
      double weight = 0;
      int heaviest = first;
      for (int i = first; i < Math.min(first + run, tile.rows()); i++) {
        double size = Math.abs(y[tile.top() + i]);
        weight += size;
        heaviest = size > 2 * Math.abs(y[tile.top() + heaviest]) ? i : heaviest;
      }
      addRow(value, heaviest * width, entries == Entries.SQUARED, weight, part);
    }
    for (int j = 0; j < width; j++) {
      boolean missed = part[j] == 0;
      for (int i = 0; missed && i < tile.rows(); i++) {
        part[j] += entries.apply(value[i * width + j]) * Math.abs(y[tile.top() + i]);
      }
      sums[tile.left() + j] += part[j];
    }
  }

  private static void addRow(double[] value, int at, boolean squared, double weight, double[] sum) {
    for (int j = 0; j < sum.length; j++) {
      double entry = value[at + j];
      sum[j] += weight * (squared ? entry * entry : Math.abs(entry));
    }
  }
}
