package org.dpadmm.formats.internal.families;

import java.util.List;
import java.util.SplittableRandom;
import org.dpadmm.Constraint;
import org.dpadmm.Matrix;
import org.dpadmm.Problem;
import org.dpadmm.Regulariser;
import org.dpadmm.Smooth;
import org.dpadmm.formats.internal.store.Assembly;
import org.dpadmm.internal.host.HostProducts;
import org.dpadmm.internal.model.Matrices;
import org.dpadmm.spi.CsrData;
import org.dpadmm.spi.DenseData;

/** The seeded families. */
public final class RandomFamilies {
  /** The largest order of a dense matrix that fits one array. */
  public static final int MOST_DENSE = 46_340;

  private static final int COUPLINGS = 2;
  private static final int ROW_ENTRIES = 5;
  private static final double CONSENSUS_RADIUS = 100;

  private RandomFamilies() {}

  /** An indefinite sparse QP on [−1, 1]ⁿ, whose n/4 rows hold at a random inner point. */
  public static Problem sparse(int n, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    long hessianSeed = random.nextLong();
    long rowSeed = random.nextLong();
    CsrData hessian = Assembly.summed(n, n, true, to -> indefinite(n, hessianSeed, to));
    Matrix matrix = Matrix.adopt(Assembly.summed(n / 4, n, false, to -> rows(n, rowSeed, to)));
    double[] lower = matrix.times(uniform(random, n, -0.5, 0.5));
    double[] upper = lower.clone();
    for (int i = 0; i < lower.length; i++) {
      // Of every four rows two are equalities, one is an inequality and one a range.
      if (i % 4 >= 2) {
        lower[i] = i % 4 == 2 ? Double.NEGATIVE_INFINITY : lower[i] - 0.25;
        upper[i] += 0.25;
      }
    }
    return Problem.builder()
        .name("random-sparse")
        .block("x", n, Regulariser.box(-1, 1))
        .minimise(Smooth.quadratic(Matrix.adopt(hessian), uniform(random, n, -1, 1)))
        .subjectTo(Constraint.of(matrix).between(lower, upper))
        .build();
  }

  /** The paper's problem: concave quadratics of x¹ and x² on a box, with x¹ = x³ and x² = x³. */
  public static Problem consensus(int n, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Regulariser box = Regulariser.box(-CONSENSUS_RADIUS, CONSENSUS_RADIUS);
    Problem.Builder builder = Problem.builder().name("consensus");
    double[] curvature = uniform(random, 2, -1, 0);
    for (String block : List.of("x1", "x2")) {
      builder
          .block(block, n, box)
          .minimise(Smooth.linear(uniform(random, n, -1, 0)).on(block))
          .subjectTo(
              Constraint.of(block, Matrix.identity(n))
                  .plus("x3", Matrix.scaledIdentity(n, -1))
                  .equalTo(0));
    }
    CsrData hessian =
        Assembly.summed(
            3 * n,
            3 * n,
            true,
            visitor -> {
              for (int j = 0; j < 2 * n; j++) {
                visitor.visit(j, j, curvature[j / n]);
              }
            });
    return builder.block("x3", n, box).minimise(Smooth.quadratic(Matrix.adopt(hessian))).build();
  }

  /** A dense indefinite QP on the unit simplex, stated as a box and one row. */
  public static Problem simplex(int n, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] value = new double[n * n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j <= i; j++) {
        value[i * n + j] = curvature(random, i, j);
        value[j * n + i] = value[i * n + j];
      }
    }
    Matrix hessian = Matrix.adopt(new DenseData(n, n, value, true));
    return Problem.builder()
        .name("simplex")
        .block("x", n, Regulariser.box(0, 1))
        .minimise(Smooth.quadratic(hessian, uniform(random, n, -1, 1)))
        .subjectTo(Constraint.of(Matrix.row(HostProducts.filled(n, 1))).equalTo(1))
        .build();
  }

  private static void indefinite(int n, long seed, Matrices.Visitor visitor) {
    SplittableRandom random = new SplittableRandom(seed);
    for (int i = 0; i < n; i++) {
      visitor.visit(i, i, curvature(random, i, i));
      for (int k = 0; k < COUPLINGS && n > 1; k++) {
        int j = (i + 1 + random.nextInt(n - 1)) % n;
        double entry = curvature(random, i, j);
        visitor.visit(i, j, entry);
        visitor.visit(j, i, entry);
      }
    }
  }

  /** An entry of Q. The first is negative, so that even the smallest problem is nonconvex. */
  private static double curvature(SplittableRandom random, int i, int j) {
    return random.nextDouble(-1, i + j == 0 ? 0 : 1);
  }

  private static void rows(int n, long seed, Matrices.Visitor visitor) {
    SplittableRandom random = new SplittableRandom(seed);
    for (int i = 0; i < n / 4; i++) {
      for (int k = 0; k < ROW_ENTRIES; k++) {
        visitor.visit(i, random.nextInt(n), random.nextDouble(-1, 1));
      }
    }
  }

  private static double[] uniform(SplittableRandom random, int size, double from, double to) {
    double[] values = new double[size];
    for (int i = 0; i < size; i++) {
      values[i] = random.nextDouble(from, to);
    }
    return values;
  }
}
