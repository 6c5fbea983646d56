package org.dpadmm.examples;

import static org.dpadmm.examples.SparsePortfolio.ASSETS;
import static org.dpadmm.examples.SparsePortfolio.LARGEST_HOLDING;
import static org.dpadmm.examples.SparsePortfolio.MCP_SHAPE;
import static org.dpadmm.examples.SparsePortfolio.MCP_WEIGHT;
import static org.dpadmm.examples.SparsePortfolio.SECTOR_CAP;
import static org.dpadmm.examples.SparsePortfolio.SECTOR_FLOOR;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import org.dpadmm.Result;

class SparsePortfolioTest {
  @OnEachBackend
  void holdsFewerAssetsThanWithoutThePenalty(String backend) {
    SparsePortfolio example = new SparsePortfolio();
    Result result = example.solve(MCP_WEIGHT, TestSettings.on(backend));

    double[] w = result.x();
    double[] shared = Plain.transposeTimes(example.loadings, Plain.times(example.loadings, w));
    Stationarity check = new Stationarity(result).row(1, j -> 1, 1);
    Arrays.stream(example.sectors).forEach(row -> check.row(SECTOR_FLOOR, j -> row[j], SECTOR_CAP));
    check.verify(
        Plain.vector(
            ASSETS,
            j ->
                shared[j]
                    + example.ownVariance[j] * w[j]
                    - example.returns[j]
                    + Plain.mcpSlope(w[j], MCP_WEIGHT, MCP_SHAPE)),
        Plain.l1(MCP_WEIGHT, 0, LARGEST_HOLDING));
    long without = SparsePortfolio.holdings(example.solve(0, TestSettings.on("cpu")));
    assertTrue(SparsePortfolio.holdings(result) < 0.75 * without);
  }
}
