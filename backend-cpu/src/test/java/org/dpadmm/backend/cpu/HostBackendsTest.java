package org.dpadmm.backend.cpu;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import org.dpadmm.BackendUnavailableException;
import org.dpadmm.internal.host.HostProducts;
import org.dpadmm.spi.Backends;
import org.dpadmm.spi.CsrData;
import org.dpadmm.spi.DenseData;
import org.dpadmm.spi.Entries;
import org.dpadmm.spi.LinearOps;
import org.dpadmm.spi.Mat;
import org.dpadmm.spi.MatrixData;
import org.dpadmm.spi.Separable;
import org.dpadmm.spi.Vec;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Values worked out independently, which anchor the oracle, and refusals of bad calls. */
class HostBackendsTest {
  @ParameterizedTest
  @ValueSource(strings = {"reference", "cpu"})
  void multipliesBothWays(String backend) {
    try (LinearOps ops = Backends.named(backend).open(0, 2)) {
      for (MatrixData data :
          List.of(
              new DenseData(2, 3, new double[] {1, 0, -2, 0, 3, 0}, false),
              new CsrData(
                  2,
                  3,
                  new int[] {0, 2, 3},
                  new int[] {0, 2, 1},
                  new double[] {1, -2, 3},
                  false))) {
        Mat matrix = ops.matrix(data);
        Vec x = ops.vectorOf(new double[] {1, 2, 3});
        Vec y = ops.vectorOf(new double[] {10, 20});
        ops.multiply(matrix, Entries.PLAIN, false, x, 0.5, y);
        assertArrayEquals(new double[] {0, 16}, ops.toArray(y));
        ops.multiply(matrix, Entries.SQUARED, true, y, 1, x);
        assertArrayEquals(new double[] {1, 146, 3}, ops.toArray(x));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"reference", "cpu"})
  void shrinksThenScalesThenClips(String backend) {
    try (LinearOps ops = Backends.named(backend).open(0, 2)) {
      Vec two = ops.vectorOf(HostProducts.filled(3, 2));
      Vec lower = ops.vectorOf(HostProducts.filled(3, -2));
      Vec one = ops.vectorOf(HostProducts.filled(3, 1));
      Vec x = ops.vectorOf(new double[] {0.5, -4, 9});
      ops.proxSeparable(new Separable(lower, two, two, two), 2, one, x);
      assertArrayEquals(new double[] {0, -1.5, 2}, ops.toArray(x));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"reference", "cpu"})
  void refusesMismatchedSizesAndUnknownDevices(String backend) {
    assertThrows(BackendUnavailableException.class, () -> Backends.named(backend).open(1, 1));
    try (LinearOps ops = Backends.named(backend).open(0, 1)) {
      Vec whole = ops.vector(8);
      assertThrows(IllegalArgumentException.class, () -> ops.copy(whole.slice(0, 3), whole));
      assertThrows(IndexOutOfBoundsException.class, () -> whole.slice(0, 4).slice(2, 3));
    }
  }
}
