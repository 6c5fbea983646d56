package org.dpadmm.internal.termination;

import java.util.Arrays;
import java.util.List;
import org.dpadmm.internal.host.Chunks;
import org.dpadmm.internal.model.LinearMap;
import org.dpadmm.internal.model.Tile;
import org.dpadmm.spi.CsrData;
import org.dpadmm.spi.Entries;

/** The check's products, which read a matrix once and pass over the zeros of a sparse point. */
final class CheckProducts {
  /** Mx and |M||x|. The entries of a user's operator are missing from the second. */
  record Image(double[] value, double[] mass) {}

  private CheckProducts() {}

  static Image image(LinearMap map, double[] x, Chunks chunks) {
    Image image = new Image(new double[map.rows()], new double[map.rows()]);
    for (Tile tile : map.tiles()) {
      if (tile instanceof Tile.Stored stored && stored.data() instanceof CsrData sparse) {
        chunks.forRows(
            tile.rows(),
            sparse.value().length,
            (from, to) -> {
              for (int i = from; i < to; i++) {
                addSparseRow(sparse, i, x, tile, image);
              }
            });
      } else if (tile instanceof Tile.Stored dense) {
        int[] support = support(x, tile);
        chunks.forRows(
            tile.rows(),
            (long) tile.rows() * support.length,
            (from, to) -> {
              for (int i = from; i < to; i++) {
                addDenseRow(dense, i, x, support, image);
              }
            });
      } else if (tile instanceof Tile.Identity identity) {
        for (int i = 0; i < tile.rows(); i++) {
          double term = identity.factor() * x[tile.left() + i];
          image.value[tile.top() + i] += term;
          image.mass[tile.top() + i] += Math.abs(term);
        }
      } else {
        new LinearMap(map.rows(), map.columns(), List.of(tile))
            .addTimes(Entries.PLAIN, false, x, image.value);
      }
    }
    return image;
  }

  static void add(double[] part, double[] sum) {
    for (int k = 0; k < sum.length; k++) {
      sum[k] += part[k];
    }
  }

  /** The tile's columns at which x is not zero. */
  private static int[] support(double[] x, Tile tile) {
    int[] support = new int[tile.columns()];
    int count = 0;
    for (int j = 0; j < support.length; j++) {
      support[count] = j;
      count += x[tile.left() + j] == 0 ? 0 : 1;
    }
    return Arrays.copyOf(support, count);
  }

  private static void addSparseRow(CsrData matrix, int i, double[] x, Tile tile, Image image) {
    double[] value = matrix.value();
    int[] column = matrix.column();
    int left = tile.left();
    double sum = 0;
    double mass = 0;
    for (int k = matrix.rowStart()[i], end = matrix.rowStart()[i + 1]; k < end; k++) {
      double term = value[k] * x[left + column[k]];
      sum += term;
      mass += Math.abs(term);
    }
    image.value[tile.top() + i] += sum;
    image.mass[tile.top() + i] += mass;
  }

  private static void addDenseRow(Tile.Stored tile, int i, double[] x, int[] support, Image image) {
    double[] value = tile.data().value();
    int at = i * tile.columns();
    int left = tile.left();
    double sum = 0;
    double mass = 0;
    for (int k = 0; k < support.length; k++) {
      double term = value[at + support[k]] * x[left + support[k]];
      sum += term;
      mass += Math.abs(term);
    }
    image.value[tile.top() + i] += sum;
    image.mass[tile.top() + i] += mass;
  }
}
