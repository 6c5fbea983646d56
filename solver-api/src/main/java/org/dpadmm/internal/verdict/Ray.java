package org.dpadmm.internal.verdict;

import static org.dpadmm.internal.host.HostProducts.dot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.dpadmm.internal.host.HostProducts;
import org.dpadmm.internal.model.LinearMap;
import org.dpadmm.internal.model.Model;
import org.dpadmm.internal.model.Segment;
import org.dpadmm.internal.model.Term;
import org.dpadmm.internal.model.Tile;
import org.dpadmm.spi.Entries;
import org.jspecify.annotations.Nullable;

/**
 * Proofs of unboundedness: a direction d that never leaves the feasible set, along which the
 * objective from x curves downward, or is straight and falls. The caller vouches that x is
 * feasible. A ray leaves segments of h, and the arguments of losses, unchanged.
 */
public final class Ray {
  /** Curvature below this share of its terms is rounding. */
  private static final double STRAIGHT = 1e-14;

  /**
   * The least downward curvature or slope, as a share of its terms. It is above the square root of
   * {@link #STRAIGHT}, which is the slope that a curvature passed as rounding could explain.
   */
  private static final double MARGIN = 1e-6;

  private final Model model;
  private final Cone feasible;
  private final Cone flat;

  /** Prepares to judge directions on this problem. */
  public Ray(Model model) {
    this.model = model;
    boolean[] frozen = new boolean[model.variableCount()];
    for (Segment segment : model.h().segments()) {
      Arrays.fill(frozen, segment.start(), segment.end(), true);
    }
    List<LinearMap> maps = new ArrayList<>(List.of(model.rows().matrix()));
    for (Term term : model.f().terms()) {
      if (term instanceof Term.OfMap loss) {
        maps.add(loss.matrix());
      } else if (term instanceof Term.Custom custom) {
        Arrays.fill(frozen, custom.range().start(), custom.range().end(), true);
      } else if (term instanceof Term.Factorisation product) {
        Arrays.fill(frozen, product.u().start(), product.u().end(), true);
        Arrays.fill(frozen, product.v().start(), product.v().end(), true);
      }
    }
    feasible = cone(maps, frozen);
    maps.add(LinearMap.of(model.f().hessian()));
    flat = cone(maps, frozen);
  }

  /** The rays of the rows, which are the first map, that every other map sends to zero. */
  private Cone cone(List<LinearMap> maps, boolean[] frozen) {
    List<Tile> tiles = new ArrayList<>();
    int height = 0;
    for (LinearMap map : maps) {
      tiles.addAll(map.tilesAt(height, 0));
      height += map.rows();
    }
    Signs box = Signs.ofRays(model.h().lower(), model.h().upper());
    return new Cone(
        new LinearMap(height, frozen.length, tiles),
        false,
        new Signs(box.negative().and(j -> !frozen[j]), box.positive().and(j -> !frozen[j])),
        Signs.ofRays(
            Arrays.copyOf(model.rows().lower(), height),
            Arrays.copyOf(model.rows().upper(), height)));
  }

  /** Whether the objective has no lower bound along d from x. */
  public boolean isProvedBy(double[] x, double[] d) {
    return feasible.contains(d) && (curvesDown(d) || (isStraight(d) && falls(x, d)));
  }

  /** A proof near the guess, or null. Each correction of the guess takes at most so many steps. */
  public double @Nullable [] proofNear(
      double[] x, double[] guess, int steps, BooleanSupplier stop) {
    for (Cone cone : List.of(feasible, flat)) {
      double[] d = cone.memberNear(guess, v -> curvesDown(v) || slopesDown(x, v), steps, stop);
      if (d != null && isProvedBy(x, d)) {
        return d;
      }
    }
    return null;
  }

  private boolean curvesDown(double[] d) {
    return curvature(d).isBelow(-MARGIN);
  }

  private boolean isStraight(double[] d) {
    return !curvature(d).exceeds(STRAIGHT);
  }

  private Tally curvature(double[] d) {
    Tally curvature = new Tally();
    curvature.add(dot(d, hessianTimes(d)), dot(absolute(d), hessianSizes(d)));
    return curvature;
  }

  /** Whether the slope is negative beyond doubt. */
  private boolean falls(double[] x, double[] d) {
    Tally slope = linearSlope(d);
    double[] bend = hessianTimes(d);
    double[] sizes = hessianSizes(d);
    for (int j = 0; j < d.length; j++) {
      // Where Qd is zero to rounding, x has no say, however large it is.
      if (Math.abs(bend[j]) > Cone.TOLERANCE * sizes[j]) {
        slope.add(bend[j] * x[j], sizes[j] * Math.abs(x[j]));
      }
    }
    return slope.isBelow(-MARGIN);
  }

  /** Whether a rough direction is worth correcting. */
  private boolean slopesDown(double[] x, double[] d) {
    return linearSlope(d).isBelow(-MARGIN) || falls(x, d);
  }

  private Tally linearSlope(double[] d) {
    Tally slope = new Tally();
    double[] l1 = model.h().l1();
    for (int j = 0; j < d.length; j++) {
      slope.add(model.f().linear()[j] * d[j]);
      slope.add(l1 == null ? 0 : l1[j] * Math.abs(d[j]));
    }
    return slope;
  }

  private double[] hessianTimes(double[] d) {
    return curved(Entries.PLAIN, d);
  }

  private double[] hessianSizes(double[] d) {
    return curved(Entries.ABSOLUTE, absolute(d));
  }

  /** A product with Q and the ℓ2 weights of h together. */
  private double[] curved(Entries entries, double[] d) {
    double[] product = HostProducts.times(model.f().hessian(), entries, d);
    double[] l2 = model.h().l2();
    for (int j = 0; l2 != null && j < d.length; j++) {
      product[j] += l2[j] * d[j];
    }
    return product;
  }

  private static double[] absolute(double[] vector) {
    return Arrays.stream(vector).map(Math::abs).toArray();
  }
}
