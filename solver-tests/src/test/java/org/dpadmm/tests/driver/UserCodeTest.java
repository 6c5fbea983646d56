package org.dpadmm.tests.driver;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.dpadmm.Constraint;
import org.dpadmm.LinearOperator;
import org.dpadmm.Loss;
import org.dpadmm.Matrix;
import org.dpadmm.Problem;
import org.dpadmm.ProxFunction;
import org.dpadmm.Regulariser;
import org.dpadmm.Result;
import org.dpadmm.Session;
import org.dpadmm.Settings;
import org.dpadmm.Smooth;
import org.dpadmm.SmoothFunction;
import org.dpadmm.Solver;
import org.dpadmm.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UserCodeTest {
  /** Σ x log x, which exists only for x > 0. */
  private static class Entropy implements SmoothFunction {
    int calls;

    @Override
    public double value(double[] x) {
      return Arrays.stream(x).map(v -> v * Math.log(v)).sum();
    }

    @Override
    public void gradient(double[] x, double[] out) {
      calls++;
      Arrays.setAll(out, j -> 1 + Math.log(x[j]));
    }
  }

  private static Problem softmax(SmoothFunction entropy) {
    return Problem.builder()
        .block("u", 2, Regulariser.box(1e-9, 1))
        .block("v", 1, Regulariser.box(1e-9, 1))
        .minimise(Smooth.custom(entropy), Smooth.linear(0, -1, -2))
        .subjectTo(Constraint.of(Matrix.row(1, 1, 1)).equalTo(1))
        .build();
  }

  @Test
  void fIsAskedOnlyInsideTheDomain() {
    Result result = Solver.solve(softmax(new Entropy()));
    double sum = 1 + Math.E + Math.E * Math.E;
    assertEquals(Status.SOLVED, result.status());
    assertArrayEquals(
        new double[] {1 / sum, Math.E / sum, Math.E * Math.E / sum}, result.x(), 1e-5);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 5, 20})
  void anExceptionEndsTheSolveAndFreesTheBackend(int goodCalls) {
    RuntimeException mine = new IllegalStateException("mine");
    Entropy failing =
        new Entropy() {
          @Override
          public void gradient(double[] x, double[] out) {
            if (calls >= goodCalls) {
              throw mine;
            }
            super.gradient(x, out);
          }
        };
    Fixtures.Spy spy = new Fixtures.Spy();
    try (Session session = new Session(Settings.defaults(), spy)) {
      Result result = session.solve(softmax(failing));
      assertEquals(Status.NUMERICAL_ERROR, result.status());
      assertSame(mine, result.failure().orElseThrow());
      assertTrue(Arrays.stream(result.x()).allMatch(value -> value >= 1e-9 && value <= 1));
      assertEquals(spy.count("open"), spy.count("close"));
    }
  }

  @Test
  void aNanFromAProxIsNeverSolved() {
    ProxFunction broken =
        new ProxFunction() {
          @Override
          public double value(double[] x) {
            return 0;
          }

          @Override
          public void prox(double[] x, double step) {
            x[0] = x[0] > 0.5 ? Double.NaN : x[0];
          }
        };
    Problem problem =
        Problem.builder()
            .block("x", 1, Regulariser.custom(broken))
            .minimise(Smooth.quadratic(Matrix.identity(1), new double[] {-1}))
            .build();
    Result result = Solver.solve(problem);
    assertEquals(Status.NUMERICAL_ERROR, result.status());
    assertTrue(
        result.notes().contains("the custom h's prox returned NaN"), result.notes().toString());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void matrixFreeOperatorsMatchStoredMatrices(int blocks) {
    Random random = new Random(3);
    Matrix design = Matrix.dense(Fixtures.matrix(random, 30, 12, 1));
    Matrix a = Matrix.dense(Fixtures.matrix(random, 3, 12, 1));
    Matrix hessian = Matrix.diagonal(random.doubles(12, 1, 2).toArray());
    double[] target = Fixtures.vector(random, 30);
    Function<UnaryOperator<Matrix>, Problem> build =
        form ->
            Problem.builder()
                .block("x", 12, Regulariser.box(-1, 1))
                .minimise(
                    Smooth.loss(Loss.huber(0.5), form.apply(design), target),
                    Smooth.quadratic(form.apply(hessian)))
                .subjectTo(Constraint.of(form.apply(a)).between(0.5, 1))
                .build();
    Result hidden =
        Solver.solve(build.apply(UserCodeTest::hide), Settings.builder().blocks(blocks).build());
    assertEquals(Status.SOLVED, hidden.status());
    assertArrayEquals(Solver.solve(build.apply(matrix -> matrix)).x(), hidden.x(), 1e-4);
  }

  private static Matrix hide(Matrix matrix) {
    return Matrix.of(
        new LinearOperator() {
          @Override
          public int rows() {
            return matrix.rows();
          }

          @Override
          public int columns() {
            return matrix.columns();
          }

          @Override
          public void apply(double[] x, double[] out) {
            System.arraycopy(matrix.times(x), 0, out, 0, out.length);
          }

          @Override
          public void applyTransposed(double[] y, double[] out) {
            System.arraycopy(matrix.transposeTimes(y), 0, out, 0, out.length);
          }
        });
  }
}
