package org.dpadmm.internal.scaling;

import java.util.Arrays;
import java.util.List;
import org.dpadmm.internal.model.Model;
import org.dpadmm.internal.model.TileRows;

/**
 * The binary exponents of the scales that bring the logarithms of all of a QP's numbers nearest
 * zero. A pass sets each exponent so that the numbers that it multiplies have a mean logarithm of
 * zero.
 */
final class GeometricFit {
  final Exponents columns;
  final Exponents rows;
  final Exponents cost = new Exponents(1);

  private final List<TileRows> matrix;
  private final TileRows hessian;

  /** How many of the objective's numbers each variable's scale multiplies, in one triangle of Q. */
  private final int[] inCost;

  /** The same for the numbers in the variable's own row of Q, and its cost. */
  private final int[] withCost;

  private final double[] sum;

  /** Starts from a length for each variable. */
  GeometricFit(Model model, double[] length) {
    matrix = model.rows().matrix().known();
    hessian = TileRows.of(model.f().hessian());
    columns = new Exponents(length.length);
    rows = new Exponents(model.rowCount());
    inCost = new int[length.length];
    withCost = new int[length.length];
    sum = new double[Math.max(length.length, model.rowCount())];
    for (TileRows tile : matrix) {
      readRows(tile);
    }
    for (int i = 0; i < model.rowCount(); i++) {
      rows.add(i, boundSize(model.rows().lower()[i], model.rows().upper()[i]));
    }
    for (int j = 0; j < length.length; j++) {
      columns.value[j] = LogarithmicFit.log2(length[j]);
      readObjective(j, model.f().linear()[j]);
      columns.add(j, 1 / boundSize(model.h().lower()[j], model.h().upper()[j]));
    }
  }

  /** Fits the rows, the objective and the variables in turn. */
  void pass() {
    double[] c = columns.value;
    Arrays.fill(sum, 0);
    for (TileRows tile : matrix) {
      for (int i = tile.top; i < tile.bottom; i++) {
        sum[i] += sumOverRow(tile, i, -1);
      }
    }
    for (int i = 0; i < rows.value.length; i++) {
      rows.fit(i, sum[i]);
    }
    double inObjective = 0;
    for (int j = 0; j < c.length; j++) {
      inObjective += inCost[j] * c[j];
    }
    cost.fit(0, inObjective);
    Arrays.fill(sum, 0);
    for (TileRows tile : matrix) {
      addRowsToColumns(tile);
    }
    for (int j = 0; j < c.length; j++) {
      columns.fit(j, sum[j] + withCost[j] * cost.value[0] + sumOverRow(hessian, j, j));
    }
  }

  private void readRows(TileRows tile) {
    for (int i = tile.top; i < tile.bottom; i++) {
      for (int k = tile.start(i), end = tile.start(i + 1); k < end; k++) {
        rows.add(i, tile.value(k));
        columns.add(tile.column(i, k), tile.value(k));
      }
    }
  }

  private void readObjective(int j, double linear) {
    for (int k = hessian.start(j), end = hessian.start(j + 1); k < end; k++) {
      double entry = hessian.value(k);
      if (entry != 0) {
        int other = hessian.column(j, k);
        columns.add(j, entry);
        cost.add(0, other <= j ? entry : 0);
        withCost[j]++;
        // The diagonal entry is scaled twice.
        inCost[j] += other == j ? 2 : 1;
        columns.count[j] += other == j ? 1 : 0;
      }
    }
    if (linear != 0) {
      columns.add(j, linear);
      cost.add(0, linear);
      withCost[j]++;
      inCost[j]++;
    }
  }

  /** The summed exponents of the variables in a row, but for one. */
  private double sumOverRow(TileRows tile, int i, int skipped) {
    double[] c = columns.value;
    double total = 0;
    for (int k = tile.start(i), end = tile.start(i + 1); k < end; k++) {
      int j = tile.column(i, k);
      total += tile.value(k) == 0 || j == skipped ? 0 : c[j];
    }
    return total;
  }

  private void addRowsToColumns(TileRows tile) {
    for (int i = tile.top; i < tile.bottom; i++) {
      double exponent = rows.value[i];
      for (int k = tile.start(i), end = tile.start(i + 1); k < end; k++) {
        sum[tile.column(i, k)] += tile.value(k) == 0 ? 0 : exponent;
      }
    }
  }

  private static double boundSize(double lower, double upper) {
    return Math.max(
        Double.isFinite(lower) ? Math.abs(lower) : 0, Double.isFinite(upper) ? Math.abs(upper) : 0);
  }

  /** Exponents of scales, with the summed exponents and the count of the numbers under each. */
  record Exponents(double[] value, double[] own, double[] count) {
    Exponents(int size) {
      this(new double[size], new double[size], new double[size]);
    }

    void add(int k, double number) {
      if (number != 0 && Double.isFinite(number)) {
        own[k] += Math.getExponent(number);
        count[k]++;
      }
    }

    void fit(int k, double otherScales) {
      value[k] = count[k] > 0 ? -(own[k] + otherScales) / count[k] : value[k];
    }

    void writePowersOfTwo(double[] scales) {
      for (int k = 0; k < scales.length; k++) {
        scales[k] = powerOfTwo(k);
      }
    }

    double powerOfTwo(int k) {
      return Math.scalb(1.0, (int) Math.round(value[k]));
    }
  }
}
