package org.dpadmm;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.OptionalDouble;
import org.dpadmm.internal.model.Checks;

/**
 * The worst-case count of sweeps of {@link Method#CERTIFIED}: Theorem 2.2, (15) to (20), from
 * constants that the user supplies. X is the domain of h, which must be compact.
 *
 * <p>The formulas are evaluated as printed, with two readings: D_z is the diameter D_x, and B_χ,
 * which the paper calls independent of the penalty, takes the first penalty c₁. Counts are doubles,
 * since they soon pass the range of a long.
 */
public final class ComplexityBound {
  private final int blocks;
  private final double theta;
  private final double chi;
  private final double zeta;
  private final double firstPenalty;
  private final double firstMultiplier;
  private final double largestViolation;
  private final double squaredNorms;
  private final double betaAtZero;
  private final double potentialGap;
  private final double kappa3;
  private final double kappa4;

  private ComplexityBound(Builder given) {
    blocks = given.blockNorms.length;
    theta = given.dampening;
    chi = given.relaxation.orElse(given.largestRelaxation());
    zeta = given.get(Constant.START_ACCURACY);
    firstPenalty = given.get(Constant.PENALTY);
    firstMultiplier = given.get(Constant.MULTIPLIER_NORM);
    largestViolation = given.get(Constant.LARGEST_VIOLATION);
    squaredNorms = Arrays.stream(given.blockNorms).map(norm -> norm * norm).sum();

    double lambda = given.get(Constant.STEP_SIZE);
    double diameter = given.get(Constant.DIAMETER);
    double alpha = 1 - lambda * given.get(Constant.WEAK_CONVEXITY) / 2;
    double stiffness = given.get(Constant.COUPLING) + 1 / lambda;
    double slater = given.get(Constant.SLATER_DISTANCE) * given.get(Constant.SINGULAR_VALUE);
    double divisor = (chi + theta - chi * theta) * slater;
    double slopes = given.get(Constant.H_LIPSCHITZ) + given.get(Constant.GRADIENT_BOUND);
    double kappa1 = (slopes + square(blocks) * stiffness * diameter) * diameter;
    double start = 2 * zeta / firstPenalty + Math.sqrt(2 * zeta) * (1 - chi) * (1 - theta) * slater;
    double kappa2 = (chi * kappa1 + start) / divisor;
    betaAtZero = lambda * square(blocks * stiffness) / alpha;
    potentialGap =
        given.get(Constant.OBJECTIVE_RANGE)
            + (7 * zeta + square(firstMultiplier)) / (square(chi) * firstPenalty);
    kappa3 = kappa2 + 4 * chi * diameter / divisor;
    kappa4 = blocks * (Math.sqrt(potentialGap) + kappa3 * Math.sqrt((1 - theta) / chi));
  }

  /** Starts with no constants. */
  public static Builder builder() {
    return new Builder();
  }

  /** ⌈T(c, ρ)⌉ of (17): the most sweeps in one call of Algorithm 2.1. */
  public double sweepsAtPenalty(double penalty, double stationarity) {
    Checks.above("the penalty", penalty, 0);
    return Math.ceil(roundLength(penalty, tolerance("stationarity", stationarity)));
  }

  /** c̄(η) of (17): from this penalty on, Algorithm 2.1 ends in success. */
  public double sufficientPenalty(double feasibility) {
    return Math.sqrt(roundLength(1, 1)) / tolerance("feasibility", feasibility);
  }

  /** The bound of (19) on ‖Ax − d‖ when Algorithm 2.1 leaves by step 2b. */
  public double infeasibilityAtPenalty(double penalty) {
    Checks.above("the penalty", penalty, 0);
    return Math.sqrt(roundLength(1, 1)) / Math.min(square(penalty), penalty);
  }

  /** ℓ̄(η) of (20): the number of penalties that the sum runs over. */
  public int rounds(double feasibility) {
    double enough = sufficientPenalty(feasibility);
    int rounds = 1;
    while (Math.scalb(firstPenalty, rounds) < enough) {
      rounds++;
    }
    return rounds;
  }

  /** S(η, ρ), the sum in (20): the sweeps to reach ‖v‖ ≤ ρ and ‖Ax − d‖ ≤ η. */
  public double sweeps(double stationarity, double feasibility) {
    double rho = tolerance("stationarity", stationarity);
    double total = 0;
    for (int round = rounds(feasibility) - 1; round >= 0; round--) {
      total += Math.ceil(roundLength(Math.scalb(firstPenalty, round), rho));
    }
    return total;
  }

  /** The right side of (20), which shows the order ρ⁻²η⁻¹. */
  public double sweepsInClosedForm(double stationarity, double feasibility) {
    double reach = Math.max(Math.max(0.5, 1 / firstPenalty), sufficientPenalty(feasibility));
    return 4 * roundLength(1, 1) / square(tolerance("stationarity", stationarity)) * reach;
  }

  /** T(c, ρ), from the scalars of (16). */
  private double roundLength(double c, double rho) {
    double beta = betaAtZero + 4 * c * squaredNorms;
    double tau1 = firstMultiplier + chi * c * largestViolation / theta;
    double tau2 = square(blocks) * beta * (potentialGap + (1 - theta) / (chi * c) * tau1);
    double tau3 =
        kappa4 * Math.sqrt(beta / Math.min(1, c)) / 2 + Math.sqrt(c) / chi * (zeta + kappa3);
    return 1 + tau2 + square(tau3 / rho);
  }

  private static double tolerance(String name, double value) {
    if (!(value > 0 && value <= 1)) {
      throw Checks.invalid("the %s tolerance must lie in (0, 1], not %s", name, value);
    }
    return value;
  }

  private static double square(double value) {
    return value * value;
  }

  private enum Constant {
    WEAK_CONVEXITY("weakConvexity"),
    COUPLING("coupling"),
    GRADIENT_BOUND("gradientBound"),
    H_LIPSCHITZ("lipschitzOfH"),
    OBJECTIVE_RANGE("objectiveRange"),
    DIAMETER("diameter"),
    SLATER_DISTANCE("slaterDistance"),
    SINGULAR_VALUE("smallestSingularValue"),
    LARGEST_VIOLATION("largestViolation"),
    STEP_SIZE("stepSize"),
    PENALTY("penalty"),
    START_ACCURACY("startAccuracy"),
    MULTIPLIER_NORM("multiplierNorm");

    private final String setter;

    Constant(String setter) {
      this.setter = setter;
    }
  }

  /** Collects the constants. Each is required unless it names a default. */
  public static final class Builder {
    private final Map<Constant, Double> constants = new EnumMap<>(Constant.class);
    private double[] blockNorms = {};
    private double dampening = 0.5;
    private OptionalDouble relaxation = OptionalDouble.empty();

    private Builder() {
      constants.put(Constant.MULTIPLIER_NORM, 0.0);
    }

    /** ‖A_t‖ for each of the Γ blocks. */
    public Builder blockNorms(double... norms) {
      blockNorms = Checks.nonNegative("blockNorms", norms);
      return this;
    }

    /** max m_t of (12). */
    public Builder weakConvexity(double value) {
      return nonNegative(Constant.WEAK_CONVEXITY, value);
    }

    /** M = max M_t of (11): how fast one block's gradient moves with the later blocks. */
    public Builder coupling(double value) {
      return nonNegative(Constant.COUPLING, value);
    }

    /** G_f, the largest ‖∇f‖ on X. */
    public Builder gradientBound(double value) {
      return nonNegative(Constant.GRADIENT_BOUND, value);
    }

    /** K_h, the Lipschitz constant of h on X: 0 for a set. */
    public Builder lipschitzOfH(double value) {
      return nonNegative(Constant.H_LIPSCHITZ, value);
    }

    /** The largest value of f + h on X minus the smallest. */
    public Builder objectiveRange(double value) {
      return nonNegative(Constant.OBJECTIVE_RANGE, value);
    }

    /** D_x, the diameter of X. */
    public Builder diameter(double value) {
      return positive(Constant.DIAMETER, value);
    }

    /** d_ι, the distance of some feasible point from the boundary of X. */
    public Builder slaterDistance(double value) {
      return positive(Constant.SLATER_DISTANCE, value);
    }

    /** σ_A⁺, the smallest positive singular value of A. */
    public Builder smallestSingularValue(double value) {
      return positive(Constant.SINGULAR_VALUE, value);
    }

    /** The largest ‖Ax − d‖ on X. */
    public Builder largestViolation(double value) {
      return nonNegative(Constant.LARGEST_VIOLATION, value);
    }

    /** λ, below 1 / max m_t. */
    public Builder stepSize(double value) {
      return positive(Constant.STEP_SIZE, value);
    }

    /** c₁, the first penalty. */
    public Builder penalty(double value) {
      return positive(Constant.PENALTY, value);
    }

    /** ζ of (18), which each round's start point meets. */
    public Builder startAccuracy(double value) {
      return nonNegative(Constant.START_ACCURACY, value);
    }

    /** ‖p₀‖; 0 by default. */
    public Builder multiplierNorm(double value) {
      return nonNegative(Constant.MULTIPLIER_NORM, value);
    }

    /** θ, in [½, 1]; ½ by default. */
    public Builder dampening(double value) {
      if (!(value >= 0.5 && value <= 1)) {
        throw Checks.invalid("condition (14) needs a dampening in [0.5, 1], not %s", value);
      }
      dampening = value;
      return this;
    }

    /** χ. By default the largest that condition (14) allows. */
    public Builder relaxation(double value) {
      relaxation = OptionalDouble.of(Checks.above("relaxation", value, 0));
      return this;
    }

    /**
     * Builds the bound.
     *
     * @throws InvalidProblemException if a constant is missing, or the theorem does not apply
     */
    public ComplexityBound build() {
      Checks.atLeast("the number of blockNorms", blockNorms.length, 1);
      if (get(Constant.STEP_SIZE) * get(Constant.WEAK_CONVEXITY) >= 1) {
        throw new InvalidProblemException("stepSize must be below 1 / weakConvexity");
      }
      if (relaxation.orElse(0) > largestRelaxation() * (1 + 1e-15)) {
        throw Checks.invalid("condition (14) allows a relaxation up to %s", largestRelaxation());
      }
      return new ComplexityBound(this);
    }

    private double largestRelaxation() {
      double divisor = 2.0 * blockNorms.length * (1 - dampening) * (2 - dampening);
      return Math.min(1, square(dampening) / divisor);
    }

    private double get(Constant constant) {
      Double value = constants.get(constant);
      if (value == null) {
        throw Checks.invalid("the bound needs %s", constant.setter);
      }
      return value;
    }

    private Builder positive(Constant constant, double value) {
      return nonNegative(constant, Checks.above(constant.setter, value, 0));
    }

    private Builder nonNegative(Constant constant, double value) {
      constants.put(constant, Checks.nonNegative(constant.setter, value)[0]);
      return this;
    }
  }
}
