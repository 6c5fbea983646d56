package org.dpadmm.spi;

/** Smooth functions of a prediction z, a target y and parameters s, t. Below, r = z − y. */
public enum LossKind {
  /** r²/2. */
  SQUARED,
  /** r²/2 up to |r| = s, then linear. */
  HUBER,
  /** log(1 + exp(−yz)). */
  LOGISTIC,
  /** (s²/2) log(1 + r²/s²). */
  CAUCHY,
  /** (s²/6)(1 − (1 − r²/s²)³) up to |r| = s, then constant. */
  TUKEY,
  /** 1 / (1 + exp(yz)). */
  SIGMOID,
  /** SCAD with weight s and shape t, minus s|r|. */
  SCAD,
  /** MCP with weight s and shape t, minus s|r|. */
  MCP,
  /** s log(1 + |r|/t) − (s/t)|r|. */
  LOG_SUM;

  /** The value. */
  public double value(double s, double t, double z, double y) {
    double r = z - y;
    double a = Math.abs(r);
    return switch (this) {
      case SQUARED -> r * r / 2;
      case HUBER -> a > s ? s * (a - s / 2) : r * r / 2;
      case LOGISTIC -> Math.max(-y * z, 0) + Math.log1p(Math.exp(-Math.abs(y * z)));
      case CAUCHY -> s * s / 2 * Math.log1p(r * r / (s * s));
      case TUKEY -> {
        double u = r * r / (s * s);
        yield a > s ? s * s / 6 : r * r / 6 * (3 - 3 * u + u * u);
      }
      case SIGMOID -> 1 / (1 + Math.exp(y * z));
      case SCAD ->
          a <= s
              ? 0
              : a <= t * s ? -(a - s) * (a - s) / (2 * (t - 1)) : (t + 1) * s * s / 2 - s * a;
      case MCP -> a <= t * s ? -r * r / (2 * t) : t * s * s / 2 - s * a;
      case LOG_SUM -> s * (Math.log1p(a / t) - a / t);
    };
  }

  /** The derivative in z. */
  public double derivative(double s, double t, double z, double y) {
    double r = z - y;
    return switch (this) {
      case SQUARED -> r;
      case HUBER -> Elementwise.clip(r, -s, s);
      case LOGISTIC -> -y / (1 + Math.exp(y * z));
      case CAUCHY -> r / (1 + r * r / (s * s));
      case TUKEY -> {
        double u = 1 - r * r / (s * s);
        yield u < 0 ? 0 : r * u * u;
      }
      case SIGMOID -> {
        double e = Math.exp(-Math.abs(y * z));
        yield -y * e / ((1 + e) * (1 + e));
      }
      case SCAD -> -Elementwise.clip((r - Elementwise.clip(r, -s, s)) / (t - 1), -s, s);
      case MCP -> -Elementwise.clip(r / t, -s, s);
      case LOG_SUM -> -s * r / (t * (t + Math.abs(r)));
    };
  }

  /** A bound on the magnitude of the second derivative. */
  public double curvature(double s, double t) {
    return switch (this) {
      case SQUARED, HUBER, CAUCHY, TUKEY -> 1;
      case LOGISTIC -> 0.25;
      case SIGMOID -> 0.1;
      case SCAD -> 1 / (t - 1);
      case MCP -> 1 / t;
      case LOG_SUM -> s / (t * t);
    };
  }
}
