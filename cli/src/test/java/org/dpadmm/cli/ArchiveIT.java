package org.dpadmm.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The packaged archive, unpacked outside the checkout. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "the launcher is a POSIX shell script")
class ArchiveIT {
  private static final String VERSION = System.getProperty("dpadmm.version");

  private final Map<String, String> environment = new HashMap<>();

  @TempDir Path folder;
  private Path home;

  @BeforeEach
  void unpack() throws Exception {
    Path archive = Path.of("target", "dpadmm-" + VERSION + ".tar.gz").toAbsolutePath();
    Path place = Files.createDirectory(folder.resolve("my programs"));
    Child.run(folder, Map.of(), "tar", "-xzf", archive, "-C", place).expect(0);
    home = place.resolve("dpadmm-" + VERSION);
    Files.createSymbolicLink(
        folder.resolve("dpadmm"), folder.relativize(home.resolve("bin/dpadmm")));
    environment.put("JAVA_HOME", System.getProperty("java.home"));
    environment.put("DPADMM_CACHE", "");
  }

  @Test
  void itSolvesAFileWithoutAWarning() throws Exception {
    Files.copy(home.resolve("examples/problems/blend.qps"), folder.resolve("my blend.qps"));
    Outcome outcome = dpadmm("solve", "my blend.qps", "-o", "result.json").expect(0);
    assertEquals(List.of(), outcome.err().lines().filter(line -> !line.contains(" s  ")).toList());
    assertEquals("solved", Samples.field(folder.resolve("result.json"), "status"));
    assertEquals("dpadmm " + VERSION, dpadmm("--version").out().strip());
    assertTrue(Files.readString(home.resolve("bin/dpadmm.bat")).startsWith("@echo off\r\n"));
  }

  @Test
  void itHoldsEveryBackendAndNoTestLibrary() throws Exception {
    Outcome outcome = dpadmm("devices").expect(0);
    assertTrue(
        outcome.out().lines().toList().containsAll(List.of("cpu", "reference", "opencl", "cuda")),
        outcome.out());
    assertEquals("", outcome.err());
    assertEquals(
        List.of(),
        names(home.resolve("lib")).stream()
            .filter(name -> name.matches(".*(junit|jsoup).*"))
            .toList());
  }

  @Test
  void everyBundledLibraryHasItsNotices() throws Exception {
    assertEquals(List.of(), Notices.missing(home), "see cli/src/main/licences/README.md");

    Path lib = home.resolve("lib");
    String jar = names(lib).stream().filter(n -> n.startsWith("commons-cli")).findAny().get();
    Files.copy(lib.resolve(jar), lib.resolve("commons-cli-extras-1.0.jar"));
    Files.writeString(home.resolve("licences/commons-cli.txt"), "an older notice");
    assertEquals(
        List.of(jar + ": META-INF/NOTICE.txt", "commons-cli-extras-1.0.jar: no row"),
        Notices.missing(home));
  }

  @Test
  void theUsersOptionsOverrideTheHeap() throws Exception {
    environment.put("DPADMM_OPTS", "-XX:+UseG1GC -Xmx32m");
    dpadmm("generate", "ncvxqp1", "--size", "1e7", "-o", "big.qps").refused("a heap of 32 MiB");
  }

  @Test
  void aHyphenReadsStandardInput() throws Exception {
    Child.run(folder, environment, "sh", "-c", "cat \"$0\" | ./dpadmm solve -", Samples.BLEND)
        .expect(0)
        .printed("BLEND");
  }

  @Test
  void aMissingOrOldJavaIsNamed() throws Exception {
    environment.put("JAVA_HOME", folder.toString());
    dpadmm("--version").refused("JAVA_HOME");
    Path java = Files.createFile(Files.createDirectory(folder.resolve("bin")).resolve("java"));
    assertTrue(java.toFile().setExecutable(true));
    Files.writeString(folder.resolve("release"), "JAVA_VERSION=\"11.0.2\"\n");
    dpadmm("--version").refused("Java 17 or later is needed");
  }

  @Test
  void laterRunsLoadTheirClassesFromTheCache() throws Exception {
    // Java 17 does not archive the classes of a jar with a space in its path.
    Path moved = Files.move(home, folder.resolve("moved"));
    Files.delete(folder.resolve("dpadmm"));
    Files.createSymbolicLink(folder.resolve("dpadmm"), moved.resolve("bin/dpadmm"));
    Path cache = folder.resolve("cache");
    environment.put("DPADMM_CACHE", cache.toString());
    dpadmm("--version").expect(0);
    Child.await(
        "the background job",
        () -> names(cache).stream().noneMatch(name -> name.contains(".part")));
    assumeTrue(
        System.getProperty("java.vm.info").contains("sharing"), "this Java does not share classes");
    environment.put("DPADMM_OPTS", "-Xlog:class+load");
    dpadmm("solve", Samples.BLEND)
        .expect(0)
        .printed("org.dpadmm.Solver source: shared objects file");

    Files.writeString(
        folder.resolve("fit.json"),
        """
        {"blocks": [{"name": "w", "size": 2, "h": {"type": "log-sum", "weight": 0.1, "shape": 1}}],
         "f": [{"type": "loss", "loss": "poisson", "matrix": [[1, 2], [3, 1]], "target": [1, 4]}]}
        """);
    assertEquals(
        List.of(),
        dpadmm("solve", "fit.json")
            .expect(0)
            .out()
            .lines()
            .filter(line -> line.contains("org.dpadmm.internal") && line.contains("source: file"))
            .toList(),
        "a model unlike those of the training run");
    assertEquals(1, names(cache).size(), "the scratch files are gone");
  }

  private Outcome dpadmm(Object... words) throws Exception {
    return Child.run(
        folder, environment, Stream.concat(Stream.of("./dpadmm"), Stream.of(words)).toArray());
  }

  private static List<String> names(Path directory) throws IOException {
    try (Stream<Path> files = Files.list(directory)) {
      return files.map(file -> file.getFileName().toString()).toList();
    }
  }
}
