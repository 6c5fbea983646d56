package org.dpadmm.internal.model;

import org.dpadmm.SmoothFunction;
import org.dpadmm.spi.CsrData;
import org.dpadmm.spi.LossKind;

/** A term of f beyond the quadratic. */
public sealed interface Term {
  /** Whether a set-up for the other term serves this one too. */
  boolean sharesSetUp(Term other);

  /** Σ weight·loss(matrix·x, target), with the loss's parameters s and t. */
  record OfMap(
      LossKind kind, double s, double t, LinearMap matrix, double[] target, double[] weight)
      implements Term {
    @Override
    public boolean sharesSetUp(Term other) {
      return other instanceof OfMap that && kind == that.kind && matrix.sameAs(that.matrix);
    }
  }

  /** factor·‖UVᵀ − M‖² over M's stored entries. U and V are stored row after row. */
  record Factorisation(Range u, Range v, int rank, CsrData observed, double factor)
      implements Term {
    @Override
    public boolean sharesSetUp(Term other) {
      return other instanceof Factorisation that
          && u.equals(that.u)
          && v.equals(that.v)
          && Matrices.same(observed, that.observed);
    }
  }

  /** factor times a user's function of a range of variables. */
  record Custom(Range range, SmoothFunction function, double factor) implements Term {
    @Override
    public boolean sharesSetUp(Term other) {
      return other instanceof Custom that && range.equals(that.range);
    }
  }
}
