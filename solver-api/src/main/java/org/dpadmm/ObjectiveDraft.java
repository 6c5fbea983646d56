package org.dpadmm;

import java.util.ArrayList;
import java.util.List;
import org.dpadmm.internal.host.HostProducts;
import org.dpadmm.internal.model.Checks;
import org.dpadmm.internal.model.LinearMap;
import org.dpadmm.internal.model.Matrices;
import org.dpadmm.internal.model.Objective;
import org.dpadmm.internal.model.Range;
import org.dpadmm.internal.model.Term;
import org.dpadmm.internal.model.Tile;
import org.dpadmm.spi.MatrixData;

/** Sums the terms of f while a problem is built. */
final class ObjectiveDraft {
  private final Layout layout;
  private final double[] linear;
  private final List<Tile> hessians = new ArrayList<>();
  private final List<Term> terms = new ArrayList<>();
  private double constant;

  ObjectiveDraft(Layout layout) {
    this.layout = layout;
    linear = new double[layout.size()];
  }

  Layout layout() {
    return layout;
  }

  void addConstant(double value) {
    constant += value;
  }

  void addLinear(Range range, double factor, double[] q) {
    Checks.size("the length of q", q.length, range.size());
    for (int j = 0; j < q.length; j++) {
      linear[range.start() + j] += factor * q[j];
    }
  }

  void addHessian(Range range, double factor, MatrixData data) {
    Checks.size("the size of Q", data.rows(), range.size());
    hessians.add(new Tile.Stored(range.start(), range.start(), Matrices.scaled(data, factor)));
  }

  void add(Term term) {
    terms.add(term);
  }

  /** A matrix on a range of variables, as a map of all of them. */
  LinearMap place(String what, Matrix matrix, Range range) {
    Checks.size("the columns of " + what, matrix.columns(), range.size());
    return new LinearMap(matrix.rows(), layout.size(), matrix.map().tilesAt(0, range.start()));
  }

  Objective finish(boolean maximise) {
    MatrixData sum = new LinearMap(linear.length, linear.length, hessians).explicit();
    MatrixData hessian = Matrices.withValues(sum, sum.value(), true);
    Checks.finite("the largest entry of the summed Q", HostProducts.maxAbs(hessian.value()));
    Checks.finite("the largest entry of the summed q", HostProducts.maxAbs(linear));
    return new Objective(constant, linear, hessian, List.copyOf(terms), maximise);
  }
}
