package org.dpadmm.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The command on the stand-in NVIDIA driver, which fails the process if anything leaks. */
class CudaStandInTest {
  private static final Path MODULE = Path.of("../backend-cuda").toAbsolutePath().normalize();
  private static final Path STAND_IN = MODULE.resolve("target/standin");

  /** The least of ‖x‖²/2 + x₁x₂/2 − 2x₁ − 2x₂ on x₁ + x₂ = 1 is −13/8, with Q dense. */
  private static final String DENSE =
      """
      {"blocks": [{"name": "x", "size": 2, "h": {"type": "box", "lower": 0, "upper": 1}}],
       "f": [{"type": "quadratic", "Q": [[1, 0.5], [0.5, 1]], "q": [-2, -2]}],
       "constraints": {"A": [[1, 1]], "d": [1]}}
      """;

  @TempDir Path folder;

  @BeforeEach
  void buildStandIn() throws Exception {
    boolean possible =
        System.getProperty("os.name").equals("Linux")
            && System.getProperty("os.arch").equals("amd64")
            && Child.run(folder, Map.of(), "sh", "-c", "command -v g++").status() == 0;
    String reason = "the stand-in CUDA driver needs g++ on Linux x86-64";
    assertTrue(possible || !"true".equals(System.getenv("CI")), reason);
    assumeTrue(possible, reason);
    Child.run(folder, Map.of(), "sh", MODULE.resolve("src/test/standin/build.sh"), STAND_IN)
        .expect(0);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void solvesSparseAndDenseFiles(boolean cublas) throws Exception {
    Path expected = folder.resolve("expected.json");
    Outcome.of("solve", Samples.BLEND, "--backend", "reference", "--output", expected).expect(0);
    double objective = Double.parseDouble(Samples.field(expected, "objective"));
    assertEquals(objective, solve(Samples.BLEND, cublas), 1e-5 * (1 + Math.abs(objective)));
    assertEquals(
        -13.0 / 8, solve(Files.writeString(folder.resolve("dense.json"), DENSE), cublas), 1e-5);
  }

  @Test
  void aFullDeviceExitsWithTwoAndSaysHowMuchWasNeeded() throws Exception {
    Path large = Samples.generated(folder, "ncvxqp1", 30_000);
    dpadmm(true, "solve", large, "--backend", "cuda", "--device", 1, "--quiet")
        .refused("MiB needed");
  }

  private double solve(Path problem, boolean cublas) throws Exception {
    Path result = folder.resolve("result.json");
    dpadmm(
            cublas,
            "solve",
            problem,
            "--backend",
            "cuda",
            "--block-method",
            "matrix-free",
            "-o",
            result)
        .expect(0);
    assertEquals("cuda", Samples.field(result, "backend"));
    return Double.parseDouble(Samples.field(result, "objective"));
  }

  private Outcome dpadmm(boolean cublas, Object... words) throws Exception {
    // A file that is no library hides any cuBLAS that the machine has.
    Files.writeString(folder.resolve("libcublas.so.12"), "absent");
    String libraries =
        STAND_IN.resolve("driver") + ":" + (cublas ? STAND_IN.resolve("cublas") : folder);
    Stream<Object> java =
        Stream.of(
            Path.of(System.getProperty("java.home"), "bin", "java"),
            "@" + Path.of("src/main/scripts/jvm.options").toAbsolutePath(),
            "-cp",
            System.getProperty("java.class.path"),
            Main.class.getName());
    return Child.run(
        folder,
        Map.of("LD_LIBRARY_PATH", libraries),
        Stream.concat(java, Stream.of(words)).toArray());
  }
}
