package org.dpadmm.benchmarks.solves;

import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.dpadmm.Problem;
import org.dpadmm.Result;
import org.dpadmm.Session;
import org.dpadmm.Settings;
import org.dpadmm.Solver;

/** Counts the work of a solve after a 1% change in q, from the last answer and from nothing. */
final class SolveAgain {
  private SolveAgain() {}

  /** Takes the problem and the time limit of one solve. */
  public static void main(String[] args) throws IOException {
    Problem problem = Exchange.problem(args[0]);
    Settings settings = Settings.builder().timeLimit(Exchange.duration(args[1])).build();
    SplittableRandom random = new SplittableRandom(0);
    double sense = problem.isMaximisation() ? -1 : 1;
    Problem changed =
        problem.withLinear(
            Arrays.stream(problem.model().f().linear())
                .map(q -> sense * q * (random.nextBoolean() ? 1.01 : 0.99))
                .toArray());
    try (Session session = new Session(settings)) {
      Result first = session.solve(problem);
      Result warm = session.solve(changed);
      Result cold = Solver.solve(changed, settings);
      Result same =
          Solver.solve(problem, settings.toBuilder().warmStart(first.warmStart()).build());
      boolean solved = Stream.of(first, warm, cold, same).allMatch(Result::isSolved);
      Exchange.print(
          Map.of(
              "solved", solved, "cold", cold.work(), "warm", warm.work(), "sweeps", same.sweeps()));
    }
  }
}
