package org.dpadmm.examples;

import static org.dpadmm.examples.SimplexFactorisation.COLUMNS;
import static org.dpadmm.examples.SimplexFactorisation.LARGEST;
import static org.dpadmm.examples.SimplexFactorisation.RANK;
import static org.dpadmm.examples.SimplexFactorisation.ROWS;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import org.dpadmm.Result;

class SimplexFactorisationTest {
  @OnEachBackend
  void recoversTheHiddenEntries(String backend) {
    SimplexFactorisation example = new SimplexFactorisation();
    Result result = example.solve(TestSettings.on(backend));

    new Stationarity(result).verify(gradient(example, result.x()), (z, step) -> project(z));
    assertEquals(0, example.error(result), 1e-3);
  }

  private static double[] gradient(SimplexFactorisation example, double[] x) {
    double[] gradient = new double[x.length];
    for (int i = 0; i < ROWS; i++) {
      for (int j = 0; j < COLUMNS; j++) {
        int u = i * RANK;
        int v = (ROWS + j) * RANK;
        double miss = Plain.sum(RANK, k -> x[u + k] * x[v + k]) - example.truth[i][j];
        for (int k = 0; k < RANK && SimplexFactorisation.isObserved(i, j); k++) {
          gradient[u + k] += 2 * miss * x[v + k];
          gradient[v + k] += 2 * miss * x[u + k];
        }
      }
    }
    return gradient;
  }

  private static double[] project(double[] z) {
    double[] x = Plain.vector(z.length, j -> Plain.clip(z[j], -LARGEST, LARGEST));
    for (int u = 0; u < ROWS * RANK; u += RANK) {
      System.arraycopy(Plain.simplex(Arrays.copyOfRange(z, u, u + RANK)), 0, x, u, RANK);
    }
    return x;
  }
}
