package org.dpadmm.spi;

/**
 * Maps of scalars s, t and entries a, b, c. {@link #apply} is the definition. Later releases may
 * append constants, so a backend should fall back on it for one that it does not know.
 */
public enum Elementwise {
  /** s. */
  FILL(0),
  /** s·a + t. */
  AFFINE(1),
  /** s·|a| + t. */
  ABS(1),
  /** √a. */
  SQRT(1),
  /** a clipped to [s, t]; NaN stays. */
  CLAMP(1),
  /** s·a + t·b. */
  AXPBY(2),
  /** s·a·b. */
  MULTIPLY(2),
  /** s·a / b. */
  DIVIDE(2),
  /** s if a &gt; b, else t. */
  GREATER(2),
  /** a if a &gt; b, else b. */
  MAX(2),
  /** a if a &lt; b, else b. */
  MIN(2),
  /** s·a·b + t·c. */
  MULTIPLY_ADD(3),
  /** a clipped to [b, c]; NaN stays. */
  CLIP(3),
  /** a minus a clipped to [b, c]. */
  EXCESS(3),
  /** b if a &gt; s, else c. */
  SELECT(3);

  private final int arity;

  Elementwise(int arity) {
    this.arity = arity;
  }

  /** How many of a, b, c the map reads. */
  public int arity() {
    return arity;
  }

  /** The map's value at one position. */
  public double apply(double s, double t, double a, double b, double c) {
    return switch (this) {
      case FILL -> s;
      case AFFINE -> s * a + t;
      case ABS -> s * Math.abs(a) + t;
      case SQRT -> Math.sqrt(a);
      case CLAMP -> clip(a, s, t);
      case AXPBY -> s * a + t * b;
      case MULTIPLY -> s * a * b;
      case DIVIDE -> s * a / b;
      case GREATER -> a > b ? s : t;
      case MAX -> a > b ? a : b;
      case MIN -> a < b ? a : b;
      case MULTIPLY_ADD -> s * a * b + t * c;
      case CLIP -> clip(a, b, c);
      case EXCESS -> a - clip(a, b, c);
      case SELECT -> a > s ? b : c;
    };
  }

  /** The nearest point of [lower, upper]; NaN stays. */
  public static double clip(double value, double lower, double upper) {
    return value < lower ? lower : value > upper ? upper : value;
  }
}
