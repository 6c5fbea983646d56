package org.dpadmm.internal.model;

import org.dpadmm.LinearOperator;
import org.dpadmm.spi.DenseData;
import org.dpadmm.spi.MatrixData;

/** A rectangle of a linear map, with its corner at (top, left). */
public sealed interface Tile {
  /** The first row. */
  int top();

  /** The first column. */
  int left();

  /** The number of rows. */
  int rows();

  /** The number of columns. */
  int columns();

  /** The same tile with its corner elsewhere. */
  Tile at(int top, int left);

  /** A run of the columns of a tile that is not sparse, moved so that it begins at this column. */
  default Tile cut(int from, int width, int newLeft) {
    if (width == columns()) {
      return at(top(), newLeft);
    }
    if (this instanceof Identity identity) {
      return new Identity(top() + from, newLeft, width, identity.factor());
    }
    if (this instanceof User user) {
      return new User(top(), newLeft, rows(), width, user.first() + from, user.operator());
    }
    double[] all = ((Stored) this).data().value();
    double[] part = new double[rows() * width];
    for (int i = 0; i < rows(); i++) {
      System.arraycopy(all, i * columns() + from, part, i * width, width);
    }
    return new Stored(top(), newLeft, new DenseData(rows(), width, part, false));
  }

  /** Stored entries. */
  record Stored(int top, int left, MatrixData data) implements Tile {
    @Override
    public int rows() {
      return data.rows();
    }

    @Override
    public int columns() {
      return data.columns();
    }

    @Override
    public Tile at(int newTop, int newLeft) {
      return new Stored(newTop, newLeft, data);
    }
  }

  /** A multiple of the identity. */
  record Identity(int top, int left, int rows, double factor) implements Tile {
    @Override
    public int columns() {
      return rows;
    }

    @Override
    public Tile at(int newTop, int newLeft) {
      return new Identity(newTop, newLeft, rows, factor);
    }
  }

  /** Columns {@code first} up to {@code first + columns} of a user's operator. */
  record User(int top, int left, int rows, int columns, int first, LinearOperator operator)
      implements Tile {
    @Override
    public Tile at(int newTop, int newLeft) {
      return new User(newTop, newLeft, rows, columns, first, operator);
    }
  }
}
