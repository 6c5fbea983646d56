package org.dpadmm.internal.interior;

/** How far the primal and the dual part of a direction are followed. */
final class StepLengths {
  double primal;
  double dual;

  private final Iterate iterate;

  /** Whether the equations tie the two parts, so that they must go equally far. */
  private final boolean tied;

  private double primalReach;
  private double dualReach;

  StepLengths(Iterate iterate) {
    this.iterate = iterate;
    tied =
        iterate.dualRegularisation > 0
            || iterate.at.smoothGradient.length > 0
            || iterate.cones.degree() > 0;
  }

  /** Takes a new direction as far as its bounds allow, up to one. */
  void measure() {
    primalReach = Double.MAX_VALUE;
    dualReach = Double.MAX_VALUE;
    for (Barrier barrier : iterate.barriers) {
      primalReach = Math.min(primalReach, barrier.primalReach());
      dualReach = Math.min(dualReach, barrier.dualReach());
    }
    if (tied) {
      primalReach = Math.min(primalReach, dualReach);
      dualReach = primalReach;
    }
    choose(1);
  }

  /** The lengths, up to one, that go this share of the way to the nearest bounds. */
  void choose(double fraction) {
    primal = Math.min(1, fraction * primalReach);
    dual = Math.min(1, fraction * dualReach);
  }

  double shorter() {
    return Math.min(primal, dual);
  }

  void setBoth(double length) {
    primal = length;
    dual = length;
  }

  /** The share of the gap that the step would leave. */
  double gapLeft() {
    double gap = 0;
    for (Barrier barrier : iterate.barriers) {
      gap += barrier.gapAfter(primal, dual);
    }
    return gap / iterate.gap;
  }
}
