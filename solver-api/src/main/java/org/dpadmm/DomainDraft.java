package org.dpadmm;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.dpadmm.internal.host.HostProducts;
import org.dpadmm.internal.model.Checks;
import org.dpadmm.internal.model.Domain;
import org.dpadmm.internal.model.Range;
import org.dpadmm.internal.model.Segment;
import org.jspecify.annotations.Nullable;

/** Collects each block's h while a problem is built. */
final class DomainDraft {
  private final double[] lower;
  private final double[] upper;
  private final List<Segment> segments = new ArrayList<>();
  private double @Nullable [] l1;
  private double @Nullable [] l2;

  DomainDraft(int size) {
    lower = HostProducts.filled(size, Double.NEGATIVE_INFINITY);
    upper = HostProducts.filled(size, Double.POSITIVE_INFINITY);
  }

  void bound(Range block, double[] lowerBounds, double[] upperBounds) {
    put("the lower bounds", lowerBounds, block, lower);
    put("the upper bounds", upperBounds, block, upper);
  }

  void l1(Range block, double[] weights) {
    l1 = l1 == null ? new double[lower.length] : l1;
    put("the l1 weights", weights, block, l1);
  }

  void l2(Range block, double[] weights) {
    l2 = l2 == null ? new double[lower.length] : l2;
    put("the l2 weights", weights, block, l2);
  }

  void add(Segment segment) {
    segments.add(segment);
  }

  Domain finish(IntFunction<String> place) {
    Checks.bounds(lower, upper, place);
    return new Domain(lower, upper, l1, l2, List.copyOf(segments));
  }

  private static void put(String what, double[] values, Range block, double[] all) {
    double[] full = Checks.broadcast(what, values, block.size());
    System.arraycopy(full, 0, all, block.start(), full.length);
  }
}
