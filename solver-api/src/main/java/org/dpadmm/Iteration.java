package org.dpadmm;

/**
 * The state after a sweep, valid only during the listener's call. Values are computed when asked
 * for, and arrays are copied from the device. Only dpadmm implements this.
 */
public interface Iteration {
  /** Which start this is, from 0. */
  int start();

  /** The sweeps so far in this start, from 1. */
  long sweep();

  /**
   * The round, from 1: a new one begins when the anchor or, under certified, the penalty changes.
   */
  int round();

  /** The passes over the data so far in this start. */
  long hessianProducts();

  /** The seconds since the solve began. */
  double seconds();

  /** The objective, in the user's sense. */
  double objective();

  /** The relative violation of the rows, as in {@link Result#primalResidual}. */
  double primalResidual();

  /** The relative stationarity, as in {@link Result#dualResidual}. */
  double dualResidual();

  /** The largest penalty c. */
  double penalty();

  /** ‖v‖₂ of step 2a. */
  double stationarity();

  /** ‖Ax − d‖₂ of step 2a. */
  double infeasibility();

  /** The iterate. */
  double[] x();

  /** The multiplier estimate: p̃, plus the anchor under adaptive. */
  double[] y();

  /** The dampened multiplier p after step 3. */
  double[] p();

  /** The residual v ∈ ∇f(x) + Aᵀy + ∂h(x). */
  double[] v();

  /** What a later solve needs to resume from here. */
  WarmStart snapshot();
}
