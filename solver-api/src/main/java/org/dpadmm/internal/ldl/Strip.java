package org.dpadmm.internal.ldl;

/**
 * Scalar loops over a strip. In each, the strip's row p has the slot {@code slot[p]}, and its
 * values start at {@code offset + width * p}. An update takes its columns in pairs, which share
 * each row's loads.
 */
abstract sealed class Strip implements Kernel permits SingleStrip, DoubleStrip, QuadrupleStrip {
  final int[] diagonalAt;
  final double[] value;
  final double[] pivot;
  final Front front;
  private final Pivots pivots;

  Strip(Panels panels, FactorValues values, Front front, Pivots pivots) {
    diagonalAt = panels.diagonalAt;
    value = values.value();
    pivot = values.pivot();
    this.front = front;
    this.pivots = pivots;
  }

  /**
   * Chooses a column's pivot, and returns its reciprocal.
   *
   * @param less what the strip's earlier columns take off it, in terms of the summed {@code size}
   */
  final double invert(int column, int slot, double less, double size) {
    double entry = value[diagonalAt[column]];
    double computed = entry + front.take(slot * (front.stride + 1)) - less;
    return pivots.invert(column, slot, computed, Math.abs(entry) + size);
  }
}
