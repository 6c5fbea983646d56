package org.dpadmm.internal.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * h = Σ l1·|x| + (l2/2)·x² on [lower, upper], plus the segments, which are in order. Its prox is
 * the entry-wise one followed by the segments'.
 *
 * @param l1 null for none
 * @param l2 null for none
 */
public record Domain(
    double[] lower,
    double[] upper,
    double @Nullable [] l1,
    double @Nullable [] l2,
    List<Segment> segments) {

  /** Whether h is a box and no more. */
  public boolean isBox() {
    return l1 == null && l2 == null && segments.isEmpty();
  }

  /** The same h on another box. */
  public Domain withBounds(double[] newLower, double[] newUpper) {
    return new Domain(newLower, newUpper, l1, l2, segments);
  }
}
