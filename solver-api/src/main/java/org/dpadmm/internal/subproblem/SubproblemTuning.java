package org.dpadmm.internal.subproblem;

/** The tuning of the block solvers. The reach is the step length that CG plans for. */
final class SubproblemTuning {
  /** The excess curvature that ACG accepts, for rounding where the metric is exact. */
  static final double ACG_SLACK = 1.05;

  /** The factors on its Lipschitz estimate after a rejected step and after an easy one. */
  static final double ACG_GROWTH = 1.6;

  static final double ACG_DECAY = 0.95;

  static final double SMALLEST_LIPSCHITZ = 1e-10;

  static final int MOST_REJECTIONS = 200;

  /** A concave diagonal is raised to this share of its magnitude, which still gives descent. */
  static final double CONCAVE_FLOOR = 0.25;

  /** The reach over the usual step. Less cuts steps short, which breaks conjugacy. */
  static final double REACH_MARGIN = 1.5;

  /** The weight of the old reach in the new one. */
  static final double REACH_MEMORY = 0.7;

  /** The range of the reach, whose lower end is higher on a box. */
  static final double LONGEST_REACH = 1e30;

  static final double SHORTEST_REACH = 1e-30;

  static final double SHORTEST_BOX_REACH = 1e-12;

  /** A minimum outside these shares of the segment calls for another trial point. */
  static final double NEAREST = 0.02;

  static final double FARTHEST = 1.3;

  static final int MOST_TRIALS = 60;

  /** The most steps between two comparisons of values, and the most failed ones in a row. */
  static final int LONGEST_INTERVAL = 16;

  static final int MOST_RETREATS = 30;

  /**
   * A block's factor may have this many entries for each of the block's data, and take this many
   * passes over them. A larger one costs more in each sweep than the CG steps that it saves.
   */
  static final double FACTOR_FILL = 20;

  static final double FACTOR_PASSES = 5000;

  /** The largest order of a dense factor. */
  static final int LARGEST_DENSE_FACTOR = 3000;

  /** How many dense multiply-adds take as long as one of a sparse product. */
  static final double DENSE_SPEED = 8;

  /**
   * A factor is kept while a step with it leaves this share of the gradient. Less forms more
   * Hessians, and more leaves an error that the sweep's acceleration takes for a trend.
   */
  static final double NEWTON_CONTRACTION = 0.3;

  /** A step is shortened if the slope at its end has turned by more than this share. */
  static final double NEWTON_OVERSHOOT = 0.5;

  /** The share of its secant's curvature that a Huber outlier gets. More slows the last steps. */
  static final double OUTLIER_CURVATURE = 0.05;

  /** The most new Hessians in one solve, and the most times that a step is shortened. */
  static final int NEWTON_STEPS = 8;

  /** The passes over a factor's columns in one solve. With one, momentum fails to converge. */
  static final int HALS_PASSES = 4;

  private SubproblemTuning() {}
}
