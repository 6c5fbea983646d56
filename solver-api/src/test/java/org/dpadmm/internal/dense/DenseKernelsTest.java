package org.dpadmm.internal.dense;

import static org.dpadmm.internal.dense.Samples.SHUFFLED;
import static org.dpadmm.internal.dense.Samples.assertClose;
import static org.dpadmm.internal.dense.Samples.copy;
import static org.dpadmm.internal.dense.Samples.diagonal;
import static org.dpadmm.internal.dense.Samples.identity;
import static org.dpadmm.internal.dense.Samples.random;
import static org.dpadmm.internal.dense.Samples.times;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DenseKernelsTest {
  private static final int[] SIZES = {0, 1, 2, 3, 4, 5, 15, 16, 17, 33, 48, 70, 131};

  private final DenseKernels dense = new DenseKernels();
  private final Random random = new Random(1);

  @Test
  void productsMatchTheTextbookAndTouchNothingElse() {
    for (int trial = 0; trial < 400; trial++) {
      int rows = trial % 50 == 0 ? 401 : size();
      DenseView a = random(random, rows, size());
      DenseView b = random(random, a.columns(), size());
      DenseView c = random(random, rows, b.columns());
      double[] d = random.doubles(a.columns() + 1, -2, 2).toArray();
      double beta = trial % 3 / 2.0;
      boolean lower = random.nextBoolean();
      DenseView product = times(a, lower ? times(diagonal(d, 1, d.length), b) : b);
      DenseView expected = copy(c);
      for (int i = 0; i < rows; i++) {
        for (int j = 0; j < c.columns() && (j <= i || !lower); j++) {
          expected.set(i, j, -1.5 * product.get(i, j) + beta * c.get(i, j));
          c.set(i, j, beta == 0 ? Double.NaN : c.get(i, j));
        }
      }
      DenseView shuffled = copy(c);
      if (lower) {
        dense.multiplyLower(-1.5, a, d, 1, b, beta, c);
        SHUFFLED.multiplyLower(-1.5, a, d, 1, b, beta, shuffled);
      } else {
        dense.multiply(-1.5, a, b, beta, c);
        SHUFFLED.multiply(-1.5, a, b, beta, shuffled);
      }
      assertArrayEquals(expected.data(), c.data(), 1e-12);
      assertArrayEquals(c.data(), shuffled.data());
    }
  }

  @Test
  void gramAndTrapezoidUpdateTakeWeightsOfAnySign() {
    DenseView m = DenseView.of(new double[] {1, 2, 3, 4, 5, 6}, 3, 2);
    DenseView gram = DenseView.of(new double[] {1, Double.NaN, 2, 3}, 2, 2);
    dense.gram(m, new double[] {9, 1, -1, 2}, 1, 1, gram);
    assertArrayEquals(new double[] {43, 52, 52, 63}, gram.data());
    DenseView trapezoid = DenseView.zeros(3, 2);
    dense.multiplyLower(
        -1, m, new double[] {1, -1}, 0, m.block(0, 0, 2, 2).transposed(), 1, trapezoid);
    assertArrayEquals(new double[] {3, 0, 5, 7, 7, 9}, trapezoid.data());
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 16, 17, 33, 65, 150})
  void choleskyFactorsSolvesAndInverts(int order) {
    DenseView tall = random(random, 2 * order + 3, order);
    DenseView a = times(tall.transposed(), tall);
    DenseView l = random(random, order, order);
    dense.multiplyLower(1, tall.transposed(), null, 0, tall, 0, l);
    DenseView shuffled = copy(l);
    assertTrue(dense.cholesky(l));
    assertTrue(SHUFFLED.cholesky(shuffled));
    assertArrayEquals(l.data(), shuffled.data());
    for (int columns : new int[] {1, 3, 4, 7, 61}) {
      DenseView b = random(random, order, columns);
      DenseView x = copy(b);
      DenseView y = copy(b);
      dense.choleskySolve(l, x);
      SHUFFLED.choleskySolve(l, y);
      assertClose(b, times(a, x), 1e-11);
      assertArrayEquals(x.data(), y.data());
    }
    double[] b = random.doubles(order + 2).toArray();
    double[] x = b.clone();
    dense.choleskySolve(l, x, 2);
    assertClose(
        DenseView.rowMajor(b, 2, order, 1, 1),
        times(a, DenseView.rowMajor(x, 2, order, 1, 1)),
        1e-11);
    DenseView inverse = random(random, order, order);
    SHUFFLED.choleskyInverse(l, inverse);
    assertClose(identity(order), times(a, inverse), 1e-11);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 9})
  void aUnitDiagonalIsNotRead(int columns) {
    DenseView stored = random(random, 20, 20);
    DenseView l = identity(20);
    for (int i = 0; i < 20; i++) {
      stored.set(i, i, Double.NaN);
      for (int j = 0; j < i; j++) {
        l.set(i, j, stored.get(i, j));
      }
    }
    DenseView x = random(random, 20, columns);
    DenseView b = times(l, times(l.transposed(), x));
    dense.solveLower(stored, true, b);
    dense.solveLowerTransposed(stored, true, b);
    assertClose(x, b, 1e-10);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, -1, Double.NaN, Double.POSITIVE_INFINITY})
  void choleskyRefusesABadPivotAnywhere(double pivot) {
    for (int k : new int[] {0, 20, 39}) {
      DenseView a = identity(40);
      a.set(k, k, pivot);
      assertFalse(dense.cholesky(a));
    }
  }

  @Test
  void refusesShapesThatDoNotFit() {
    DenseView wide = DenseView.zeros(2, 3);
    assertThrows(IllegalArgumentException.class, () -> dense.multiply(1, wide, wide, 0, wide));
    assertThrows(IllegalArgumentException.class, () -> dense.cholesky(wide));
    assertThrows(IllegalArgumentException.class, () -> DenseView.of(new double[5], 2, 3));
    assertThrows(IndexOutOfBoundsException.class, () -> wide.block(1, 1, 2, 2));
  }

  private int size() {
    return SIZES[random.nextInt(SIZES.length)];
  }
}
