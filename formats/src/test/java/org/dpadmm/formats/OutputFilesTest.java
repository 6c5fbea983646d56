package org.dpadmm.formats;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.dpadmm.Problem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

class OutputFilesTest extends FileFixture {
  private List<Path> listing() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.toList();
    }
  }

  @Test
  void aFailureLeavesTheOldFileAndNothingElse() throws IOException {
    Path file = save("out", "old");
    OutputFiles.Content failing =
        out -> {
          out.write(new byte[100_000]);
          throw new IOException("No space left on device");
        };
    assertRefused(() -> OutputFiles.write(file, failing), 0, "No space left");
    assertEquals("old", Files.readString(file));
    assertEquals(List.of(file), listing());
  }

  @Test
  void checkingChangesNothingAndNamesTheCause() throws IOException {
    OutputFiles.checkWritable(folder.resolve("new"));
    assertEquals(List.of(), listing());
    assertRefused(() -> OutputFiles.checkWritable(folder), 0, "this is a directory");
    assertRefused(() -> OutputFiles.checkWritable(folder.resolve("a/b")), 0, "no directory");
    assertThrows(
        FormatException.class, () -> OutputFiles.checkWritable(folder.resolve("n".repeat(300))));
  }

  @Test
  void anInterruptedThreadCanStillSave() throws IOException {
    Thread.currentThread().interrupt();
    try {
      OutputFiles.write(folder.resolve("out"), out -> out.write('a'));
    } finally {
      assertTrue(Thread.interrupted());
    }
    assertEquals("a", Files.readString(folder.resolve("out")));
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aLinkStaysALinkAndItsTargetKeepsItsPermissions() throws IOException {
    Path target = folder.resolve("target");
    Path link = Files.createSymbolicLink(folder.resolve("link"), Path.of("target"));
    OutputFiles.write(link, out -> out.write('a'));
    Files.setPosixFilePermissions(target, PosixFilePermissions.fromString("rw-------"));
    OutputFiles.write(link, out -> out.write('b'));
    assertTrue(Files.isSymbolicLink(link));
    assertEquals("b", Files.readString(target));
    assertEquals("rw-------", PosixFilePermissions.toString(Files.getPosixFilePermissions(target)));
  }

  @Test
  @Timeout(120)
  @DisabledOnOs(OS.WINDOWS)
  void aPipeIsWrittenAndReadInPlace() throws Exception {
    Path pipe = folder.resolve("pipe.qps.gz");
    assertEquals(0, new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor());
    OutputFiles.checkWritable(pipe);
    FutureTask<Problem> reading = new FutureTask<>(() -> read(pipe));
    new Thread(reading).start();
    ProblemFiles.write(bakery(), pipe);
    assertSameProblem(bakery(), reading.get());
    assertFalse(Files.isRegularFile(pipe));
  }
}
