package org.dpadmm;

import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.dpadmm.internal.model.Checks;

/** Immutable options of a solve. The defaults need no tuning. */
public final class Settings {
  private final Builder values;

  private Settings(Builder values) {
    this.values = values;
  }

  /** The default settings. */
  public static Settings defaults() {
    return builder().build();
  }

  /** Starts from the defaults. */
  public static Builder builder() {
    return new Builder();
  }

  /** Starts from these settings. */
  public Builder toBuilder() {
    return new Builder(values);
  }

  /** The backend's name; {@code auto}, the default, chooses by size. */
  public String backend() {
    return values.backend;
  }

  /** The index of the backend's device. By default its first GPU, else its first device. */
  public OptionalInt device() {
    return values.device;
  }

  /** The schedule; adaptive by default. */
  public Method method() {
    return values.method;
  }

  /** The limit on the relative residuals, and ρ of the paper's methods; 1e-6 by default. */
  public double tolerance() {
    return values.tolerance;
  }

  /** η, the limit on ‖Ax − d‖ in the paper's methods. By default the tolerance. */
  public OptionalDouble feasibilityTolerance() {
    return values.feasibilityTolerance;
  }

  /** The time that each solve may take, set-up included. By default no limit. */
  public Optional<Duration> timeLimit() {
    return values.timeLimit;
  }

  /** The most sweeps in one start; ten million by default. */
  public long iterationLimit() {
    return values.iterationLimit;
  }

  /** The most threads to use; by default one a processor. It does not change the result. */
  public int threads() {
    return values.threads;
  }

  /** Sweeps over this many blocks of about one size, in place of those declared. */
  public OptionalInt blocks() {
    return values.blocks;
  }

  /** How blocks are solved; by default the solver chooses. */
  public BlockMethod blockMethod() {
    return values.blockMethod;
  }

  /** The number of starts; those after the first are random. */
  public int starts() {
    return values.starts;
  }

  /** The seed of every random choice; 0 by default. */
  public long seed() {
    return values.seed;
  }

  /** θ, in [0, 1]; ½ by default. */
  public double dampening() {
    return values.dampening;
  }

  /** χ, in (0, 1]. By default the largest that condition (14) allows. */
  public OptionalDouble relaxation() {
    return values.relaxation;
  }

  /** λ, the proximal step, on the original data. By default the solver chooses. */
  public OptionalDouble stepSize() {
    return values.stepSize;
  }

  /** c, the first penalty of every row, on the original data. By default the solver chooses. */
  public OptionalDouble penalty() {
    return values.penalty;
  }

  /** max m_t of (12), which bounds λ in the paper's methods. By default it is estimated. */
  public OptionalDouble weakConvexity() {
    return values.weakConvexity;
  }

  /** Whether θ and χ may lie outside condition (14), as classic ADMM's (0, 1) does. */
  public boolean allowUnproven() {
    return values.allowUnproven;
  }

  /** Where the first start begins. By default at the point of h's domain nearest zero. */
  public Optional<WarmStart> warmStart() {
    return values.warmStart;
  }

  /** What is called after each sweep. */
  public Optional<IterationListener> listener() {
    return values.listener;
  }

  /** The token that stops the solve. */
  public Optional<Cancellation> cancellation() {
    return values.cancellation;
  }

  /** Collects settings. A bad value is an {@link InvalidProblemException} at once. */
  public static final class Builder {
    private String backend = "auto";
    private OptionalInt device = OptionalInt.empty();
    private Method method = Method.ADAPTIVE;
    private double tolerance = 1e-6;
    private OptionalDouble feasibilityTolerance = OptionalDouble.empty();
    private Optional<Duration> timeLimit = Optional.empty();
    private long iterationLimit = 10_000_000;
    private int threads = Runtime.getRuntime().availableProcessors();
    private OptionalInt blocks = OptionalInt.empty();
    private BlockMethod blockMethod = BlockMethod.AUTO;
    private int starts = 1;
    private long seed = 0;
    private double dampening = 0.5;
    private OptionalDouble relaxation = OptionalDouble.empty();
    private OptionalDouble stepSize = OptionalDouble.empty();
    private OptionalDouble penalty = OptionalDouble.empty();
    private OptionalDouble weakConvexity = OptionalDouble.empty();
    private boolean allowUnproven = false;
    private Optional<WarmStart> warmStart = Optional.empty();
    private Optional<IterationListener> listener = Optional.empty();
    private Optional<Cancellation> cancellation = Optional.empty();

    private Builder() {}

    private Builder(Builder other) {
      backend = other.backend;
      device = other.device;
      method = other.method;
      tolerance = other.tolerance;
      feasibilityTolerance = other.feasibilityTolerance;
      timeLimit = other.timeLimit;
      iterationLimit = other.iterationLimit;
      threads = other.threads;
      blocks = other.blocks;
      blockMethod = other.blockMethod;
      starts = other.starts;
      seed = other.seed;
      dampening = other.dampening;
      relaxation = other.relaxation;
      stepSize = other.stepSize;
      penalty = other.penalty;
      weakConvexity = other.weakConvexity;
      allowUnproven = other.allowUnproven;
      warmStart = other.warmStart;
      listener = other.listener;
      cancellation = other.cancellation;
    }

    /** Sets {@link Settings#backend}. */
    public Builder backend(String value) {
      backend = Objects.requireNonNull(value);
      return this;
    }

    /** Sets {@link Settings#device}. */
    public Builder device(int value) {
      device = OptionalInt.of(Checks.atLeast("the device index", value, 0));
      return this;
    }

    /** Sets {@link Settings#method}. */
    public Builder method(Method value) {
      method = Objects.requireNonNull(value);
      return this;
    }

    /** Sets {@link Settings#tolerance}. */
    public Builder tolerance(double value) {
      tolerance = Checks.above("the tolerance", value, 0);
      return this;
    }

    /** Sets {@link Settings#feasibilityTolerance}. */
    public Builder feasibilityTolerance(double value) {
      feasibilityTolerance = OptionalDouble.of(Checks.above("the feasibility tolerance", value, 0));
      return this;
    }

    /** Sets {@link Settings#timeLimit}. */
    public Builder timeLimit(Duration value) {
      timeLimit = Optional.of(checkTime(value));
      return this;
    }

    /** Sets {@link Settings#iterationLimit}. */
    public Builder iterationLimit(long value) {
      iterationLimit = checkSweeps(value);
      return this;
    }

    /** Sets {@link Settings#threads}. */
    public Builder threads(int value) {
      threads = Checks.atLeast("the number of threads", value, 1);
      return this;
    }

    /** Sets {@link Settings#blocks}. */
    public Builder blocks(int value) {
      blocks = OptionalInt.of(Checks.atLeast("the number of blocks", value, 1));
      return this;
    }

    /** Sets {@link Settings#blockMethod}. */
    public Builder blockMethod(BlockMethod value) {
      blockMethod = Objects.requireNonNull(value);
      return this;
    }

    /** Sets {@link Settings#starts}. */
    public Builder starts(int value) {
      starts = Checks.atLeast("the number of starts", value, 1);
      return this;
    }

    /** Sets {@link Settings#seed}. */
    public Builder seed(long value) {
      seed = value;
      return this;
    }

    /** Sets {@link Settings#dampening}. */
    public Builder dampening(double value) {
      dampening = checkFraction("the dampening", value);
      return this;
    }

    /** Sets {@link Settings#relaxation}. */
    public Builder relaxation(double value) {
      relaxation =
          OptionalDouble.of(
              checkFraction("the relaxation", Checks.above("the relaxation", value, 0)));
      return this;
    }

    /** Sets {@link Settings#stepSize}. */
    public Builder stepSize(double value) {
      stepSize = OptionalDouble.of(Checks.above("the step size", value, 0));
      return this;
    }

    /** Sets {@link Settings#penalty}. */
    public Builder penalty(double value) {
      penalty = OptionalDouble.of(Checks.above("the penalty", value, 0));
      return this;
    }

    /** Sets {@link Settings#weakConvexity}. */
    public Builder weakConvexity(double value) {
      weakConvexity = OptionalDouble.of(Checks.above("the weak convexity", value, 0));
      return this;
    }

    /** Sets {@link Settings#allowUnproven}. */
    public Builder allowUnproven(boolean value) {
      allowUnproven = value;
      return this;
    }

    /** Sets {@link Settings#warmStart}. */
    public Builder warmStart(WarmStart value) {
      warmStart = Optional.of(value);
      return this;
    }

    /** Sets {@link Settings#listener}. */
    public Builder listener(IterationListener value) {
      listener = Optional.of(value);
      return this;
    }

    /** Sets {@link Settings#cancellation}. */
    public Builder cancellation(Cancellation value) {
      cancellation = Optional.of(value);
      return this;
    }

    /** Builds the settings. */
    public Settings build() {
      return new Settings(new Builder(this));
    }

    private static Duration checkTime(Duration limit) {
      if (limit.isNegative()) {
        throw new InvalidProblemException("the time limit must not be negative");
      }
      return limit;
    }

    private static long checkSweeps(long limit) {
      if (limit < 1) {
        throw Checks.invalid("the iteration limit must be at least 1, not %d", limit);
      }
      return limit;
    }

    private static double checkFraction(String what, double value) {
      if (!(value >= 0 && value <= 1)) {
        throw Checks.invalid("%s must lie in [0, 1], not %s", what, value);
      }
      return value;
    }
  }
}
