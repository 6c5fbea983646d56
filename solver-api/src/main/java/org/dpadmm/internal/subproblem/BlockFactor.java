package org.dpadmm.internal.subproblem;

import java.util.List;
import org.dpadmm.internal.run.Budget;
import org.dpadmm.spi.Vec;

/**
 * A factor of a block's Hessian, Q + D + Σ MᵀWM, for a changing diagonal D and changing weights W.
 */
interface BlockFactor {

  /** Takes the losses' weights, in the order of the maps after the first. */
  void weigh(List<double[]> weights, Budget budget);

  /** Factors with this diagonal and these penalties. False if the sum is not positive definite. */
  boolean factor(double[] diagonal, double[] penalties, Budget budget);

  /** Solves with the last factor. The two vectors differ. */
  void solve(Vec rightSide, Vec solution, Budget budget);
}
