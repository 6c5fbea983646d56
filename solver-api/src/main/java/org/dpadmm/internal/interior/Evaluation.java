package org.dpadmm.internal.interior;

import java.util.Arrays;
import org.dpadmm.internal.host.HostProducts;

/** The products at a point (x, y), in arrays that the next point reuses. */
final class Evaluation {
  /** x and then Ax. */
  final double[] level;

  /** Qx + linear + Aᵀy, plus the smooth terms' gradient. */
  final double[] gradient;

  /** The smooth terms' gradient and value. */
  final double[] smoothGradient;

  double smoothValue;

  /** The objective without its constant, kinks and norms. */
  double objective;

  /** The largest entry of Qx, of the linear term and of the other terms' slopes. */
  double gradientSize;

  private final Qp qp;
  private final double linearSize;

  Evaluation(Qp qp) {
    this.qp = qp;
    linearSize =
        Math.max(Sparse.largest(qp.linear()), Sparse.largest(qp.terms().slopes(qp.variables())));
    smoothGradient = new double[qp.terms().smooth().isEmpty() ? 0 : qp.variables()];
    level = new double[qp.nodes()];
    gradient = new double[qp.variables()];
  }

  Evaluation at(double[] point) {
    int variables = qp.variables();
    Sparse.times(qp.hessian(), point, gradient);
    gradientSize = Math.max(Sparse.largest(gradient), linearSize);
    objective = HostProducts.dot(gradient, point) / 2 + HostProducts.dot(qp.linear(), point);
    Sparse.addScaled(1, qp.linear(), gradient);
    if (smoothGradient.length > 0) {
      addSmoothTerms(point);
    }
    System.arraycopy(point, 0, level, 0, variables);
    multiplyRows(point);
    return this;
  }

  /** Sets the rows' levels and adds Aᵀy to the gradient, in one pass over A. */
  private void multiplyRows(double[] point) {
    int[] start = qp.rows().rowStart();
    int[] column = qp.rows().column();
    double[] value = qp.rows().value();
    int variables = gradient.length;
    for (int node = variables; node < level.length; node++) {
      double y = point[node];
      double sum = 0;
      for (int p = start[node - variables], end = start[node - variables + 1]; p < end; p++) {
        sum += value[p] * point[column[p]];
        gradient[column[p]] += value[p] * y;
      }
      level[node] = sum;
    }
  }

  private void addSmoothTerms(double[] point) {
    Arrays.fill(smoothGradient, 0);
    for (SmoothTerm term : qp.terms().smooth()) {
      term.addGradient(point, smoothGradient);
    }
    smoothValue = qp.terms().smoothValueAfter(point, 0, point);
    objective += smoothValue;
    gradientSize = Math.max(gradientSize, Sparse.largest(smoothGradient));
    Sparse.addScaled(1, smoothGradient, gradient);
  }
}
