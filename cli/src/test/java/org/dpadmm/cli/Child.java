package org.dpadmm.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;

/** A real process whose output goes to files. Closing it kills it. */
final class Child implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofMinutes(2);

  private final Process process;
  private final Path out;
  private final Path err;

  Child(Path folder, Map<String, String> environment, Object... command) throws IOException {
    out = Files.createTempFile(folder, "out", ".txt");
    err = Files.createTempFile(folder, "err", ".txt");
    ProcessBuilder builder =
        new ProcessBuilder(Outcome.strings(command)).directory(folder.toFile());
    // Java announces these on standard error.
    builder
        .environment()
        .keySet()
        .removeAll(Set.of("JAVA_TOOL_OPTIONS", "_JAVA_OPTIONS", "JDK_JAVA_OPTIONS"));
    builder.environment().putAll(environment);
    process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
  }

  /** Starts dpadmm from the compiled classes, with the launchers' options and one more. */
  static Child dpadmm(Path folder, String javaOption, Object... words) throws IOException {
    List<Object> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java"));
    command.add("@" + Path.of("src/main/scripts/jvm.options").toAbsolutePath());
    command.addAll(
        List.of(javaOption, "-cp", System.getProperty("java.class.path"), Main.class.getName()));
    command.addAll(List.of(words));
    return new Child(folder, Map.of(), command.toArray());
  }

  static Outcome run(Path folder, Map<String, String> environment, Object... command)
      throws Exception {
    try (Child child = new Child(folder, environment, command)) {
      return child.outcome();
    }
  }

  /** Polls until the condition holds. */
  static void await(String what, Callable<Boolean> condition) throws Exception {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while (!condition.call()) {
      assertTrue(System.nanoTime() < deadline, "waited in vain for " + what);
      Thread.sleep(5);
    }
  }

  String errors() throws IOException {
    return Files.readString(err);
  }

  void signal(String name) throws Exception {
    assertEquals(
        0, new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid()).start().waitFor());
  }

  Outcome outcome() throws Exception {
    assertTrue(process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS), "the process hangs");
    return new Outcome(process.exitValue(), Files.readString(out), errors());
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
