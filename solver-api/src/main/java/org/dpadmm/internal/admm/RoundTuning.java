package org.dpadmm.internal.admm;

/** The tuning of adaptive rounds. Penalties and proximal weights are in scaled units. */
final class RoundTuning {
  /** The rounds that may be taken back before the engine has stalled. */
  static final int MOST_RUNAWAYS = 40;

  /** The first 1/λ. More slows the steps, and less leaves flat directions singular. */
  static final double FIRST_PROXIMAL = 1e-7;

  /** The least 1/λ. It falls below its first value after CALM_ROUNDS without a runaway. */
  static final double SMALLEST_PROXIMAL = 1e-24;

  static final int CALM_ROUNDS = 10;

  /** The least 1/λ for a round that is tried again. */
  static final double PROXIMAL_AFTER_RUNAWAY = 1e-3;

  /** A block has run away once it has moved this many times the size of its start. */
  static final double FIRST_RADIUS = 1e4;

  /** Above this penalty, rounding hides the objective. */
  static final double LARGEST_PENALTY = 1e11;

  /** A QP's first leverage. More holds x to the rows early, and ends at higher minima. */
  static final double FIRST_LEVERAGE = 0.1;

  /** The curvature that stands in for a linear variable's. */
  static final double LEAST_CURVATURE = 0.01;

  /** A row lags if it keeps this share of its violation, and has NEAR_WORST of the worst. */
  static final double LAGGING = 0.25;

  static final double NEAR_WORST = 0.05;

  /** The share of the worst violation that counts in a QP. At 0.5, cycling rows go unraised. */
  static final double QP_NEAR_WORST = 0.1;

  /**
   * A row that changes sides is not raised while its c·r² is below this multiple of the mean g²/D
   * that the round left, since the inexact solve accounts for it. From 50 to 2,000 will do.
   */
  static final double NOISE_MULTIPLE = 200;

  /**
   * A row of a QP also lags if it has this share of the largest c·r², and keeps STRAIN_KEPT of its
   * own. At a tenth of the share, penalties grow far beyond need.
   */
  static final double NEAR_MOST_STRAINED = 0.1;

  static final double STRAIN_KEPT = 0.25;

  /** The factors by which a lagging row's penalty grows. */
  static final double STEADY_GROWTH = 2;

  static final double OSCILLATING_GROWTH = 1.3;

  /** The share of the multiplier step that an oscillating row takes. */
  static final double OSCILLATING_ANCHOR_STEP = 0.7;

  /** The share of the mean leverage below which an active row is raised. At 1 all rise for ever. */
  static final double LEAST_LEVERAGE = 0.7;

  /**
   * What a variable held by a bound adds to a leverage, against a free one. Less lets the penalties
   * follow every change of face.
   */
  static final double HELD_SHARE = 0.3;

  /**
   * A QP's round ends at a gradient of this share of its violation. Less wastes steps. At twice
   * this, the error of each round makes the next one's larger.
   */
  static final double VIOLATION_SHARE = 0.11;

  /** A round also ends when the gradient has fallen to this share, or in the last round to that. */
  static final double REDUCTION = 1e-3;

  static final double LAST_REDUCTION = 1e-9;

  /** The fewest CG steps in a round, and the most in the first. */
  static final int FEWEST_STEPS = 3;

  static final int FIRST_STEP_LIMIT = 200;

  /**
   * After so many rounds without halving the violation, each round's tolerance is multiplied by
   * TIGHTENING, down to STRICTEST. Progress multiplies it by LOOSENING.
   */
  static final int PATIENCE = 8;

  static final double TIGHTENING = 0.9;

  static final double LOOSENING = 1.2;

  static final double STRICTEST = 0.25;

  /**
   * The last round can raise the violation. So it waits for this share of the tolerance, or for
   * ROUNDS_WITHIN rounds below the share WITHIN.
   */
  static final double WELL_WITHIN = 0.3;

  static final double WITHIN = 0.8;

  static final int ROUNDS_WITHIN = 5;

  /** The first penalty of a composite problem. More makes x crawl along the rows. */
  static final double FIRST_PENALTY = 0.5;

  /** The least penalty over the curvature of a tied concave term. More ends at higher minima. */
  static final double OVER_CONCAVITY = 1.5;

  /** With several blocks, the most steps in one of them, and the usual sweeps in a round. */
  static final int STEPS_IN_BLOCK = 30;

  static final int SWEEPS_IN_ROUND = 10;

  /**
   * The penalty aims at this multiple of ‖Δy‖/‖Δx‖. A higher one speeds y and slows x, which harms
   * sweeps over several blocks more than CG in one.
   */
  static final double ONE_BLOCK_BALANCE = 15;

  static final double SPLIT_BALANCE = 5;

  /** Moves are measured over this share of the rounds so far, so that changes grow rare. */
  static final double WINDOW_SHARE = 0.2;

  /** The most that one window changes the mean penalty, and the range that it stays in. */
  static final double LARGEST_CHANGE = 4;

  static final double SMALLEST_BALANCED = 1e-6;

  static final double LARGEST_BALANCED = 1e10;

  /** The most by which cycling iterates tighten a round's tolerance. */
  static final double MOST_INNER_TOLERANCE_FACTOR = 64;

  private RoundTuning() {}
}
