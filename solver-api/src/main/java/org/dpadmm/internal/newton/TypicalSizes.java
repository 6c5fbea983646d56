package org.dpadmm.internal.newton;

import java.util.Arrays;
import org.dpadmm.spi.CsrData;

/**
 * Binary exponents for each node and for the objective that bring the logarithms of all of a
 * problem's numbers, bounds and costs included, near zero in the least-squares sense.
 */
final class TypicalSizes {
  private static final int PASSES = 8;

  final double[] exponent;
  double objectiveExponent;

  private final Qp qp;
  private final int variables;

  /** For each node, its numbers' summed exponents without its own, and how many they are. */
  private final double[] sum;

  private final double[] count;

  TypicalSizes(Qp qp) {
    this.qp = qp;
    variables = qp.variables();
    exponent = new double[qp.nodes()];
    sum = new double[qp.nodes()];
    count = new double[qp.nodes()];
    for (int pass = 0; pass < PASSES; pass++) {
      Arrays.fill(sum, 0);
      Arrays.fill(count, 0);
      fitRows();
      fitObjective();
      fitVariables();
    }
  }

  private void fitRows() {
    CsrData rows = qp.rows();
    for (int i = 0; i < rows.rows(); i++) {
      int node = variables + i;
      for (int p = rows.rowStart()[i]; p < rows.rowStart()[i + 1]; p++) {
        add(node, rows.value()[p], exponent[rows.column()[p]]);
      }
      add(node, boundSize(node), 0);
      fit(node);
      for (int p = rows.rowStart()[i]; p < rows.rowStart()[i + 1]; p++) {
        add(rows.column()[p], rows.value()[p], exponent[node]);
      }
    }
  }

  private void fitObjective() {
    CsrData hessian = qp.hessian();
    double total = 0;
    double numbers = 0;
    for (int j = 0; j < variables; j++) {
      for (int p = hessian.rowStart()[j]; p < hessian.rowStart()[j + 1]; p++) {
        int k = hessian.column()[p];
        if (k <= j && hessian.value()[p] != 0) {
          total += Math.getExponent(hessian.value()[p]) + exponent[j] + exponent[k];
          numbers++;
        }
      }
      if (qp.linear()[j] != 0) {
        total += Math.getExponent(qp.linear()[j]) + exponent[j];
        numbers++;
      }
    }
    objectiveExponent = -total / Math.max(1, numbers);
  }

  private void fitVariables() {
    CsrData hessian = qp.hessian();
    for (int j = 0; j < variables; j++) {
      for (int p = hessian.rowStart()[j]; p < hessian.rowStart()[j + 1]; p++) {
        int k = hessian.column()[p];
        add(j, hessian.value()[p], objectiveExponent + (k == j ? 0 : exponent[k]));
        // The diagonal entry is scaled twice.
        count[j] += k == j && hessian.value()[p] != 0 ? 1 : 0;
      }
      add(j, qp.linear()[j], objectiveExponent);
      add(j, 1 / boundSize(j), 0);
      fit(j);
    }
  }

  private void add(int node, double number, double otherExponents) {
    if (number != 0 && Double.isFinite(number)) {
      sum[node] += Math.getExponent(number) + otherExponents;
      count[node]++;
    }
  }

  private void fit(int node) {
    exponent[node] = -sum[node] / Math.max(1, count[node]);
  }

  private double boundSize(int node) {
    double lower = Math.abs(qp.lower()[node]);
    double upper = Math.abs(qp.upper()[node]);
    return Math.max(Double.isFinite(lower) ? lower : 0, Double.isFinite(upper) ? upper : 0);
  }
}
