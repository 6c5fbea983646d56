package org.dpadmm.benchmarks.solves;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.dpadmm.BlockMethod;
import org.dpadmm.Constraint;
import org.dpadmm.Matrix;
import org.dpadmm.Problem;
import org.dpadmm.Regulariser;
import org.dpadmm.Result;
import org.dpadmm.Settings;
import org.dpadmm.Smooth;
import org.dpadmm.Solver;
import org.dpadmm.internal.termination.CertificateSearch;
import org.dpadmm.internal.termination.InfeasibilityDetector;

/**
 * The share of a solve's time that goes into certificates, from samples of its stack. That takes in
 * the evidence for a search, the search, and any check or further solve that it starts.
 */
final class CertificateShare {
  private static final int SAMPLE_MILLIS = 2;
  private static final List<String> SEARCHES =
      List.of(InfeasibilityDetector.class.getName(), CertificateSearch.class.getName());

  private CertificateShare() {}

  /** Takes the problem, the time limit and the block method. */
  public static void main(String[] args)
      throws IOException, InterruptedException, ExecutionException {
    Problem problem = Exchange.problem(args[0]);
    Settings settings =
        Settings.builder()
            .backend("cpu")
            .timeLimit(Exchange.duration(args[1]))
            .blockMethod(BlockMethod.valueOf(args[2]))
            .build();
    loadSearches();
    FutureTask<Result> solve = new FutureTask<>(() -> Solver.solve(problem, settings));
    Thread solver = new Thread(solve);
    solver.start();
    int samples = 0;
    int searching = 0;
    for (; !solve.isDone(); samples++) {
      searching += isSearching(solver) ? 1 : 0;
      Thread.sleep(SAMPLE_MILLIS);
    }
    Result result = solve.get();
    Exchange.print(
        Map.of(
            "status", result.status().label(),
            "engines", String.join(" ", result.engines()),
            "seconds", result.solveSeconds(),
            "work", result.work(),
            "share", (double) searching / Math.max(1, samples)));
  }

  /** Solves a tiny infeasible and a tiny unbounded problem, so that no class loading is counted. */
  private static void loadSearches() {
    for (double level : new double[] {-1, 1}) {
      Solver.solve(
          Problem.builder()
              .block("x", 2, Regulariser.nonNegative())
              .minimise(Smooth.linear(0, -1))
              .subjectTo(Constraint.of(Matrix.row(1, -level)).equalTo(level))
              .build(),
          Settings.builder().blockMethod(BlockMethod.MATRIX_FREE).build());
    }
  }

  private static boolean isSearching(Thread solver) {
    return Arrays.stream(solver.getStackTrace())
        .anyMatch(frame -> SEARCHES.contains(frame.getClassName()));
  }
}
