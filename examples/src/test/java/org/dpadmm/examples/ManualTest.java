package org.dpadmm.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Compiles and runs the Java blocks of the README and the manual. */
class ManualTest {
  private static final Path ROOT = Path.of("..").toAbsolutePath().normalize();
  private static final String CLASS_PATH = System.getProperty("java.class.path");

  @TempDir Path folder;

  static List<Snippet> snippets() throws IOException {
    List<Snippet> found = new ArrayList<>();
    try (Stream<Path> top = Files.list(ROOT);
        Stream<Path> manual = Files.list(ROOT.resolve("docs"))) {
      Stream<Path> pages = Stream.concat(top, manual);
      for (Path page : pages.filter(path -> path.toString().endsWith(".md")).sorted().toList()) {
        found.addAll(Snippet.in(ROOT.relativize(page).toString(), Files.readString(page)));
      }
    }
    return found;
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("snippets")
  void compilesAndRuns(Snippet snippet) throws IOException, InterruptedException {
    assertEquals("", faultsOf(snippet), snippet.place());
  }

  @Test
  void aBrokenSnippetIsNoticed() throws IOException, InterruptedException {
    List<Snippet> broken =
        Snippet.in("page", "```java\nRegulariser.none();\n```\n\n```java\nLoss.huber(-1);\n```\n");
    assertTrue(faultsOf(broken.get(0)).contains("none()"));
    assertTrue(faultsOf(broken.get(1)).contains("InvalidProblemException"));
  }

  /** What the compiler or the program said if it failed, else nothing. */
  private String faultsOf(Snippet snippet) throws IOException, InterruptedException {
    Path source =
        Files.writeString(folder.resolve(snippet.className() + ".java"), snippet.source());
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    String[] options = {"-proc:none", "-encoding", "UTF-8", "-cp", CLASS_PATH, source.toString()};
    if (ToolProvider.getSystemJavaCompiler().run(null, errors, errors, options) != 0) {
      return "does not compile: " + errors.toString(StandardCharsets.UTF_8);
    }
    return snippet.runs() && snippet.hasMain() ? run(snippet.className()) : "";
  }

  /** Runs in a copy of the example problems' folder, so that it can read them and write freely. */
  private String run(String className) throws IOException, InterruptedException {
    copyProblems();
    Path output = folder.resolve("output.txt");
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process process =
        new ProcessBuilder(java, "-cp", folder + File.pathSeparator + CLASS_PATH, className)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start();
    if (!process.waitFor(5, TimeUnit.MINUTES)) {
      process.destroyForcibly();
      return "does not end";
    }
    return process.exitValue() == 0 ? "" : "fails: " + Files.readString(output);
  }

  private void copyProblems() throws IOException {
    Path problems = ROOT.resolve("examples/problems");
    if (Files.isDirectory(problems)) {
      Files.createDirectories(folder.resolve("examples"));
      try (Stream<Path> files = Files.walk(problems)) {
        for (Path file : files.toList()) {
          Files.copy(file, folder.resolve(ROOT.relativize(file)));
        }
      }
    }
  }
}
