package org.dpadmm.internal.model;

import java.util.Arrays;
import org.dpadmm.LinearOperator;
import org.dpadmm.internal.host.UserCode;

/** Products with a tile of a user's operator, through buffers of the operator's full size. */
public final class UserProduct {
  private final Tile.User tile;
  private final double[] wide;
  private final double[] tall;

  /** Allocates the buffers. */
  public UserProduct(Tile.User tile) {
    this.tile = tile;
    wide = new double[tile.operator().columns()];
    tall = new double[tile.rows()];
  }

  /** Adds the tile's product, or its transpose's, to y. The two start at the given offsets. */
  public void add(boolean transposed, double[] x, int xAt, double[] y, int yAt) {
    Arrays.fill(wide, 0);
    Arrays.fill(tall, 0);
    LinearOperator operator = tile.operator();
    if (transposed) {
      System.arraycopy(x, xAt, tall, 0, tall.length);
      UserCode.run(
          "the operator's transposed product",
          wide,
          0,
          wide.length,
          () -> operator.applyTransposed(tall, wide));
      for (int j = 0; j < tile.columns(); j++) {
        y[yAt + j] += wide[tile.first() + j];
      }
    } else {
      System.arraycopy(x, xAt, wide, tile.first(), tile.columns());
      UserCode.run(
          "the operator's product", tall, 0, tall.length, () -> operator.apply(wide, tall));
      for (int i = 0; i < tall.length; i++) {
        y[yAt + i] += tall[i];
      }
    }
  }
}
