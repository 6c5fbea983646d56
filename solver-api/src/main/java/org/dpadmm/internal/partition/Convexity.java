package org.dpadmm.internal.partition;

import java.util.Arrays;
import java.util.List;
import org.dpadmm.internal.host.HostProducts;
import org.dpadmm.internal.model.Matrices;
import org.dpadmm.internal.model.Model;
import org.dpadmm.internal.model.Objective;
import org.dpadmm.internal.model.Term;
import org.dpadmm.internal.run.SetUpCache;
import org.dpadmm.internal.scaling.TermCurvature;
import org.dpadmm.spi.Entries;
import org.dpadmm.spi.MatrixData;

/** Cheap bounds on how far f is from convex. */
public final class Convexity {
  /** A Q that is not diagonally dominant is factored if it couples at most this many variables. */
  private static final int MOST_FACTORED = 150;

  /** Negative curvature up to this share of the diagonal is rounding. */
  private static final double SLACK = 1e-10;

  private Convexity() {}

  /** Whether f is known to be convex: its losses are, and a cheap test shows that Q is. */
  public static boolean isKnown(Objective f, SetUpCache shared) {
    for (Term term : f.terms()) {
      if (!(term instanceof Term.OfMap loss && isConvex(loss))) {
        return false;
      }
    }
    return shared.<Boolean>once(() -> isSemidefinite(f.hessian()), "semidefinite");
  }

  /**
   * An estimate of max m_t in (12). It is an upper bound for Q and for losses of stored matrices.
   */
  public static double weakConvexity(Model model, List<BlockPlan> blocks, double[] near) {
    double quadratic = 0;
    for (BlockPlan block : blocks) {
      quadratic = Math.max(quadratic, deficit(block.hessian()));
    }
    double[] terms = new double[near.length];
    for (Term term : model.f().terms()) {
      if (term instanceof Term.OfMap loss && loss.matrix().hasEntries()) {
        addBound(loss, terms);
      } else if (!(term instanceof Term.OfMap loss && isConvex(loss))) {
        TermCurvature.add(model, term, near, terms);
      }
    }
    return quadratic + HostProducts.maxAbs(terms);
  }

  /**
   * For each row, the penalty at which the rows make up for the negative curvature of the variables
   * in it that take one prox.
   */
  public static double[] concavityOfRows(Model model, List<BlockPlan> blocks) {
    double[] concavity = new double[model.variableCount()];
    for (Term term : model.f().terms()) {
      if (term instanceof Term.OfMap loss && loss.matrix().hasEntries()) {
        addBound(loss, concavity);
      }
    }
    double[] rows = new double[model.rowCount()];
    for (BlockPlan block : blocks) {
      if (Splitting.isOneStep(model, block)) {
        Slice slice = block.rows();
        double[] squares =
            slice
                .local()
                .times(Entries.SQUARED, true, HostProducts.filled(slice.local().rows(), 1));
        slice
            .local()
            .forEach(
                (i, j, entry) -> {
                  double own =
                      concavity[block.start() + j] + Math.max(0, deficit(block.hessian(), j));
                  rows[slice.row(i)] =
                      Math.max(rows[slice.row(i)], entry == 0 ? 0 : own / squares[j]);
                });
      }
    }
    return rows;
  }

  private static boolean isSemidefinite(MatrixData hessian) {
    double[] diagonal = new double[hessian.rows()];
    int[] coupled = new int[MOST_FACTORED];
    int count = 0;
    boolean dominant = true;
    for (int j = 0; j < diagonal.length; j++) {
      diagonal[j] = Matrices.get(hessian, j, j);
      double excess = deficit(hessian, j);
      dominant &= excess <= 0;
      if (diagonal[j] <= 0 && excess > 0) {
        return false;
      } else if (excess > -diagonal[j] && count++ < MOST_FACTORED) {
        coupled[count - 1] = j;
      }
      if (!dominant && count > MOST_FACTORED) {
        return false;
      }
    }
    return dominant || hasCholeskyFactor(hessian, diagonal, Arrays.copyOf(coupled, count));
  }

  /** Factors these rows and columns of Q, scaled to a unit diagonal. */
  private static boolean hasCholeskyFactor(MatrixData hessian, double[] diagonal, int[] part) {
    double[][] factor = new double[part.length][part.length];
    for (int i = 0; i < part.length; i++) {
      for (int j = 0; j <= i; j++) {
        double size = Math.sqrt(diagonal[part[i]]) * Math.sqrt(diagonal[part[j]]);
        double rest = i == j ? 1 + SLACK : Matrices.get(hessian, part[i], part[j]) / size;
        for (int k = 0; k < j; k++) {
          rest -= factor[i][k] * factor[j][k];
        }
        factor[i][j] = i == j ? Math.sqrt(rest) : rest / factor[j][j];
      }
      if (!(factor[i][i] > 0)) {
        return false;
      }
    }
    return true;
  }

  /** Gershgorin's bound on the most negative eigenvalue. */
  private static double deficit(MatrixData hessian) {
    double largest = 0;
    for (int row = 0; row < hessian.rows(); row++) {
      largest = Math.max(largest, deficit(hessian, row));
    }
    return largest;
  }

  private static double deficit(MatrixData hessian, int row) {
    double[] sum = {0};
    Matrices.forEachInRow(
        hessian, row, (i, j, entry) -> sum[0] += i == j ? -entry : Math.abs(entry));
    return sum[0];
  }

  private static void addBound(Term.OfMap loss, double[] sum) {
    if (isConvex(loss)) {
      return;
    }
    double[] rows =
        loss.matrix().times(Entries.ABSOLUTE, false, HostProducts.filled(sum.length, 1));
    double bound = loss.kind().curvature(loss.s(), loss.t());
    Arrays.setAll(rows, i -> rows[i] * bound * Math.abs(loss.weight()[i]));
    double[] columns = loss.matrix().times(Entries.ABSOLUTE, true, rows);
    Arrays.setAll(sum, j -> sum[j] + columns[j]);
  }

  private static boolean isConvex(Term.OfMap loss) {
    return loss.kind().isConvex() && Arrays.stream(loss.weight()).allMatch(weight -> weight >= 0);
  }
}
