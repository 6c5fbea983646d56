package org.dpadmm.cli;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.dpadmm.Affine;
import org.dpadmm.Constraint;
import org.dpadmm.Loss;
import org.dpadmm.Matrix;
import org.dpadmm.Problem;
import org.dpadmm.Regulariser;
import org.dpadmm.Smooth;

/** Small composite problems that between them take the usual routes through the solver. */
final class TrainingProblems {
  private final SplittableRandom random = new SplittableRandom(0);

  private TrainingProblems() {}

  static List<Problem> all() {
    TrainingProblems some = new TrainingProblems();
    return List.of(
        some.fit(Loss.logistic(), 40, 6, Regulariser.l1(1)),
        some.fit(Loss.squared(), 40, 6, Regulariser.groupL2(2, 1)),
        some.fit(Loss.cauchy(1), 40, 6, Regulariser.ridge(1)),
        some.wideSparseFit(),
        some.denoising(Regulariser.l1(1)),
        some.denoising(Regulariser.mcp(0.2, 3)),
        some.portfolio(),
        some.consensus(),
        some.factorisation(),
        some.lowRankAndSparse(),
        some.semidefinite());
  }

  private Problem fit(Loss loss, int samples, int features, Regulariser h) {
    return Problem.builder()
        .block("w", features, h)
        .block("b", 1, Regulariser.free())
        .minimise(
            Smooth.loss(loss, dense(samples, features), signs(samples)).on("w").withIntercept("b"))
        .build();
  }

  /** Just large enough for a working set. */
  private Problem wideSparseFit() {
    int samples = 100;
    int features = 5000;
    int entries = 120_000;
    Matrix data =
        Matrix.sparse(
            samples,
            features,
            random.ints(entries, 0, samples).toArray(),
            random.ints(entries, 0, features).toArray(),
            numbers(entries));
    return Problem.builder()
        .block("w", features, Regulariser.scad(7, 4))
        .minimise(Smooth.loss(Loss.squared(), data, signs(samples)))
        .build();
  }

  private Problem denoising(Regulariser h) {
    int side = 12;
    int n = side * side;
    return Problem.builder()
        .block("x", n, Regulariser.free())
        .minimise(Smooth.loss(Loss.squared(), Matrix.identity(n), numbers(n)))
        .regularise("edges", h, Affine.of("x", Matrix.differences2d(side, side)))
        .build();
  }

  private Problem portfolio() {
    int n = 30;
    return Problem.builder()
        .block("w", n, Regulariser.simplex(1))
        .minimise(
            Smooth.lowRank(dense(3, n), new double[] {1}, new double[] {1}),
            Smooth.linear(numbers(n)))
        .regularise("trade", Regulariser.l1Ball(0.5), Affine.of("w").minus(1.0 / n))
        .subjectTo(Constraint.of(dense(2, n)).atMost(1))
        .build();
  }

  private Problem consensus() {
    int n = 8;
    Problem.Builder builder = Problem.builder().block("w", n, Regulariser.l1(1));
    for (String site : List.of("a", "b", "c")) {
      builder
          .block(site, n, Regulariser.free())
          .minimise(Smooth.loss(Loss.logistic(), dense(40, n), signs(40)).on(site))
          .subjectTo(
              Constraint.of(site, Matrix.identity(n))
                  .plus("w", Matrix.scaledIdentity(n, -1))
                  .equalTo(0));
    }
    return builder.build();
  }

  private Problem factorisation() {
    return Problem.builder()
        .block("U", 20 * 2, Regulariser.nonNegative())
        .block("V", 10 * 2, Regulariser.nonNegative())
        .minimise(Smooth.factorisation("U", "V", 2, dense(20, 10)))
        .build();
  }

  private Problem lowRankAndSparse() {
    int n = 12 * 8;
    return Problem.builder()
        .block("L", n, Regulariser.nuclearNorm(12, 8, 1))
        .block("S", n, Regulariser.l1(0.3))
        .subjectTo(
            Constraint.of("L", Matrix.identity(n))
                .plus("S", Matrix.identity(n))
                .equalTo(numbers(n)))
        .build();
  }

  private Problem semidefinite() {
    int order = 8;
    int n = order * order;
    double[] trace = IntStream.range(0, n).mapToDouble(k -> k % (order + 1) == 0 ? 1 : 0).toArray();
    return Problem.builder()
        .block("X", n, Regulariser.psdCone(order))
        .minimise(Smooth.loss(Loss.squared(), Matrix.identity(n), numbers(n)))
        .subjectTo(Constraint.of(Matrix.row(trace)).equalTo(1))
        .build();
  }

  private Matrix dense(int rows, int columns) {
    return Matrix.dense(rows, columns, numbers(rows * columns));
  }

  private double[] signs(int count) {
    return random.ints(count, 0, 2).mapToDouble(bit -> 2 * bit - 1).toArray();
  }

  private double[] numbers(int count) {
    return random.doubles(count, -1, 1).toArray();
  }
}
