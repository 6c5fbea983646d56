package org.dpadmm.formats;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.dpadmm.Constraint;
import org.dpadmm.Matrix;
import org.dpadmm.Problem;
import org.dpadmm.Regulariser;
import org.dpadmm.Smooth;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RoundTripTest extends FileFixture {
  @ParameterizedTest
  @ValueSource(strings = {"a.qps", "a.qps.gz", "a.json"})
  void writingThenReadingReturnsTheSameProblem(String name) throws IOException {
    for (int seed = 0; seed < 40; seed++) {
      Problem problem = randomProblem(new SplittableRandom(seed));
      ProblemFiles.write(problem, folder.resolve(name));
      Problem again = read(folder.resolve(name));
      assertSameProblem(problem, again);
      assertEquals(problem.name(), again.name());
      assertEquals(problem.variableNames(), again.variableNames());
      assertEquals(problem.rowNames(), again.rowNames());
    }
    assertEquals(List.of(), warnings);
    assertEquals(name.endsWith(".gz"), Files.readAllBytes(folder.resolve(name))[0] == 0x1f);
  }

  @Test
  void qpsMakesNamesWithSpacesOrTwinsDistinct() throws IOException {
    Problem problem =
        Problem.builder()
            .block("x", 4, Regulariser.free())
            .variableNames(List.of("a b", "a_b", "c", "c"))
            .build();
    ProblemFiles.write(problem, folder.resolve("a.qps"));
    assertEquals(
        List.of("a_b_1", "a_b", "c", "c_4"), read(folder.resolve("a.qps")).variableNames());
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.qps", "a.json"})
  void whatIsNotAQpIsRefusedRatherThanCutDown(String name) {
    Problem problem = Problem.builder().block("x", 2, Regulariser.l1(1)).build();
    assertRefused(
        () -> ProblemFiles.write(problem, folder.resolve(name)), 0, "quadratic objective");
    assertFalse(Files.exists(folder.resolve(name)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.lp", "a.qplib.gz"})
  void qpsIsNotWrittenUnderTheNameOfAnotherFormat(String name) {
    assertRefused(() -> ProblemFiles.write(bakery(), folder.resolve(name)), 0, "only read");
    assertFalse(Files.exists(folder.resolve(name)));
  }

  private static Problem randomProblem(SplittableRandom random) {
    int n = random.nextInt(1, 50);
    int m = random.nextInt(8);
    double[][] hessian = new double[n][n];
    double[] matrix = new double[m * n];
    double density = random.nextDouble();
    for (int i = 0; i < n; i++) {
      for (int j = 0; j <= i; j++) {
        hessian[i][j] = number(random, density);
        hessian[j][i] = hessian[i][j];
      }
    }
    Arrays.setAll(matrix, k -> number(random, density));
    double[] q = IntStream.range(0, n).mapToDouble(j -> number(random, density)).toArray();
    Smooth[] f = {Smooth.quadratic(Matrix.dense(hessian), q), Smooth.constant(number(random, 0.5))};
    double[][] box = intervals(random, n);
    double[][] rows = intervals(random, m);
    Problem.Builder builder =
        Problem.builder()
            .name("a problem")
            .block("x", n, Regulariser.box(box[0], box[1]))
            .subjectTo(Constraint.of(Matrix.dense(m, n, matrix)).between(rows[0], rows[1]))
            .variableNames(names(n))
            .rowNames(names(m));
    return (random.nextBoolean() ? builder.maximise(f) : builder.minimise(f)).build();
  }

  private static double number(SplittableRandom random, double density) {
    return random.nextDouble() < density
        ? Math.scalb(random.nextDouble(-1, 1), random.nextInt(-200, 200))
        : 0;
  }

  /** Ranges have exact widths, since QPS stores a width in place of the second bound. */
  private static double[][] intervals(SplittableRandom random, int count) {
    double[][] bounds = new double[2][count];
    for (int i = 0; i < count; i++) {
      double lower = random.nextInt(3) * random.nextInt(-99, 99) / 8.0;
      bounds[0][i] = random.nextInt(3) == 0 ? -INF : lower;
      bounds[1][i] = random.nextInt(3) == 0 ? INF : lower + random.nextInt(3);
    }
    return bounds;
  }

  private static List<String> names(int count) {
    List<String> awkward = List.of("OBJ", "RHS", "1e3", "*a", "$b", "größe\"", "ENDATA", "BND");
    return IntStream.range(0, count)
        .mapToObj(k -> k < awkward.size() ? awkward.get(k) : "a_long_name_" + k)
        .toList();
  }
}
