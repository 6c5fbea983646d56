package org.dpadmm.internal.interior;

/** The tuning of the interior-point method. Sizes are in equilibrated units. */
final class InteriorTuning {
  static final int RUIZ_PASSES = 4;

  /**
   * The geometric fit goes first if Ruiz's scales, or the vectors that they leave, are on average
   * so many binary digits from one. On sensible units it costs more steps than it saves.
   */
  static final double WILD_SCALES = 6;

  static final double WILD_VECTORS = 16;

  /**
   * An objective whose typical coefficient is more binary digits below one than the first number is
   * raised to that, by at most the second.
   */
  static final int SMALL_OBJECTIVE = 3;

  static final int MOST_RAISE = 40;

  /** The start's regularisation of equalities and free variables. */
  static final double SOFT_EQUALITY = 1e-6;

  /** The least first slack of a cold start, and the least relative gap of a warm one. */
  static final double SMALLEST_SHIFT = 1e-2;

  static final double SMALLEST_GAP = 1e-6;

  /** First multipliers over their estimate. Too small costs many steps, too large one or two. */
  static final double MULTIPLIER_EXCESS = 10;

  /** The first gap of the kinks and norms over their value. From 1 to 100 the steps vary little. */
  static final double TERM_EXCESS = 10;

  /** Past this many times the usual slack a bound's multiplier starts smaller. */
  static final double FAR = 100;

  /** Past this many times the usual slack a bound stands for infinity. */
  static final double REMOTE = 1e7;

  /** The share of the way to the nearest bound that a step may go. */
  static final double TO_BOUNDARY = 0.9999;

  /** The share falls to this as the step shortens. Nearer one, a short step brings on more. */
  static final double TO_BOUNDARY_WHEN_BLOCKED = 0.95;

  /**
   * With a Q, steps of unequal length leave an error in stationarity, so from this length on both
   * take the shorter. Lower values cost convex problems steps, and without it the end is slow.
   */
  static final double NEARLY_FULL_STEP = 0.9;

  /** A centrality corrector leaves products within this factor of their mean alone. */
  static final double PRODUCT_SPREAD = 10;

  /** A step may take a corrector for each so many solves that its factor costs, up to a limit. */
  static final double SOLVES_FOR_CORRECTOR = 4;

  static final int MOST_CORRECTORS = 8;

  /** A corrector of a nearly full step cuts its aim so, unless that is a small share of the gap. */
  static final double CENTRE_CUT = 0.1;

  static final double LOW_CENTRE = 1e-2;

  /** A correction is shrunk by this factor, at most so many times. */
  static final double WEIGHT_CUT = 0.65;

  static final int WEIGHT_TRIES = 3;

  /** How much longer a step a corrector aims for. From 0.15 to 0.3 it makes little difference. */
  static final double CORRECTOR_AMBITION = 0.3;

  /** Below this error a problem with a Q takes steps of equal length, however short. */
  static final double NEAR_THE_END = 1e-7;

  /** After centring the cones has stopped helping the check, so many steps lower the gap. */
  static final int STEPS_BETWEEN_CENTRINGS = 2;

  /**
   * A step is halved until the smooth terms rise above their tangent by at most this share of the
   * fall that Newton's model predicts. A quadratic takes a half, and at one nothing need fall.
   */
  static final double SMOOTH_RISE = 0.8;

  static final int MOST_HALVINGS = 60;

  /** The equations are solved to this share of the errors that the step is to remove. */
  static final double FORCING = 1e-2;

  /** That error is taken to grow so much with each factor, from at least the second number. */
  static final double ERROR_GROWTH = 100;

  static final double LEAST_EXPECTED_ERROR = 1e-6;

  /** An error in the equations, as a multiple of its tolerance, that calls for a new factor. */
  static final double SPOILT = 100;

  /** Shifts of a nonconvex Q: the first, one that makes any Q convex, and the last. */
  static final double FIRST_SHIFT = 1e-4;

  static final double SUFFICIENT_SHIFT = 1.1;

  static final double LARGEST_SHIFT = 1e4;

  /** After a failure, a lower shift waits for so many steps, and no shift at all for so many. */
  static final int STEPS_BETWEEN_LOWER_SHIFTS = 2;

  static final int STEPS_BETWEEN_UNSHIFTED_TRIES = 3;

  /** Both also wait for a step this long, since a short one changes the curvature little. */
  static final double LONG_STEP = 0.5;

  /** The most by which a step along negative curvature raises the barrier. */
  static final double BARRIER_RISE = 2;

  /**
   * Beyond this size an unknown's regularisation falls in proportion. A constant one would let it
   * approach a far solution by only a fixed distance in each step.
   */
  static final double FULLY_REGULARISED = 100;

  /** What a smaller pivot gains. Less spoils pivots, and more needs refinement. */
  static final double FIRST_REGULARISATION = 1e-8;

  static final double LEAST_REGULARISATION = 1e-14;

  static final double MOST_REGULARISATION = 1e-6;

  /** The least that every pivot gains when they are first all raised. */
  static final double STABLE_REGULARISATION = 1e-9;

  /** A pivot below this share of its terms is rounding, and is replaced by the second share. */
  static final double PIVOT_NOISE = 1e-15;

  static final double REPAIRED_PIVOT = 1e-13;

  /** Q counts as convex if adding this share of each row's size makes it definite. */
  static final double CONVEXITY_SLACK = 1e-9;

  /** The most steps of refinement. */
  static final int KRYLOV_STEPS = 6;

  /** A correction with this little effect for its size is in a null space, and is dropped. */
  static final double SINGULAR = 1e-6;

  /** The most steps of an attempt. */
  static final int MOST_CONVEX_STEPS = 200;

  static final int MOST_STEPS = 600;

  /** The most steps without progress: cold, warm, and once a point has passed the check. */
  static final int FRUITLESS_STEPS = 40;

  static final int FRUITLESS_WARM_STEPS = 12;

  static final int FRUITLESS_FINAL_STEPS = 5;

  /** A gap below this share of the objective's error is spent, and allows as few such steps. */
  static final double SPENT_SHARE = 1e-6;

  /** The error aimed at, as a share of the tolerance. It also bounds the objective's. */
  static final double SHARE_OF_TOLERANCE = 1e-2;

  /** The error at which the active set is tried in any case, and the revisions that it may take. */
  static final double FIRST_POLISH = 1e-6;

  static final int POLISH_ROUNDS = 3;

  static final int WARM_ROUNDS = 8;

  /** From this error on, each step guesses the active bounds. */
  static final double FIRST_GUESS = 1;

  /**
   * A convex problem is polished from this error on, if a step changed its guess at so few bounds,
   * and as long as a round revises so few. A failure costs about half a step.
   */
  static final double EARLY_POLISH = 1e-2;

  static final int SETTLED_CHANGES = 3;
  static final int EARLY_CHANGES = 10;

  /** After a failed check the gap must fall by as much as that fell short, up to this factor. */
  static final double LONGEST_WAIT = 1e4;

  /** A polish that raises a nonconvex objective by more than this share has left the minimum. */
  static final double POLISH_LEEWAY = 1e-5;

  /** The relative error up to which a bound is met, or a multiplier has the right sign. */
  static final double POLISH_ACCURACY = 1e-10;

  /** The polish solves its equations to this share of that accuracy. */
  static final double POLISH_FORCING = 1e-3;

  /**
   * Sizes of an iterate at which it is tried as a certificate, at which rounding alone can make it
   * look stationary, and at which the attempt ends.
   */
  static final double SUSPECT_SIZE = 1e5;

  static final double DOUBTFUL_SIZE = 1e10;

  static final double DIVERGED = 1e25;

  /**
   * Correcting a guess at a certificate takes this many passes, or this much work if that is more;
   * THOROUGH_MULTIPLE times as much at the end of an attempt.
   */
  static final double QUICK_PASSES = 15;

  static final double QUICK_WORK = 1e6;

  static final double THOROUGH_MULTIPLE = 20;

  static final int CORRECTION_STEPS = 100;

  /** The most steps on an auxiliary problem, and the error from which they are tried as proofs. */
  static final int AUXILIARY_STEPS = 80;

  static final double PROMISING = 1e-4;

  /** Below this mean gap the search for a feasible point has converged, or only drifts. */
  static final double SPENT_GAP = 1e-28;

  /** The dual regularisation with which the violation is minimised. */
  static final double SOFT_ROWS = 1e-4;

  /** How much more than the slope the curvature weighs in the search for a straight ray. */
  static final double CURVATURE_WEIGHT = 1e6;

  /** The penalty that an answer leaves for a matrix-free warm start, on a row of unit length. */
  static final double PENALTY = 0.1;

  private InteriorTuning() {}
}
