package org.dpadmm.internal.termination;

import static org.dpadmm.internal.host.HostProducts.dot;

import java.util.Arrays;
import org.dpadmm.internal.host.GroupProx;
import org.dpadmm.internal.host.HostProducts;
import org.dpadmm.internal.model.Model;
import org.dpadmm.internal.model.Segment;
import org.dpadmm.internal.model.Term;
import org.dpadmm.spi.Entries;
import org.dpadmm.spi.LossKind;

/**
 * How f + h grows far along a direction d: its curvature, and its slope where it has none. Terms
 * whose entries are unknown are left out, so d must leave them unchanged.
 */
final class Growth {
  /** Curvature below this share of its terms is rounding. */
  private static final double STRAIGHT = 1e-14;

  /**
   * The least downward curvature or slope, as a share of its terms. It is above the square root of
   * {@link #STRAIGHT}, which is the slope that a curvature passed as rounding could explain.
   */
  private static final double MARGIN = 1e-6;

  /** Every loss that is not superlinear has reached its last slope this far out. */
  private static final double FAR = 1e100;

  private static final double NO_SLOPE = 1e-50;

  private final double[] d;
  private final double[] magnitude;

  /** The Hessian of all quadratic parts times d, and the size of each entry's terms. */
  private final double[] bend;

  private final double[] bendSize;
  private final Tally slopeFromOrigin = new Tally();
  private final Tally curvature = new Tally();

  /** Whether a one-sided loss rises faster than any line, which may outgrow any curvature. */
  private boolean soars;

  Growth(Model model, double[] d) {
    this.d = d;
    magnitude = new double[d.length];
    for (int j = 0; j < d.length; j++) {
      magnitude[j] = Math.abs(d[j]);
    }
    bend = HostProducts.times(model.f().hessian(), Entries.PLAIN, d);
    bendSize = HostProducts.times(model.f().hessian(), Entries.ABSOLUTE, magnitude);
    addSeparable(model);
    for (Term term : model.f().terms()) {
      if (term instanceof Term.OfMap loss && loss.matrix().hasEntries()) {
        addLoss(loss);
      }
    }
    for (Segment segment : model.h().segments()) {
      if (segment instanceof Segment.Groups groups) {
        int[] starts = groups.starts();
        for (int g = 0; g + 1 < starts.length; g++) {
          slopeFromOrigin.add(
              GroupProx.value(groups.kind(), groups.parameter()[g], d, starts[g], starts[g + 1]));
        }
      }
    }
    curvature.add(dot(d, bend), dot(magnitude, bendSize));
  }

  /** Whether the objective falls for ever from x, beyond doubt. */
  boolean isUnboundedFrom(double[] x) {
    return !soars && (curvature.isBelow(-MARGIN) || (!curvature.exceeds(STRAIGHT) && fallsFrom(x)));
  }

  /** Whether a rough direction is worth correcting. */
  boolean isPromisingFrom(double[] x) {
    return curvature.isBelow(-MARGIN) || slopeFromOrigin.isBelow(-MARGIN) || fallsFrom(x);
  }

  /** Whether the objective is still falling at x plus this multiple of d, or curves downward. */
  boolean fallsAt(double[] x, double multiple) {
    double bent = dot(d, bend);
    Tally slope = new Tally();
    slope.add(slopeFromOrigin);
    slope.add(dot(bend, x) + multiple * bent);
    return bent < 0 || slope.isBelow(0);
  }

  private boolean fallsFrom(double[] x) {
    Tally slope = new Tally();
    slope.add(slopeFromOrigin);
    for (int j = 0; j < d.length; j++) {
      // Where the bend is zero to rounding, x has no say, however large it is.
      if (Math.abs(bend[j]) > Cone.TOLERANCE * bendSize[j]) {
        slope.add(bend[j] * x[j], bendSize[j] * Math.abs(x[j]));
      }
    }
    return slope.isBelow(-MARGIN);
  }

  private void addSeparable(Model model) {
    double[] l1 = model.h().l1();
    double[] l2 = model.h().l2();
    for (int j = 0; j < d.length; j++) {
      slopeFromOrigin.add(model.f().linear()[j] * d[j]);
      slopeFromOrigin.add(l1 == null ? 0 : l1[j] * magnitude[j]);
      bend[j] += l2 == null ? 0 : l2[j] * d[j];
      bendSize[j] += l2 == null ? 0 : l2[j] * magnitude[j];
    }
  }

  private void addLoss(Term.OfMap loss) {
    double[] move = loss.matrix().times(Entries.PLAIN, false, d);
    double[] size = loss.matrix().times(Entries.ABSOLUTE, false, magnitude);
    boolean squared = loss.kind() == LossKind.SQUARED;
    for (int i = 0; i < move.length; i++) {
      double at = squared ? 0 : Math.copySign(FAR, move[i]);
      double rate = loss.kind().derivative(loss.s(), loss.t(), at, loss.target()[i]);
      if (loss.kind().isSuperlinear() && Math.abs(rate) >= FAR && !squared) {
        soars |= loss.weight()[i] > 0 && Math.abs(move[i]) > Cone.TOLERANCE * size[i];
        continue;
      }
      move[i] *= loss.weight()[i];
      size[i] *= Math.abs(loss.weight()[i]);
      if (Math.abs(rate) > NO_SLOPE && Math.abs(move[i]) > Cone.TOLERANCE * size[i]) {
        slopeFromOrigin.add(rate * move[i], Math.abs(rate) * size[i]);
      }
    }
    if (squared) {
      double[] more = loss.matrix().times(Entries.PLAIN, true, move);
      double[] moreSize = loss.matrix().times(Entries.ABSOLUTE, true, size);
      Arrays.setAll(bend, j -> bend[j] + more[j]);
      Arrays.setAll(bendSize, j -> bendSize[j] + moreSize[j]);
    }
  }
}
