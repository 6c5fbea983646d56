package org.dpadmm.formats.internal.families;

import org.dpadmm.Constraint;
import org.dpadmm.Matrix;
import org.dpadmm.Problem;
import org.dpadmm.Regulariser;
import org.dpadmm.Smooth;
import org.dpadmm.formats.internal.store.Assembly;
import org.dpadmm.internal.model.Matrices;
import org.dpadmm.spi.CsrData;

/** The NCVXQP problems of CUTEst, at any size. */
public final class Ncvxqp {
  /** A variable lies in at most 1 + 2 + 3 squares, of three variables each. */
  private static final int MOST_IN_A_ROW = 18;

  private Ncvxqp() {}

  /** Builds problem 1 to 9 with n variables. */
  public static Problem build(int number, int n) {
    int rows =
        switch ((number - 1) / 3) {
          case 0 -> n / 2;
          case 1 -> n / 4;
          default -> 3 * n / 4;
        };
    int convex = ((number - 1) % 3 + 1) * n / 4;
    CsrData hessian = Assembly.summed(n, n, true, visitor -> squares(n, convex, visitor));
    CsrData matrix = Assembly.summed(rows, n, false, visitor -> rows(n, rows, visitor));
    return Problem.builder()
        .name("NCVXQP" + number)
        .block("x", n, Regulariser.box(0.1, 10))
        .minimise(Smooth.quadratic(Matrix.adopt(hessian)))
        .subjectTo(Constraint.of(Matrix.adopt(matrix)).equalTo(6))
        .build();
  }

  /** Visits each entry of Q once, row by row, so that the matrix is allocated at its final size. */
  private static void squares(int n, int convex, Matrices.Visitor visitor) {
    int[] columns = new int[MOST_IN_A_ROW];
    double[] sums = new double[MOST_IN_A_ROW];
    for (int row = 0; row < n; row++) {
      int count = gather(n, convex, row, columns, sums);
      for (int k = 0; k < count; k++) {
        visitor.visit(row, columns[k], sums[k]);
      }
    }
  }

  /** Sums a row of Q over the squares that hold its variable, and returns its number of entries. */
  private static int gather(int n, int convex, int row, int[] columns, double[] sums) {
    int count = 0;
    for (int place = 1; place <= 3; place++) {
      for (int multiple = row + 1; multiple <= place * n; multiple += n) {
        int i = multiple / place;
        for (int other = 1; other <= 3 && multiple % place == 0; other++) {
          columns[count] = (other * i - 1) % n;
          sums[count] = 0;
          int at = 0;
          while (columns[at] != columns[count]) {
            at++;
          }
          sums[at] += i <= convex ? i : -i;
          count += at == count ? 1 : 0;
        }
      }
    }
    return count;
  }

  private static void rows(int n, int rows, Matrices.Visitor visitor) {
    for (int i = 1; i <= rows; i++) {
      visitor.visit(i - 1, i - 1, 1);
      visitor.visit(i - 1, (4 * i - 1) % n, 2);
      visitor.visit(i - 1, (5 * i - 1) % n, 3);
    }
  }
}
