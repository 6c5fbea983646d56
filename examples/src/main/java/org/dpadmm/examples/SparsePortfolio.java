package org.dpadmm.examples;

import java.util.Arrays;
import org.dpadmm.Constraint;
import org.dpadmm.Matrix;
import org.dpadmm.Problem;
import org.dpadmm.Regulariser;
import org.dpadmm.Result;
import org.dpadmm.Settings;
import org.dpadmm.Smooth;
import org.dpadmm.Solver;

/**
 * A long-only portfolio with few holdings, a budget and limits on each sector. On a budget ℓ1 is
 * constant and cannot thin the portfolio out; the concave MCP can.
 */
public final class SparsePortfolio {
  static final int ASSETS = 200;
  static final int SECTORS = 5;
  static final double LARGEST_HOLDING = 0.15;
  static final double SECTOR_FLOOR = 0.1;
  static final double SECTOR_CAP = 0.25;
  static final double MCP_WEIGHT = 0.06;
  static final double MCP_SHAPE = 1.5;

  private final Gaussian data = new Gaussian(2);
  final double[][] loadings = data.rows(8, ASSETS, 0.3);
  final double[] ownVariance = data.vector(ASSETS, 0.6, 0.1);
  final double[] returns = data.vector(ASSETS, 0.06, 0.02);
  final double[][] sectors = new double[SECTORS][ASSETS];

  SparsePortfolio() {
    for (int asset = 0; asset < ASSETS; asset++) {
      sectors[asset % SECTORS][asset] = 1;
    }
  }

  Result solve(double mcpWeight, Settings settings) {
    double[] ones = new double[ASSETS];
    Arrays.fill(ones, 1);
    Smooth risk = Smooth.lowRank(Matrix.dense(loadings), new double[] {1}, ownVariance);
    Problem problem =
        Problem.builder()
            .block("w", ASSETS, Regulariser.mcp(mcpWeight, MCP_SHAPE).within(0, LARGEST_HOLDING))
            .maximise(Smooth.linear(returns), risk.times(-1))
            .subjectTo(Constraint.of(Matrix.row(ones)).equalTo(1))
            .subjectTo(Constraint.of(Matrix.dense(sectors)).between(SECTOR_FLOOR, SECTOR_CAP))
            .build();
    return Solver.solve(problem, settings);
  }

  static long holdings(Result result) {
    return Arrays.stream(result.x()).filter(weight -> weight > 0).count();
  }

  /** Prints the number of holdings without and with the penalty. */
  public static void main(String[] args) {
    for (double weight : new double[] {0, MCP_WEIGHT}) {
      Result result = new SparsePortfolio().solve(weight, Settings.defaults());
      System.out.println("MCP weight " + weight + ": " + holdings(result) + " holdings, " + result);
    }
  }
}
