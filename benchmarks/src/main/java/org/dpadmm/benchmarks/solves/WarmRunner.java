package org.dpadmm.benchmarks.solves;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import org.dpadmm.BlockMethod;
import org.dpadmm.Problem;
import org.dpadmm.Settings;
import org.dpadmm.Solver;
import org.dpadmm.formats.Families;

/** Serves solves with the default settings from one JVM that has been warmed up. */
final class WarmRunner {
  private static final Duration WARM_UP = Duration.ofSeconds(4);

  private WarmRunner() {}

  /** A request is the problem, the answer's folder, the time limit and the number of starts. */
  public static void main(String[] args) throws IOException {
    warmUp();
    Exchange.serve(
        fields -> {
          Problem problem = Exchange.problem(fields.get(0));
          Settings settings =
              Settings.builder()
                  .timeLimit(Exchange.duration(fields.get(2)))
                  .starts(Integer.parseInt(fields.get(3)))
                  .build();
          Exchange.ready();
          return Exchange.hand(Solver.solve(problem, settings), Path.of(fields.get(1)));
        });
  }

  /** Other members of the families than any that is timed, on each kind of block solver. */
  private static void warmUp() {
    Settings brief = Settings.builder().timeLimit(Duration.ofMillis(300)).build();
    Settings newton = brief.toBuilder().blockMethod(BlockMethod.NEWTON).build();
    long end = System.nanoTime() + WARM_UP.toNanos();
    for (int seed = 1; System.nanoTime() - end < 0; seed++) {
      Solver.solve(Families.generate("random-sparse", 3000, seed), brief);
      Solver.solve(Families.generate("random-sparse", 200, seed), newton);
      Solver.solve(Families.generate("consensus", 3000, seed), brief);
      Solver.solve(Families.generate("simplex", 150, seed), brief);
    }
  }
}
