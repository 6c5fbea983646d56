package org.dpadmm;

import java.util.ArrayList;
import java.util.List;
import org.dpadmm.internal.model.Checks;
import org.dpadmm.internal.model.LinearMap;
import org.dpadmm.internal.model.Range;
import org.dpadmm.internal.model.Rows;
import org.dpadmm.internal.model.Tile;
import org.jspecify.annotations.Nullable;

/**
 * Rows lower ≤ Σ A_t x^t ≤ upper, as in {@code Constraint.of("u", a).plus("v", b).equalTo(d)}.
 * Wherever an array is taken, one value stands for all rows. Magnitudes from 1e20 are infinite.
 */
public final class Constraint {
  /** One matrix of the sum, on a block or on all variables, linked to those before it. */
  private record Part(@Nullable String block, Matrix matrix, @Nullable Part earlier) {}

  private final Part last;
  private final double[] lower;
  private final double[] upper;

  private Constraint(Part last, double[] lower, double[] upper) {
    this.last = last;
    this.lower = Checks.broadcast("the rows' lower bounds", lower, last.matrix().rows());
    this.upper = Checks.broadcast("the rows' upper bounds", upper, last.matrix().rows());
  }

  /** The left side of a constraint, which a comparison completes. */
  public static final class Sum {
    private final Part last;

    private Sum(Part last) {
      this.last = last;
    }

    /** This sum plus a matrix times a block. */
    public Sum plus(String block, Matrix matrix) {
      Checks.size(
          "the rows of the matrix on block '" + block + "'", matrix.rows(), last.matrix().rows());
      return new Sum(new Part(block, matrix, last));
    }

    /** sum = d. */
    public Constraint equalTo(double... d) {
      return between(d, d);
    }

    /** sum ≤ upper. */
    public Constraint atMost(double... upper) {
      return between(new double[] {Double.NEGATIVE_INFINITY}, upper);
    }

    /** sum ≥ lower. */
    public Constraint atLeast(double... lower) {
      return between(lower, new double[] {Double.POSITIVE_INFINITY});
    }

    /** lower ≤ sum ≤ upper. */
    public Constraint between(double lower, double upper) {
      return between(new double[] {lower}, new double[] {upper});
    }

    /** lower ≤ sum ≤ upper. */
    public Constraint between(double[] lower, double[] upper) {
      return new Constraint(last, lower, upper);
    }
  }

  /** A matrix times all the variables, in block order. */
  public static Sum of(Matrix matrix) {
    return new Sum(new Part(null, matrix, null));
  }

  /** A matrix times one block. */
  public static Sum of(String block, Matrix matrix) {
    return new Sum(new Part(block, matrix, null));
  }

  /** Stacks constraints in order. The bounds are not checked yet. */
  static Rows stack(List<Constraint> constraints, Layout layout) {
    int count = constraints.stream().mapToInt(c -> c.lower.length).reduce(0, Math::addExact);
    double[] lower = new double[count];
    double[] upper = new double[count];
    List<Tile> tiles = new ArrayList<>();
    int top = 0;
    for (Constraint constraint : constraints) {
      for (Part part = constraint.last; part != null; part = part.earlier()) {
        String block = part.block();
        Range range = layout.span(block == null ? List.of() : List.of(block));
        String on = block == null ? "" : " on block '" + block + "'";
        Checks.size(
            "the columns of the constraint matrix" + on + " from row " + top,
            part.matrix().columns(),
            range.size());
        tiles.addAll(part.matrix().map().tilesAt(top, range.start()));
      }
      System.arraycopy(constraint.lower, 0, lower, top, constraint.lower.length);
      System.arraycopy(constraint.upper, 0, upper, top, constraint.upper.length);
      top += constraint.lower.length;
    }
    return new Rows(LinearMap.assemble(count, layout.size(), tiles), lower, upper);
  }
}
