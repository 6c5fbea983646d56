package org.dpadmm;

/** The schedule under which the sweep runs. */
public enum Method {
  /**
   * Rounds that dampen the multiplier toward an anchor. It needs no tuning, and claims no bound.
   */
  ADAPTIVE,
  /** Algorithm 2.2, on unscaled data. It carries the paper's bound. */
  CERTIFIED,
  /** Algorithm 2.1 with one fixed penalty, on unscaled data. */
  STATIC
}
