package org.dpadmm.internal.interior;

/**
 * The finite bounds of all nodes that are not fixed, each as sign · (level − bound) = slack ≥ 0
 * with a multiplier ≥ 0. Those of the variables come first.
 */
final class BoundSlacks extends Orthant {
  final int[] node;
  final double[] sign;
  final double[] bound;

  /** For each bound, the room that its node has, less its slack. */
  private final double[] residual;

  private final double[] inverseSlack;

  /** How many of the bounds are on variables. */
  private final int onVariables;

  BoundSlacks(Qp qp) {
    super(countUpTo(qp, qp.nodes()));
    onVariables = countUpTo(qp, qp.variables());
    node = new int[count];
    sign = new double[count];
    bound = new double[count];
    residual = new double[count];
    inverseSlack = new double[count];
    int next = 0;
    for (int k = 0; k < qp.nodes(); k++) {
      if (counts(qp, k, qp.lower())) {
        describe(next++, k, 1, qp.lower()[k]);
      }
      if (counts(qp, k, qp.upper())) {
        describe(next++, k, -1, qp.upper()[k]);
      }
    }
  }

  private static int countUpTo(Qp qp, int end) {
    int bounds = 0;
    for (int k = 0; k < end; k++) {
      bounds += (counts(qp, k, qp.lower()) ? 1 : 0) + (counts(qp, k, qp.upper()) ? 1 : 0);
    }
    return bounds;
  }

  private static boolean counts(Qp qp, int node, double[] bounds) {
    return Double.isFinite(bounds[node]) && !qp.isFixed(node);
  }

  private void describe(int side, int itsNode, double itsSign, double itsBound) {
    node[side] = itsNode;
    sign[side] = itsSign;
    bound[side] = itsBound;
  }

  /** How far inside its bound a side's node lies. */
  double room(int side, double[] level) {
    return sign[side] * (level[node[side]] - bound[side]);
  }

  /** Sets the multiplier of each row that has a slack to what its bounds' add up to. */
  void setRowMultipliers(double[] point) {
    for (int s = onVariables; s < count; s++) {
      boolean second = s > onVariables && node[s - 1] == node[s];
      point[node[s]] = (second ? point[node[s]] : 0) - sign[s] * multiplier[s];
    }
  }

  @Override
  public Measures measure(double[] level, double[] stationarity) {
    double gap = 0;
    double violation = 0;
    double cost = 0;
    for (int s = 0; s < count; s++) {
      residual[s] = room(s, level) - slack[s];
      // The rounding of a far bound's huge slack is no violation.
      double beyondRounding = Math.abs(residual[s]) - 1e-15 * slack[s];
      violation = beyondRounding > violation ? beyondRounding : violation;
      gap += slack[s] * multiplier[s];
      cost += residual[s] * multiplier[s];
      if (s < onVariables) {
        stationarity[node[s]] -= sign[s] * multiplier[s];
      }
    }
    return new Measures(0, gap, violation, cost);
  }

  @Override
  public void addCurvature(double[] diagonal, KktMatrix matrix) {
    for (int s = 0; s < count; s++) {
      inverseSlack[s] = 1 / slack[s];
      diagonal[node[s]] += multiplier[s] * inverseSlack[s];
    }
  }

  @Override
  public void addRightSide(double[] rightSide) {
    for (int s = 0; s < count; s++) {
      rightSide[node[s]] += sign[s] * multiplierStep(s, residual[s]);
    }
  }

  @Override
  public void recoverStep(double[] levelStep) {
    for (int s = 0; s < count; s++) {
      slackStep[s] = sign[s] * levelStep[node[s]] + residual[s];
      multiplierStep[s] = multiplierStep(s, slackStep[s]);
    }
  }

  private double multiplierStep(int s, double itsSlackStep) {
    return (target[s] - multiplier[s] * itsSlackStep) * inverseSlack[s] - multiplier[s];
  }

  /** Dividing by a tiny slack magnifies rounding, so a row's bounds are made to add up to its y. */
  void matchRowMultipliers(double[] step) {
    for (int s = onVariables; s < count; s++) {
      if (s + 1 == count || node[s + 1] != node[s]) {
        multiplierStep[s] = -sign[s] * step[node[s]];
        continue;
      }
      double mismatch = step[node[s]] + multiplierStep[s] - multiplierStep[s + 1];
      double ofLower = multiplier[s] * inverseSlack[s];
      double ofUpper = multiplier[s + 1] * inverseSlack[s + 1];
      double share = mismatch / (ofLower + ofUpper);
      multiplierStep[s] -= share * ofLower;
      multiplierStep[++s] += share * ofUpper;
    }
  }

  /**
   * Sets each node's entry to −1 or 1 if it is heading for its lower or upper bound, else to 0.
   *
   * @return how many entries changed
   */
  int guessActive(int[] held) {
    int changes = 0;
    for (int s = 0; s < count; s++) {
      int side = isActive(s) ? (int) -sign[s] : 0;
      if (s + 1 < count && node[s + 1] == node[s]) {
        s++;
        side = isActive(s) ? 1 : side;
      }
      changes += held[node[s]] == side ? 0 : 1;
      held[node[s]] = side;
    }
    return changes;
  }

  @Override
  public void snap(double[] point, boolean byTrend) {
    for (int s = 0; s < onVariables; s++) {
      if (vanishes(s, byTrend)) {
        point[node[s]] = bound[s];
      }
    }
  }
}
