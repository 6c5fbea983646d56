package org.dpadmm.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** {@code ./dpadmm} in a small checkout, with a Maven that counts its builds. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "the launcher is a POSIX shell script")
class CheckoutLauncherTest {
  private static final String MAVEN =
      """
      #!/bin/sh
      echo built >>builds.log
      echo chatter
      [ ! -e broken ] || exit 1
      [ ! -e slow ] || sleep 1
      for word; do
        case $word in -Dlauncher.directory=*) bin=${word#*=}/cli/dpadmm-1/dpadmm-1/bin ;; esac
      done
      mkdir -p "$bin"
      printf '#!/bin/sh\\nprintf "[%%s]" "$PWD" "$@"; exit 7\\n' >"$bin/dpadmm"
      chmod +x "$bin/dpadmm"
      """;

  @TempDir Path folder;
  private Path checkout;
  private Path launcher;
  private Path source;
  private Map<String, String> environment;

  @BeforeEach
  void makeCheckout() throws IOException {
    checkout = folder.resolve("a checkout");
    source = Files.createDirectories(checkout.resolve("formats/src/main")).resolve("A.java");
    Files.writeString(source, "one");
    launcher =
        Files.copy(
            Path.of("../dpadmm"), checkout.resolve("dpadmm"), StandardCopyOption.COPY_ATTRIBUTES);
    Path tools = Files.createDirectory(folder.resolve("tools"));
    Files.setPosixFilePermissions(
        Files.writeString(tools.resolve("mvn"), MAVEN),
        PosixFilePermissions.fromString("rwx------"));
    environment = Map.of("PATH", tools + ":" + System.getenv("PATH"));
  }

  @Test
  void itRunsThroughLinksAndPassesEverythingOn() throws Exception {
    Files.createSymbolicLink(folder.resolve("link"), folder.relativize(launcher));
    Path link = Files.createSymbolicLink(folder.resolve("tools/second"), Path.of("../link"));
    Outcome outcome = Child.run(folder, environment, link, "a b", "", "*").expect(7);
    assertEquals("[" + folder.toRealPath() + "][a b][][*]", outcome.out());
    assertFalse(outcome.err().contains("chatter"));
  }

  @Test
  void itBuildsOnlyWhenASourceChanges() throws Exception {
    run().complained("building");
    Files.writeString(checkout.resolve("README.md"), "no source");
    assertEquals("", run().err());
    Files.writeString(source, "two");
    run().complained("building");
    Files.delete(source);
    run().complained("building");
    assertEquals(3, builds());
  }

  @Test
  void runsSideBySideShareOneBuild() throws Exception {
    Files.createFile(checkout.resolve("slow"));
    try (Child first = new Child(folder, environment, launcher);
        Child second = new Child(folder, environment, launcher)) {
      run();
      first.outcome().expect(7);
      second.outcome().expect(7);
    }
    assertEquals(1, builds());
  }

  @Test
  void aFailedBuildShowsItsLogAndRunsNoOldCode() throws Exception {
    run();
    Files.writeString(source, "two");
    Files.createFile(checkout.resolve("broken"));
    assertEquals(
        "", Child.run(folder, environment, launcher).expect(2).complained("chatter").out());
    Files.delete(checkout.resolve("broken"));
    run();
  }

  @Test
  void theLockOfAKilledBuildIsTakenOver() throws Exception {
    String deadProcess = Child.run(folder, Map.of(), "sh", "-c", "echo $$").out().strip();
    Path lock = Files.createDirectories(checkout.resolve("target/launcher")).resolve("lock");
    Files.createSymbolicLink(lock, Path.of(deadProcess));
    run();
    assertFalse(Files.isSymbolicLink(lock));
  }

  private Outcome run() throws Exception {
    return Child.run(folder, environment, launcher).expect(7);
  }

  private int builds() throws IOException {
    return Files.readAllLines(checkout.resolve("builds.log")).size();
  }
}
