package org.dpadmm.internal.interior;

import static org.dpadmm.internal.host.HostProducts.dot;

import java.util.Arrays;

/**
 * The Newton equations [Q + W, Aᵀ; A, −W] for a changing diagonal W ≥ 0, bordered by the cones.
 *
 * <p>A pivot near zero is raised by a regularisation, and a few Krylov steps remove its effect
 * where it matters. Other pivots are at first left alone, since even 10⁻⁹ swamps the least
 * eigenvalues of a long chain of rows. But an order may then march across a mesh, with entries that
 * grow at each line. Once rounding spoils a solve all pivots are raised, which makes any order
 * stable.
 */
final class KktSystem {
  /** A weight that holds a node's unknown at zero. */
  static final double PINNED = 1e100;

  final KktWorkspace kkt;
  final KktMatrix matrix;

  /** The number of unknowns: the nodes, and one for each cone. */
  final int size;

  private final int variables;
  private final int nodes;

  /** The sign that each pivot has in a convex problem, and how many are negative. */
  private final double[] sign;

  private final int negatives;
  private final double[] hessianDiagonal;
  private final double[] hessianRowSize;

  /** What each of Q's diagonal entries lacks to dominate its row. */
  private final double[] deficit;

  private final double[] diagonal;

  /** What the regularisation added to each pivot of the last factor. */
  private final double[] raised;

  private final double[] residual;
  private final double[] scratch;
  private final IntList pinned = new IntList(0);
  private final double[][] directions = new double[InteriorTuning.KRYLOV_STEPS][0];
  private final double[][] images = new double[InteriorTuning.KRYLOV_STEPS][0];
  private final boolean convex;
  private double regularisation = InteriorTuning.FIRST_REGULARISATION;
  private boolean raisesAll;

  /** Whether the last matrix is quasi-definite, so that a pivot of the wrong sign is rounding. */
  private boolean signsKnown;

  /** The point at which the last factor was taken. */
  private double[] point = {};

  /**
   * In the last solve before its refinement, the error from the regularisation over that from
   * rounding. It is one if neither mattered.
   */
  private double imbalance = 1;

  /**
   * The error of a solve without refinement, as a multiple of its tolerance, if things go badly.
   */
  private double expectedError = Double.POSITIVE_INFINITY;

  KktSystem(Qp qp, KktWorkspace kkt) {
    this.kkt = kkt;
    variables = qp.variables();
    nodes = qp.nodes();
    matrix = kkt.plan().pattern.values(qp);
    size = matrix.pattern().size;
    sign = new double[size];
    Arrays.fill(sign, 0, variables, 1);
    Arrays.fill(sign, variables, size, -1);
    int norms = 0;
    for (int node = nodes; node < size; node++) {
      sign[node] = qp.terms().cones().isNorm(node - nodes) ? 1 : -1;
      norms += sign[node] > 0 ? 1 : 0;
    }
    negatives = size - variables - norms;
    hessianDiagonal = Sparse.diagonal(qp.hessian());
    hessianRowSize = new double[variables];
    deficit = new double[variables];
    for (int j = 0; j < variables; j++) {
      int[] start = qp.hessian().rowStart();
      hessianRowSize[j] = Sparse.mass(qp.hessian().value(), start[j], start[j + 1]);
      double offDiagonal = hessianRowSize[j] - Math.abs(hessianDiagonal[j]);
      deficit[j] = Math.max(0, offDiagonal - hessianDiagonal[j]);
    }
    diagonal = new double[size];
    raised = new double[size];
    residual = new double[size];
    scratch = new double[matrix.dense().length == 0 ? 0 : size];
    convex = hasConvexObjective(qp);
  }

  /** Whether Q has no negative curvature beyond rounding. */
  boolean isConvex() {
    return convex;
  }

  private boolean hasConvexObjective(Qp qp) {
    boolean dominant = true;
    for (int j = 0; j < variables; j++) {
      if (!qp.isFixed(j) && hessianDiagonal[j] < 0) {
        return false;
      }
      dominant &= hessianRowSize[j] <= 2 * hessianDiagonal[j];
      boolean absent = qp.isFixed(j) || hessianRowSize[j] == 0;
      diagonal[j] =
          absent ? PINNED : hessianDiagonal[j] + InteriorTuning.CONVEXITY_SLACK * hessianRowSize[j];
    }
    Arrays.fill(diagonal, variables, diagonal.length, -PINNED);
    return dominant
        || kkt.factor(
            diagonal,
            matrix,
            (node, pivot, magnitude) -> node >= variables || pivot > 0 ? pivot : Double.NaN,
            size);
  }

  /**
   * Factors the system with these weights.
   *
   * @param shift the share of its deficit that each of Q's diagonal entries gains; 1 makes any Q
   *     convex
   * @param point x and y, whose large entries are regularised less
   * @return false if it was stopped, or if the shifted Q + W is not convex along the rows
   */
  boolean factor(double[] weight, double shift, double[] point) {
    for (int j = 0; j < variables; j++) {
      diagonal[j] = hessianDiagonal[j] + shift * deficit[j] + weight[j];
    }
    for (int node = variables; node < size; node++) {
      diagonal[node] = sign[node] * weight[node];
    }
    pinned.size = 0;
    for (int node = 0; node < size; node++) {
      if (weight[node] >= PINNED / 2) {
        pinned.add(node);
      }
    }
    Arrays.fill(raised, 0);
    expectedError *= InteriorTuning.ERROR_GROWTH;
    signsKnown = convex || shift >= InteriorTuning.SUFFICIENT_SHIFT;
    this.point = point;
    return kkt.factor(diagonal, matrix, this::checkPivot, negatives)
        && kkt.factor().negativePivots() == negatives;
  }

  private double checkPivot(int node, double found, double magnitude) {
    double computed =
        raisesAll || Math.abs(found) < InteriorTuning.MOST_REGULARISATION
            ? raise(node, found)
            : found;
    double size = signsKnown ? sign[node] * computed : Math.abs(computed);
    if (size > InteriorTuning.PIVOT_NOISE * magnitude) {
      return computed;
    }
    double repaired = Math.max(InteriorTuning.REPAIRED_PIVOT * magnitude, Math.abs(computed));
    return repaired == 0 ? Double.NaN : sign[node] * repaired;
  }

  private double raise(int node, double pivot) {
    double far = node < nodes ? farness(Math.abs(point[node])) : 1;
    double least = Math.min(regularisation / far, InteriorTuning.MOST_REGULARISATION);
    raised[node] = raisesAll || Math.abs(pivot) < least ? sign[node] * least : 0;
    return pivot + raised[node];
  }

  private static double farness(double size) {
    return size > InteriorTuning.FULLY_REGULARISED ? size / InteriorTuning.FULLY_REGULARISED : 1;
  }

  /** Regularises more if rounding spoilt the last factor, and tells whether it did so. */
  boolean stabilise() {
    double most = InteriorTuning.MOST_REGULARISATION * farness(Sparse.largest(point));
    if (imbalance >= 1 || (raisesAll && regularisation > most)) {
      return false;
    }
    regularisation =
        raisesAll
            ? 100 * regularisation
            : Math.max(regularisation, InteriorTuning.STABLE_REGULARISATION);
    raisesAll = true;
    return true;
  }

  /**
   * Lowers the regularisation of later factors toward where the two errors are equal. One falls in
   * proportion to it, and the other may rise so. If rounding left an error, they raise all pivots.
   */
  void adapt(double error) {
    raisesAll |= error > 1 && imbalance < 1;
    if (imbalance > 1) {
      double gain = Math.min(Math.sqrt(imbalance), 100);
      regularisation = Math.max(InteriorTuning.LEAST_REGULARISATION, regularisation / gain);
    }
  }

  /**
   * Solves the system, refining by conjugate residuals until the equations of the variables and of
   * the rows are each within their tolerance.
   *
   * @return the largest error left, as a multiple of its tolerance
   */
  double solve(double[] rightSide, double[] solution, double dualTolerance, double rowTolerance) {
    System.arraycopy(rightSide, 0, solution, 0, size);
    kkt.solve(solution);
    multiply(solution, residual);
    double error = weighResidual(rightSide, 1 / dualTolerance, 1 / rowTolerance);
    expectedError = Math.max(InteriorTuning.LEAST_EXPECTED_ERROR, error);
    imbalance = error > 1 ? imbalance(solution, dualTolerance, rowTolerance) : 1;
    for (int step = 0; step < InteriorTuning.KRYLOV_STEPS && error > 1; step++) {
      double before = dot(residual, residual);
      if (!refine(step, solution, dualTolerance, rowTolerance)) {
        break;
      }
      error = Sparse.largest(residual);
      if (step > 0 && dot(residual, residual) > before / 2) {
        break;
      }
    }
    clearPinned(solution);
    return error;
  }

  /** Whether recent solves were so accurate that one with the last factor need not be measured. */
  boolean isTrusted() {
    return expectedError < 1;
  }

  /** Solves with the factor alone, and does not measure the error. */
  void solveRoughly(double[] rightSide, double[] solution) {
    System.arraycopy(rightSide, 0, solution, 0, size);
    kkt.solve(solution);
    clearPinned(solution);
  }

  /** Turns the product into the residual in units of its tolerance, and returns its largest. */
  private double weighResidual(double[] rightSide, double forVariables, double forRows) {
    for (int node = 0; node < size; node++) {
      double factor = node >= variables && node < nodes ? forRows : forVariables;
      residual[node] = factor * (rightSide[node] - residual[node]);
    }
    clearPinned(residual);
    return Sparse.largest(residual);
  }

  /** In exact arithmetic the residual would be the solution times what the pivots gained. */
  private double imbalance(double[] solution, double dualTolerance, double rowTolerance) {
    double explained = 0;
    double rest = 0;
    for (int node = 0; node < size; node++) {
      double tolerance = node >= variables && node < nodes ? rowTolerance : dualTolerance;
      double part = raised[node] * solution[node] / tolerance;
      explained += part * part;
      rest += (residual[node] - part) * (residual[node] - part);
    }
    return Math.sqrt(explained / rest);
  }

  private void clearPinned(double[] vector) {
    for (int k = 0; k < pinned.size; k++) {
      vector[pinned.items[k]] = 0;
    }
  }

  private boolean refine(int step, double[] solution, double dualTolerance, double rowTolerance) {
    if (directions[step].length == 0) {
      directions[step] = new double[residual.length];
      images[step] = new double[residual.length];
    }
    double[] direction = directions[step];
    double[] image = images[step];
    System.arraycopy(residual, 0, direction, 0, residual.length);
    scale(direction, dualTolerance, rowTolerance);
    kkt.solve(direction);
    multiply(direction, image);
    scale(image, 1 / dualTolerance, 1 / rowTolerance);
    for (int earlier = 0; earlier < step; earlier++) {
      double overlap = dot(image, images[earlier]);
      Sparse.addScaled(-overlap, images[earlier], image);
      Sparse.addScaled(-overlap, directions[earlier], direction);
    }
    double length = Math.sqrt(dot(image, image));
    if (!(length > InteriorTuning.SINGULAR * Math.sqrt(dot(residual, residual)))) {
      return false;
    }
    scale(image, 1 / length, 1 / length);
    scale(direction, 1 / length, 1 / length);
    double amount = dot(image, residual);
    if (Math.abs(amount) * Sparse.largest(direction)
        > Sparse.largest(solution) / InteriorTuning.SINGULAR) {
      return false;
    }
    Sparse.addScaled(amount, direction, solution);
    Sparse.addScaled(-amount, image, residual);
    return true;
  }

  private void scale(double[] vector, double forVariables, double forRows) {
    Sparse.scale(forVariables, vector, 0, variables);
    Sparse.scale(forRows, vector, variables, nodes);
    Sparse.scale(forVariables, vector, nodes, size);
  }

  private void multiply(double[] vector, double[] result) {
    matrix.multiply(diagonal, vector, result, scratch);
    clearPinned(result);
  }
}
