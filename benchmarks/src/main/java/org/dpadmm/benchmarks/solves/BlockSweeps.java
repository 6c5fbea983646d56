package org.dpadmm.benchmarks.solves;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.dpadmm.Problem;
import org.dpadmm.Settings;
import org.dpadmm.Solver;

/** Times a sweep over 10 blocks and over 1,000 on the same data. */
final class BlockSweeps {
  private static final int SWEEPS = 20;
  private static final int REPEATS = 3;

  private BlockSweeps() {}

  /** Takes the problem and the time limit of one run. */
  public static void main(String[] args) throws IOException {
    Problem problem = Exchange.problem(args[0]);
    Settings settings =
        Settings.builder().iterationLimit(SWEEPS).timeLimit(Exchange.duration(args[1])).build();
    double few = Double.POSITIVE_INFINITY;
    double many = Double.POSITIVE_INFINITY;
    for (int repeat = 0; repeat < REPEATS; repeat++) {
      few = Math.min(few, sweepSeconds(problem, settings, 10));
      many = Math.min(many, sweepSeconds(problem, settings, 1000));
    }
    Exchange.print(Map.of("few", few, "many", many));
  }

  /** The mean time between the ends of sweeps, which leaves set-up out. */
  private static double sweepSeconds(Problem problem, Settings settings, int blocks) {
    List<Double> ends = new ArrayList<>();
    Solver.solve(
        problem,
        settings.toBuilder().blocks(blocks).listener(at -> ends.add(at.seconds())).build());
    if (ends.size() < 2) {
      throw new IllegalStateException("fewer than two sweeps ran over " + blocks + " blocks");
    }
    return (ends.get(ends.size() - 1) - ends.get(0)) / (ends.size() - 1);
  }
}
