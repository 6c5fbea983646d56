package org.dpadmm.tests.driver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.dpadmm.BackendUnavailableException;
import org.dpadmm.BlockMethod;
import org.dpadmm.Problem;
import org.dpadmm.Regulariser;
import org.dpadmm.Result;
import org.dpadmm.Session;
import org.dpadmm.Settings;
import org.dpadmm.Smooth;
import org.dpadmm.formats.FormatException;
import org.dpadmm.formats.ProblemFiles;
import org.dpadmm.spi.Backend;
import org.dpadmm.spi.Backends;
import org.dpadmm.spi.Device;
import org.dpadmm.spi.DeviceMemoryException;
import org.dpadmm.spi.DeviceSpeed;
import org.dpadmm.spi.LinearOps;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AutoBackendTest {
  private static final long PLENTY = 1L << 34;
  private static final Problem LARGE = linear(500_000);
  private static final Settings MATRIX_FREE =
      Settings.builder().blockMethod(BlockMethod.MATRIX_FREE).build();

  private static final Settings BRIEF = MATRIX_FREE.toBuilder().iterationLimit(1).build();
  private static final DeviceSpeed INTEGRATED = new DeviceSpeed(900e9, true);
  private static final DeviceSpeed MODEST = new DeviceSpeed(150e9, false);
  private static final DeviceSpeed FAST = new DeviceSpeed(600e9, false);

  /** GPUs of the given speeds, which run on the host. */
  private record Cards(String name, String maker, List<DeviceSpeed> speeds) implements Backend {
    Cards(String name, String maker, DeviceSpeed... speeds) {
      this(name, maker, List.of(speeds));
    }

    @Override
    public List<Device> devices() {
      return IntStream.range(0, speeds.size())
          .mapToObj(k -> new Device(k, maker + " " + k, true, true, PLENTY))
          .toList();
    }

    @Override
    public Optional<DeviceSpeed> speedOf(Device device) {
      return Optional.of(speeds.get(device.index()));
    }

    @Override
    public LinearOps open(int device, int threads) {
      return Backends.named("cpu").open(0, threads);
    }
  }

  private static Problem linear(int size) {
    double[] q = new double[size];
    Arrays.fill(q, 1);
    return Problem.builder()
        .block("x", size, Regulariser.box(0, 1))
        .minimise(Smooth.linear(q))
        .build();
  }

  private static Result solve(Problem problem, Settings settings, Backend... others) {
    List<Backend> backends = new ArrayList<>(List.of(others));
    backends.add(Backends.named("cpu"));
    try (Session session = new Session(settings, backends)) {
      return session.solve(problem);
    }
  }

  @Test
  void aSmallProblemDoesNotEvenLookForAGpu() {
    Fixtures.Spy gpu = new Fixtures.Spy("cuda", true, true, PLENTY);
    assertEquals("cpu", solve(linear(5), Settings.defaults(), gpu).backend());
    assertEquals(0, gpu.count("devices"));
  }

  @Test
  void aLargeProblemTakesAGpuAndPrefersCuda() {
    Backend opencl = new Fixtures.Spy("opencl", true, true, PLENTY);
    assertEquals(
        "cuda",
        solve(LARGE, MATRIX_FREE, opencl, new Fixtures.Spy("cuda", true, true, PLENTY)).backend());
  }

  @Test
  void aCheapFactorIsPreferredToAGpu() {
    Fixtures.Spy gpu = new Fixtures.Spy("cuda", true, true, PLENTY);
    Result result = solve(LARGE, Settings.defaults(), gpu);
    assertEquals("cpu", result.backend());
    assertEquals(List.of("interior-point"), result.engines());
    assertEquals(solve(LARGE, Settings.defaults()).work(), result.work());
    assertEquals(0, gpu.count("devices") + gpu.count("open"));
  }

  /** Only CONT-300 is large enough for a GPU to be considered. The slower two are cut short. */
  @ParameterizedTest
  @CsvSource({"UBH1, 1000", "GOULDQP2, 1000", "CONT-201, 1", "CONT-300, 1"})
  void aBandedPublicQpTakesTheSameWayBesideAGpu(String name, int iterations)
      throws FormatException {
    Path file = Path.of(System.getProperty("dpadmm.data", ""), "large", name + ".qps.gz");
    assumeTrue(Files.exists(file), "the public data folder is absent");
    Problem problem = ProblemFiles.read(file);
    Settings settings = Settings.builder().iterationLimit(iterations).build();
    Result alone = solve(problem, settings);
    Result beside = solve(problem, settings, new Cards("cuda", "NVIDIA", FAST));

    assertEquals(iterations > 1, beside.isSolved());
    assertEquals("cpu", beside.backend());
    assertEquals(List.of("interior-point"), beside.engines());
    assertEquals(alone.hessianProducts(), beside.hessianProducts());
    assertEquals(alone.work(), beside.work());
  }

  @Test
  void devicesThatAreNoGpuLackDoublesOrAreTooSmallArePassedOver() {
    Result result =
        solve(
            LARGE,
            MATRIX_FREE,
            new Fixtures.Spy("opencl", false, true, PLENTY),
            new Fixtures.Spy("single", true, false, PLENTY),
            new Fixtures.Spy("cuda", true, true, 1 << 20));
    assertEquals("cpu", result.backend());
    assertTrue(
        result.backendReason().contains("more than cuda device has"), result.backendReason());
  }

  @Test
  void anIntegratedOrFeebleGpuLosesToTheCpu() {
    for (DeviceSpeed speed : List.of(INTEGRATED, DeviceSpeed.ofUnits(1, 1e9, false))) {
      Result result = solve(LARGE, BRIEF, new Cards("opencl", "Weak", speed));
      assertEquals("cpu", result.backend());
      assertEquals("Weak 0 is predicted to be no faster than the CPU", result.backendReason());
    }
  }

  @Test
  void theFastestCardWinsWhereverItIsListed() {
    Cards opencl = new Cards("opencl", "Other", INTEGRATED, MODEST, FAST, MODEST);
    Result result = solve(LARGE, BRIEF, new Cards("cuda", "NVIDIA", MODEST), opencl);
    assertEquals("the problem is large and fits on Other 2", result.backendReason());
    assertEquals(2, DeviceSpeed.preferred(opencl).index());
  }

  @Test
  void aCardThatBothBackendsListGoesToCuda() {
    Backend opencl = new Cards("opencl", "NVIDIA", FAST);
    assertEquals(
        "cuda", solve(LARGE, BRIEF, opencl, new Cards("cuda", "NVIDIA", MODEST)).backend());
  }

  @Test
  void anIntegratedGpuStillRunsWhenAskedFor() {
    Settings named = BRIEF.toBuilder().backend("opencl").build();
    assertEquals("opencl", solve(linear(5), named, new Cards("opencl", "A", INTEGRATED)).backend());
  }

  @Test
  void runningOutOfDeviceMemoryFallsBackOnlyUnderAuto() {
    Fixtures.Spy gpu = new Fixtures.Spy("cuda", true, true, PLENTY);
    gpu.allocationsAllowed = 3;
    Result result = solve(LARGE, MATRIX_FREE, gpu);
    assertEquals("cpu", result.backend());
    assertTrue(
        result.isSolved() && result.backendReason().contains("3.0 MiB needed"),
        result.backendReason());
    assertThrows(
        DeviceMemoryException.class,
        () -> solve(LARGE, MATRIX_FREE.toBuilder().backend("cuda").build(), gpu));
    assertEquals(2, gpu.count("close"));
  }

  @Test
  void anUnknownNameOrDeviceIsRefused() {
    for (Settings.Builder settings :
        List.of(Settings.builder().backend("tpu"), Settings.builder().backend("cpu").device(1))) {
      assertThrows(BackendUnavailableException.class, () -> solve(linear(1), settings.build()));
    }
  }
}
