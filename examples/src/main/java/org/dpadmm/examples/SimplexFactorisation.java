package org.dpadmm.examples;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.dpadmm.Matrix;
import org.dpadmm.Problem;
import org.dpadmm.Regulariser;
import org.dpadmm.Result;
import org.dpadmm.Settings;
import org.dpadmm.Smooth;
import org.dpadmm.Solver;
import org.dpadmm.WarmStart;

/**
 * Completes a matrix M = UVᵀ from three quarters of its entries. Each row of U is a mixture, so it
 * lies on a simplex, and V holds the pure profiles.
 */
public final class SimplexFactorisation {
  static final int ROWS = 40;
  static final int COLUMNS = 24;
  static final int RANK = 3;
  static final double LARGEST = 5;

  final double[][] truth = new double[ROWS][];

  SimplexFactorisation() {
    Gaussian data = new Gaussian(4);
    Matrix profiles = Matrix.dense(data.rows(COLUMNS, RANK, 1));
    for (int i = 0; i < ROWS; i++) {
      double[] shares = Arrays.stream(data.vector(RANK, 0, 1)).map(v -> v * v).toArray();
      double total = Arrays.stream(shares).sum();
      truth[i] = profiles.times(Arrays.stream(shares).map(v -> v / total).toArray());
    }
  }

  static boolean isObserved(int row, int column) {
    return (row + column) % 4 != 0;
  }

  Result solve(Settings settings) {
    int[] seen =
        IntStream.range(0, ROWS * COLUMNS)
            .filter(k -> isObserved(k / COLUMNS, k % COLUMNS))
            .toArray();
    Matrix observed =
        Matrix.sparse(
            ROWS,
            COLUMNS,
            Arrays.stream(seen).map(k -> k / COLUMNS).toArray(),
            Arrays.stream(seen).map(k -> k % COLUMNS).toArray(),
            Arrays.stream(seen).mapToDouble(k -> truth[k / COLUMNS][k % COLUMNS]).toArray());
    Problem problem =
        Problem.builder()
            .block("U", ROWS * RANK, Regulariser.simplices(RANK, 1))
            .block("V", COLUMNS * RANK, Regulariser.box(-LARGEST, LARGEST))
            .minimise(Smooth.factorisation("U", "V", RANK, observed))
            .build();
    // A random start keeps the profiles from being copies of one another.
    WarmStart start = WarmStart.of(new Gaussian(5).vector(problem.variableCount(), 0, 1));
    return Solver.solve(problem, settings.toBuilder().warmStart(start).build());
  }

  /** The largest error over all entries, the hidden ones included. */
  double error(Result result) {
    Matrix profiles = Matrix.dense(COLUMNS, RANK, result.x("V"));
    double[] mixtures = result.x("U");
    double largest = 0;
    for (int i = 0; i < ROWS; i++) {
      double[] row = profiles.times(Arrays.copyOfRange(mixtures, i * RANK, (i + 1) * RANK));
      for (int j = 0; j < COLUMNS; j++) {
        largest = Math.max(largest, Math.abs(row[j] - truth[i][j]));
      }
    }
    return largest;
  }

  /** Prints how well the matrix was completed. */
  public static void main(String[] args) {
    SimplexFactorisation example = new SimplexFactorisation();
    Result result = example.solve(Settings.defaults());
    System.out.println(result);
    System.out.printf("largest error, hidden entries included: %.1e%n", example.error(result));
  }
}
