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

  private static void squares(int n, int convex, Matrices.Visitor visitor) {
    for (int i = 1; i <= n; i++) {
      for (int left = 1; left <= 3; left++) {
        for (int right = 1; right <= 3; right++) {
          visitor.visit((left * i - 1) % n, (right * i - 1) % n, i <= convex ? i : -i);
        }
      }
    }
  }

  private static void rows(int n, int rows, Matrices.Visitor visitor) {
    for (int i = 1; i <= rows; i++) {
      visitor.visit(i - 1, i - 1, 1);
      visitor.visit(i - 1, (4 * i - 1) % n, 2);
      visitor.visit(i - 1, (5 * i - 1) % n, 3);
    }
  }
}
