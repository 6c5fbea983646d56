package org.dpadmm.benchmarks.solves;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.dpadmm.Problem;
import org.dpadmm.formats.ProblemFiles;

/** Times the reading of one file in a fresh JVM. */
final class ReadTime {
  private ReadTime() {}

  public static void main(String[] args) throws IOException {
    long began = System.nanoTime();
    Problem problem = ProblemFiles.read(Path.of(args[0]));
    double seconds = (System.nanoTime() - began) / 1e9;
    Exchange.print(Map.of("seconds", seconds, "variables", problem.variableCount()));
  }
}
