package org.dpadmm.spi;

/** Folds of entries a, b into one number. Any NaN term makes the result NaN. */
public enum Reduction {
  /** Σ a. */
  SUM,
  /** Σ a·b. */
  DOT,
  /** max a, or −∞ for no entries. */
  MAX,
  /** min a, or +∞ for no entries. */
  MIN,
  /** max |a|, or 0 for no entries. */
  MAX_ABS,
  /** max |a·b|, or 0 for no entries. */
  MAX_ABS_PRODUCT;

  /** The result for no entries. */
  public double identity() {
    return this == MAX ? Double.NEGATIVE_INFINITY : this == MIN ? Double.POSITIVE_INFINITY : 0;
  }

  /** What one position contributes. */
  public double term(double a, double b) {
    return switch (this) {
      case SUM, MAX, MIN -> a;
      case DOT -> a * b;
      case MAX_ABS -> Math.abs(a);
      case MAX_ABS_PRODUCT -> Math.abs(a * b);
    };
  }

  /** Joins two partial results. */
  public double combine(double left, double right) {
    return switch (this) {
      case SUM, DOT -> left + right;
      case MIN -> Math.min(left, right);
      case MAX, MAX_ABS, MAX_ABS_PRODUCT -> Math.max(left, right);
    };
  }
}
