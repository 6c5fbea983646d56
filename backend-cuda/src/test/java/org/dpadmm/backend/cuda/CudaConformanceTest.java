package org.dpadmm.backend.cuda;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Map;
import org.dpadmm.backend.cuda.StandIn.Counter;
import org.dpadmm.conformance.Conformance;
import org.dpadmm.kernels.testkit.Child;
import org.dpadmm.kernels.testkit.ConformanceRun;
import org.dpadmm.spi.Backend;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CudaConformanceTest {
  /** On a device with smaller blocks, which the backend must find out. */
  @Test
  void conformsWithCublas() {
    Backend backend = StandIn.load();
    int misuses = Counter.MISUSES.value();
    int products = Counter.BLAS_PRODUCTS.value();
    ConformanceRun.assertConforms(backend, StandIn.SMALL_DEVICE, Conformance.Size.SMALL);
    assertTrue(Counter.BLAS_PRODUCTS.value() > products);
    assertEquals(misuses, Counter.MISUSES.value());
    assertEquals(0, Counter.HELD.value());
  }

  @Test
  void conformsWithTheDriverAlone(@TempDir Path folder) {
    String path = StandIn.hiding("libcublas.so.12", folder) + StandIn.driverAlone();
    Child child = Child.java(Map.of("LD_LIBRARY_PATH", path), ConformanceRun.class, "cuda", "FULL");
    assertEquals(0, child.status(), child.output());
  }
}
