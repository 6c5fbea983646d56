package org.dpadmm;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.dpadmm.internal.host.GroupProx;
import org.dpadmm.spi.GroupKind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class GroupProxTest {
  private final SplittableRandom random = new SplittableRandom(1);

  @ParameterizedTest
  @EnumSource(GroupKind.class)
  void matchesItsSlowTwinAndTouchesNoNeighbour(GroupKind kind) {
    for (int trial = 0; trial < 400; trial++) {
      double scale = Math.pow(10, random.nextInt(-6, 7));
      double[] x = point(random.nextInt(1, 30), scale, trial % 3 == 0);
      double parameter = trial % 10 == 0 ? 0 : scale * Math.pow(10, random.nextDouble(-2, 2));
      double step = Math.pow(10, random.nextDouble(-1, 1));
      double[] padded = new double[x.length + 2];
      Arrays.fill(padded, 7);
      System.arraycopy(x, 0, padded, 1, x.length);

      GroupProx.apply(kind, parameter, step, padded, 1, x.length + 1);

      double[] found = Arrays.copyOfRange(padded, 1, x.length + 1);
      double[] expected = SlowProx.of(kind, parameter, step, x);
      assertArrayEquals(expected, found, 1e-12 * (scale + parameter), "trial " + trial);
      assertEquals(7, padded[0]);
      assertEquals(7, padded[x.length + 1]);
    }
  }

  @ParameterizedTest
  @EnumSource(GroupKind.class)
  void turnsAGroupWithANonFiniteEntryIntoNaN(GroupKind kind) {
    for (double bad : new double[] {Double.NaN, Double.POSITIVE_INFINITY}) {
      double[] x = {1, bad, -2};
      GroupProx.apply(kind, 1, 1, x, 0, 3);
      assertTrue(Arrays.stream(x).allMatch(Double::isNaN));
    }
  }

  @Test
  void simplexKeepsItsSumFarFromTheOrigin() {
    double[] x = {1e15, 1e15 + 0.25, -1e15};
    GroupProx.apply(GroupKind.SIMPLEX, 1, 1, x, 0, 3);
    assertArrayEquals(new double[] {0.375, 0.625, 0}, x);
  }

  private double[] point(int size, double scale, boolean withTies) {
    return random.doubles(size, -2, 2).map(v -> scale * (withTies ? Math.rint(v) : v)).toArray();
  }
}
