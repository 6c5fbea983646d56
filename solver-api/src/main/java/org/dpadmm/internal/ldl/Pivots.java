package org.dpadmm.internal.ldl;

/** One thread's choice of pivots, and its count of the negative ones. */
final class Pivots {
  private final int[] order;
  private final double[] pivot;
  private final double[] reciprocal;
  private final double[] magnitude;
  private SparseLdl.PivotRule rule = (node, computed, size) -> computed;

  int negative;

  /** Whether the rule gave up. The few columns before this is next read are computed as NaN. */
  boolean refused;

  Pivots(Panels panels, FactorValues values, Front front) {
    order = panels.order;
    pivot = values.pivot();
    reciprocal = values.reciprocal();
    magnitude = front.magnitude;
  }

  void restart(SparseLdl.PivotRule next) {
    rule = next;
    negative = 0;
    refused = false;
  }

  /**
   * Chooses a column's pivot and returns its reciprocal.
   *
   * @param size the summed sizes of the terms that did not pass through the front
   */
  double invert(int column, int slot, double computed, double size) {
    double chosen = rule.pivot(order[column], computed, size + magnitude[slot]);
    magnitude[slot] = 0;
    refused |= Double.isNaN(chosen);
    negative += (int) (Double.doubleToRawLongBits(chosen) >>> 63);
    double inverse = 1 / chosen;
    pivot[column] = chosen;
    reciprocal[column] = inverse;
    return inverse;
  }
}
