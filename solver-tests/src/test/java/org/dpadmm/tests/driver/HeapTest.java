package org.dpadmm.tests.driver;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.dpadmm.Solver;
import org.dpadmm.formats.Families;
import org.junit.jupiter.api.Test;

/** The heap that a matrix-free solve may take: 40 bytes a nonzero, and 300 a variable or row. */
class HeapTest {
  private static final int BLOCK = 50_000;

  /** A collector that divides the heap into regions needs the rest. */
  private static final double USABLE = 0.92;

  /** With so small a young generation, the solve fails only if its live data do not fit. */
  @Test
  void aConsensusProblemFitsWithRoomToSpare() throws IOException, InterruptedException {
    double cap = USABLE * (40.0 * 6 * BLOCK + 300.0 * 5 * BLOCK);
    Process solve =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx" + (long) (cap / 1024) + "k",
                "-Xmn2m",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                HeapTest.class.getName())
            .redirectErrorStream(true)
            .start();
    String output = new String(solve.getInputStream().readAllBytes(), StandardCharsets.UTF_8);

    assertEquals(0, solve.waitFor(), output);
  }

  public static void main(String[] args) {
    System.exit(Solver.solve(Families.generate("consensus", 3 * BLOCK, 0)).isSolved() ? 0 : 1);
  }
}
