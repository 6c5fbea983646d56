package org.dpadmm.internal.evaluation;

import java.util.Arrays;
import org.dpadmm.internal.host.GroupProx;
import org.dpadmm.internal.host.UserCode;
import org.dpadmm.internal.model.Domain;
import org.dpadmm.internal.model.Segment;
import org.dpadmm.spi.Elementwise;

/** The value and prox of h on the host. */
public final class HostDomain {
  /** As its step vanishes, a prox becomes the projection on the function's domain. */
  public static final double PROJECTION_STEP = 1e-100;

  private HostDomain() {}

  /** h at a point of its domain. */
  public static double value(Domain h, double[] x) {
    double[] l1 = h.l1();
    double[] l2 = h.l2();
    double value = 0;
    for (int j = 0; j < x.length && (l1 != null || l2 != null); j++) {
      value +=
          (l1 == null ? 0 : l1[j] * Math.abs(x[j])) + (l2 == null ? 0 : l2[j] * x[j] * x[j] / 2);
    }
    for (Segment segment : h.segments()) {
      if (segment instanceof Segment.OnHost host) {
        value += UserCode.value(host.function(), Arrays.copyOfRange(x, host.start(), host.end()));
      } else if (segment instanceof Segment.Groups groups) {
        int[] starts = groups.starts();
        for (int g = 0; g < groups.parameter().length; g++) {
          value +=
              GroupProx.value(groups.kind(), groups.parameter()[g], x, starts[g], starts[g + 1]);
        }
      }
    }
    return value;
  }

  /** Moves x to the nearest point of h's domain. */
  public static void project(Domain h, double[] x) {
    for (int j = 0; j < x.length; j++) {
      x[j] = Elementwise.clip(x[j], h.lower()[j], h.upper()[j]);
    }
    for (Segment segment : h.segments()) {
      if (!(segment instanceof Segment.Groups groups && groups.kind().isNorm())) {
        prox(segment, PROJECTION_STEP, x);
      }
    }
  }

  /** Replaces a segment's part of x by its proximal point. */
  public static void prox(Segment segment, double step, double[] x) {
    if (segment instanceof Segment.Groups groups) {
      int[] starts = groups.starts();
      for (int g = 0; g + 1 < starts.length; g++) {
        GroupProx.apply(groups.kind(), groups.parameter()[g], step, x, starts[g], starts[g + 1]);
      }
    } else if (segment instanceof Segment.OnHost host) {
      double[] part = Arrays.copyOfRange(x, host.start(), host.end());
      UserCode.prox(host.function(), part, step);
      System.arraycopy(part, 0, x, host.start(), part.length);
    }
  }

  /** The prox of all of h on a segment, where each group takes the step of its first variable. */
  public static void prox(Domain h, Segment segment, double[] step, double[] x) {
    if (!(segment instanceof Segment.Groups groups)) {
      prox(segment, step[segment.start()], x);
      return;
    }
    double[] l1 = h.l1();
    for (int j = segment.start(); j < segment.end(); j++) {
      double kink = l1 == null ? 0 : step[j] * l1[j];
      x[j] =
          Elementwise.clip(x[j] - Elementwise.clip(x[j], -kink, kink), h.lower()[j], h.upper()[j]);
    }
    int[] starts = groups.starts();
    for (int g = 0; g + 1 < starts.length; g++) {
      GroupProx.apply(
          groups.kind(), groups.parameter()[g], step[starts[g]], x, starts[g], starts[g + 1]);
    }
  }

  /** Whether h's domain is known to be bounded, or is the user's own affair. */
  public static boolean isCompact(Domain h) {
    int from = 0;
    for (Segment segment : h.segments()) {
      boolean open = segment instanceof Segment.Groups groups && !groups.kind().isBounded();
      if (open || !boxed(h, from, segment.start())) {
        return false;
      }
      from = segment.end();
    }
    return boxed(h, from, h.lower().length);
  }

  private static boolean boxed(Domain h, int from, int to) {
    for (int j = from; j < to; j++) {
      if (Double.isInfinite(h.upper()[j] - h.lower()[j])) {
        return false;
      }
    }
    return true;
  }
}
