package org.dpadmm.internal.admm;

/** The tuning of accelerated sweeps. */
final class SweepTuning {
  /** The sweeps that Anderson acceleration combines. From 5 to 20 the counts hardly differ. */
  static final int ANDERSON_MEMORY = 8;

  /** The share of the spare heap that it may take. Where that is short, so is its memory. */
  static final double ANDERSON_HEAP_SHARE = 0.25;

  /** The share by which the diagonal of its normal equations is raised. */
  static final double ANDERSON_REGULARISATION = 1e-8;

  /** Coefficients that sum to more than this in magnitude come from rounding, and are not used. */
  static final double LARGEST_COEFFICIENTS = 1e4;

  /**
   * A block without an exact solve reduces its gradient to this share, in at most so many steps. A
   * looser solve spoils the extrapolation.
   */
  static final double BLOCK_REDUCTION = 0.05;

  static final int BLOCK_STEPS = 30;

  /** The most sweeps between two measures of the residuals, each of which costs about a sweep. */
  static final int SWEEPS_BETWEEN_MEASURES = 10;

  /** The first penalty, in scaled units. */
  static final double FIRST_PENALTY = 1;

  /**
   * The penalty is reviewed after this many sweeps, or this share of all so far if that is more.
   */
  static final int FIRST_WINDOW = 4;

  static final double WINDOW_SHARE = 0.3;

  /** The power of the imbalance by which the penalty changes. At 1 it swings, and at ½ it lags. */
  static final double BALANCE_POWER = 0.75;

  /** A change by less than this factor is not worth a new factor. One by more than that is cut. */
  static final double LEAST_CHANGE = 2;

  static final double LARGEST_CHANGE = 30;

  /** The penalty stays within this factor of its first value. */
  static final double PENALTY_RANGE = 1e10;

  /**
   * The least penalty over the curvature of a concave term that it ties. At 3 some sweeps cycle,
   * and more slows the flat directions.
   */
  static final double OVER_CONCAVITY = 6;

  /** The share of that at which a cold start begins. Weak first sweeps end at lower minima. */
  static final double FIRST_SHARE_OF_FLOOR = 0.125;

  /**
   * The fewest sweeps between two reviews of the held rows. Sooner, more of them are let go again.
   */
  static final int SWEEPS_BETWEEN_BOOSTS = 10;

  /** The factors on a row's boost while it is held, and once it is not, and the largest boost. */
  static final double BOOST_GROWTH = 6;

  static final double BOOST_DECAY = 0.01;
  static final double LARGEST_BOOST = 1e4;

  /**
   * An entry that has kept its direction for k sweeps adds LARGEST_MOMENTUM·k/(k + MOMENTUM_DELAY)
   * of its last move. That passes 1, so that a flat valley takes logarithmic time. Without the
   * delay sweeps cycle.
   */
  static final double LARGEST_MOMENTUM = 1.2;

  static final double MOMENTUM_DELAY = 4;

  /** The sweeps with a cycling penalty that a slow convex problem with a dear prox gets. */
  static final int CYCLED_SWEEPS = 1500;

  /** The multiples of the typical penalty in a cycle, and the sweeps at each. */
  static final double[] CYCLE = {1e2, 1e1, 1, 1e-1, 1e-2, 1e-3};

  static final int SWEEPS_AT_EACH = 10;

  private SweepTuning() {}
}
