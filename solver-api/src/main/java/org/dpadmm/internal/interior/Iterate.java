package org.dpadmm.internal.interior;

import static org.dpadmm.internal.host.HostProducts.dot;

import java.util.ArrayList;
import java.util.List;

/** A primal-dual point with its slacks, and how far it is from a solution. */
final class Iterate {
  final Qp qp;

  /** 1/c for rows that are only penalised, by (c/2)·dist², and 0 for rows that must hold. */
  final double dualRegularisation;

  /** x and then y. */
  final double[] point;

  final BoundSlacks bounds;
  final Kinks kinks;
  final Cones cones;

  /** Those of the three that are not empty. */
  final List<Barrier> barriers = new ArrayList<>();

  /** Their number of complementary pairs. */
  final int degree;

  final Evaluation at;

  /** For a variable, the error in stationarity. For an equality row, its violation. */
  final double[] residual;

  final int[] fixedVariables;
  final int[] equalities;
  double objective;
  double primalError;
  double dualError;
  double levelSize;

  /** The summed products of slacks and multipliers. */
  double gap;

  /** The gap, and what the residuals could add to it. */
  double objectiveError;

  private double violationCost;

  Iterate(Qp qp, double dualRegularisation) {
    this.qp = qp;
    this.dualRegularisation = dualRegularisation;
    point = new double[qp.nodes()];
    bounds = new BoundSlacks(qp);
    kinks = new Kinks(qp.terms().kinked(), qp.terms().weight());
    cones = new Cones(qp);
    for (Barrier barrier : List.of(bounds, kinks, cones)) {
      if (barrier.degree() > 0) {
        barriers.add(barrier);
      }
    }
    degree = bounds.degree() + kinks.degree() + cones.degree();
    at = new Evaluation(qp);
    residual = new double[qp.nodes()];
    fixedVariables = qp.fixedNodes(0, qp.variables());
    equalities = qp.fixedNodes(qp.variables(), qp.nodes());
  }

  /** The worst relative error; NaN if the point is not finite. */
  double error() {
    return Math.max(
        Math.max(primalError / (1 + levelSize), dualError / (1 + at.gradientSize)),
        objectiveError / (1 + Math.abs(objective)));
  }

  /**
   * Whether the multipliers come near to proving the rows infeasible: they price the violations
   * above what a move as large as x could make up for.
   */
  boolean multipliersSeparate() {
    int variables = qp.variables();
    double price = -gap - violationCost;
    for (int node : equalities) {
      price += point[node] * residual[node];
    }
    return price > (at.gradientSize + dualError) * (1 + Sparse.mass(point, 0, variables));
  }

  double meanGap() {
    return gap / Math.max(1, degree);
  }

  /** Must follow any change to the point or the barriers. */
  void measure() {
    int variables = qp.variables();
    bounds.setRowMultipliers(point);
    at.at(point);
    System.arraycopy(at.gradient, 0, residual, 0, variables);
    for (int node = variables; dualRegularisation > 0 && node < point.length; node++) {
      at.level[node] -= dualRegularisation * point[node];
    }
    for (int node : equalities) {
      residual[node] = at.level[node] - qp.lower()[node];
    }
    primalError = Sparse.largest(residual, variables, point.length);
    objective = at.objective;
    gap = 0;
    double violationCost = 0;
    for (Barrier barrier : barriers) {
      Barrier.Measures measures = barrier.measure(at.level, residual);
      objective += measures.value();
      gap += measures.gap();
      primalError = Math.max(primalError, measures.violation());
      violationCost += measures.violationCost();
    }
    for (int j : fixedVariables) {
      residual[j] = 0;
    }
    dualError = Sparse.largest(residual, 0, variables);
    levelSize = Sparse.largest(at.level);
    this.violationCost = violationCost;
    objectiveError = gap + Math.abs(dot(point, residual)) + Math.abs(violationCost);
  }

  /** The point, with each variable that is heading for a bound, a kink or an apex put there. */
  double[] snapped(boolean byTrend) {
    double[] snapped = point.clone();
    for (Barrier barrier : barriers) {
      barrier.snap(snapped, byTrend);
    }
    return snapped;
  }
}
