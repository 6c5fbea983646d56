package org.dpadmm.internal.ldl;

/**
 * The numbers of a factor.
 *
 * @param value the panels, which hold L below their diagonals
 * @param pivot D
 * @param reciprocal D⁻¹
 * @param contribution what each branch adds to its boundary, as {@link Front#export} packs it
 */
record FactorValues(double[] value, double[] pivot, double[] reciprocal, double[][] contribution) {
  static FactorValues of(Panels panels, Schedule schedule) {
    int size = panels.order.length;
    double[][] contribution = new double[schedule.branches.size()][];
    for (int k = 0; k < contribution.length; k++) {
      int rows = schedule.branches.get(k).boundary().length;
      contribution[k] = new double[Front.packedAt(rows, rows)];
    }
    return new FactorValues(
        new double[panels.valueStart[panels.count]],
        new double[size],
        new double[size],
        contribution);
  }
}
