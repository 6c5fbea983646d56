package org.dpadmm.cli;

import static org.dpadmm.cli.Samples.field;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.dpadmm.Problem;
import org.dpadmm.Result;
import org.dpadmm.Solver;
import org.dpadmm.formats.ProblemFiles;
import org.dpadmm.formats.ResultFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What only a real process can show: signals and a heap that runs out. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "needs POSIX signals and pipes")
class ProcessTest {
  private static final String HEAP = "-Xmx256m";

  @TempDir Path folder;

  @Test
  void aResultOnStandardOutputIsNotMixedWithTheSummary() throws Exception {
    Path problem = Samples.generated(folder, "ncvxqp1", 10);
    try (Child child = Child.dpadmm(folder, HEAP, "solve", problem, "-o", "/dev/stdout")) {
      String printed = child.outcome().expect(0).out().strip();
      assertTrue(printed.startsWith("{") && printed.endsWith("}"), printed);
      assertTrue(child.errors().contains("status     solved"), child.errors());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"INT", "TERM"})
  void aSignalWritesTheBestPointAsInterrupted(String signal) throws Exception {
    assumeTrue(
        !signal.equals("INT") || !ignoresCtrlC(), "a background job's children ignore SIGINT");
    Path problem = Samples.generated(folder, "ncvxqp1", 1000);
    Path result = folder.resolve("result.json");
    Path page = folder.resolve("page.html");
    // With this penalty the static method would run for hours.
    try (Child child =
        Child.dpadmm(
            folder,
            HEAP,
            "solve",
            problem,
            "--method",
            "static",
            "--penalty",
            "1e-3",
            "-o",
            result,
            "--report",
            page)) {
      Child.await("a line of progress", () -> child.errors().contains("sweep"));
      child.signal(signal);
      child.outcome().expect(1).printed("status     interrupted");
    }
    assertEquals("interrupted", field(result, "status"));
    assertTrue(Files.readString(page).contains("interrupted"));
    Outcome.of("solve", problem, "--warm-start", result).expect(0);
  }

  @Test
  void afterSigkillTheCheckpointSavesWork() throws Exception {
    Path file = Samples.generated(folder, "ncvxqp4", 2000);
    Problem problem = ProblemFiles.read(file);
    Result cold = Solver.solve(problem);
    Path checkpoint = folder.resolve("checkpoint");
    // Nobody reads this pipe, so the run cannot end and save its answer before it is killed.
    Path pipe = pipe();
    try (Child child =
        Child.dpadmm(
            folder,
            HEAP,
            "solve",
            file,
            "-o",
            pipe,
            "--checkpoint",
            checkpoint,
            "--checkpoint-interval",
            0)) {
      // Reading while it is being replaced also shows that a checkpoint is always whole.
      Child.await(
          "a checkpoint from well into the run",
          () ->
              Files.exists(checkpoint)
                  && isNear(ResultFiles.readWarmStart(checkpoint, problem).x(), cold.x()));
      child.signal("KILL");
      child.outcome().expect(128 + 9);
    }
    Path result = folder.resolve("result.json");
    Outcome.of("solve", file, "--warm-start", checkpoint, "-o", result).expect(0);
    double resumed = Double.parseDouble(field(result, "work"));
    assertTrue(resumed < cold.work(), resumed + " resumed, " + cold.work() + " cold");
  }

  @Test
  void aSignalWhileReadingWritesNothing() throws Exception {
    Path pipe = pipe();
    Path result = folder.resolve("result.json");
    try (Child child = Child.dpadmm(folder, HEAP, "solve", pipe, "-o", result);
        OutputStream writer = Files.newOutputStream(pipe)) {
      writer.write('*');
      child.signal("TERM");
      child.outcome().expect(1).complained("nothing was written");
    }
    assertFalse(Files.exists(result));
  }

  @Test
  void runningOutOfHeapSaysHowToRaiseIt() throws Exception {
    try (Child child =
        Child.dpadmm(folder, "-Xmx24m", "generate", "ncvxqp1", "--size", "1e7", "-o", "big.qps")) {
      child.outcome().refused("DPADMM_OPTS=-Xmx");
    }
  }

  private Path pipe() throws Exception {
    Child.run(folder, Map.of(), "mkfifo", "pipe").expect(0);
    return folder.resolve("pipe");
  }

  private boolean ignoresCtrlC() throws Exception {
    return Child.run(folder, Map.of(), "sh", "-c", "kill -INT $$").status() == 0;
  }

  private static boolean isNear(double[] x, double[] solution) {
    double distance =
        IntStream.range(0, x.length).mapToDouble(j -> Math.abs(x[j] - solution[j])).sum();
    return distance < 0.01 * Arrays.stream(solution).sum();
  }
}
