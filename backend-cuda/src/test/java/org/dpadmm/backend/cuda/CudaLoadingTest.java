package org.dpadmm.backend.cuda;

import java.nio.file.Path;
import java.util.Map;
import org.dpadmm.kernels.testkit.Availability;
import org.dpadmm.kernels.testkit.Child;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CudaLoadingTest {
  @Test
  void aMissingDriverSaysWhatToInstall(@TempDir Path folder) {
    StandIn.requireLinuxOnX86();
    assertRefused(
        Map.of("LD_LIBRARY_PATH", StandIn.hiding("libcuda.so.1", folder)),
        "libcuda.so.1",
        "install NVIDIA's driver");
  }

  @Test
  void anOldDriverSaysWhichIsNeeded() {
    assertRefused(
        Map.of("LD_LIBRARY_PATH", StandIn.driverAlone(), "STANDIN_VERSION", "11080"),
        "CUDA 11.8",
        "525");
  }

  @Test
  void aDriverWithNoGpuSaysSo() {
    assertRefused(
        Map.of("LD_LIBRARY_PATH", StandIn.driverAlone(), "STANDIN_NO_DEVICE", "1"), "finds no GPU");
  }

  @Test
  void anotherArchitectureIsNamed() {
    assertRefused(Map.of("JAVA_TOOL_OPTIONS", "-Dos.arch=aarch64"), "x86-64 only", "aarch64");
  }

  private static void assertRefused(Map<String, String> environment, String... words) {
    Availability.assertRefused(Child.java(environment, Availability.class, "cuda"), words);
  }
}
