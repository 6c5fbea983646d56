package org.dpadmm.internal.termination;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.dpadmm.internal.host.HostProducts;
import org.dpadmm.internal.model.LinearMap;
import org.dpadmm.internal.model.Model;
import org.dpadmm.internal.model.Rows;
import org.dpadmm.internal.model.Segment;
import org.dpadmm.internal.model.Term;
import org.dpadmm.internal.model.Tile;
import org.dpadmm.internal.scaling.Scaling;
import org.dpadmm.spi.Entries;
import org.dpadmm.spi.GroupKind;
import org.jspecify.annotations.Nullable;

/**
 * Proofs of unboundedness: a direction d that never leaves the feasible set, along which the
 * objective from x curves downward, or is straight and falls. The caller vouches that x is
 * feasible. A ray leaves unchanged whatever the user's own code computes.
 */
public final class Ray {
  private final Model model;
  private final Cone feasible;

  /** The feasible rays along which no term of f but the linear one changes. */
  private final Cone flat;

  /** Prepares to judge directions on this problem. */
  public Ray(Model model) {
    this.model = model;
    boolean[] frozen = new boolean[model.variableCount()];
    for (Segment segment : model.h().segments()) {
      Arrays.fill(frozen, segment.start(), segment.end(), !hasRays(segment));
    }
    List<LinearMap> maps = new ArrayList<>(List.of(model.rows().matrix()));
    List<LinearMap> curved = new ArrayList<>(List.of(LinearMap.of(model.f().hessian())));
    for (Term term : model.f().terms()) {
      if (term instanceof Term.OfMap loss) {
        (loss.matrix().hasEntries() ? curved : maps).add(loss.matrix());
      } else if (term instanceof Term.Custom custom) {
        Arrays.fill(frozen, custom.range().start(), custom.range().end(), true);
      } else if (term instanceof Term.Factorisation product) {
        Arrays.fill(frozen, product.u().start(), product.u().end(), true);
        Arrays.fill(frozen, product.v().start(), product.v().end(), true);
      }
    }
    feasible = cone(maps, frozen);
    maps.addAll(curved);
    flat = cone(maps, frozen);
  }

  private static boolean hasRays(Segment segment) {
    return segment instanceof Segment.Groups groups
        && (groups.kind().isNorm() || groups.kind() == GroupKind.SECOND_ORDER_CONE);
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
    return feasible.contains(d)
        && SecondOrderCones.contain(model.h(), d)
        && new Growth(model, d).isUnboundedFrom(x);
  }

  /** How fast a rough direction leaves the rows, over its length, both in scaled units. */
  double misfit(double[] guess, Scaling scaling) {
    double[] d = feasible.trim(guess);
    double length = 0;
    for (int j = 0; j < d.length; j++) {
      double scaled = d[j] / scaling.column()[j];
      length += scaled * scaled;
    }
    Rows rows = model.rows();
    double[] rate = rows.matrix().times(Entries.PLAIN, false, d);
    double violation = 0;
    for (int i = 0; i < rate.length; i++) {
      double scaled = rate[i] * scaling.row()[i];
      violation +=
          Double.isFinite((scaled > 0 ? rows.upper() : rows.lower())[i]) ? scaled * scaled : 0;
    }
    return Math.sqrt(violation / length);
  }

  /**
   * Whether a rough direction still leads down at so many times the size of x. On the way to a
   * distant minimum it does not, since the sweeps have gone about as far along it as pays.
   */
  boolean leadsFar(double[] x, double[] guess, double sizes) {
    double[] d = feasible.trim(guess);
    return new Growth(model, d).fallsAt(x, sizes * HostProducts.maxAbs(x) / HostProducts.maxAbs(d));
  }

  /** A proof near the guess, or null. Each correction of the guess takes at most so many steps. */
  public double @Nullable [] proofNear(
      double[] x, double[] guess, int steps, BooleanSupplier stop) {
    double[] inside = SecondOrderCones.lifted(model.h(), guess);
    for (Cone cone : List.of(feasible, flat)) {
      double[] d =
          cone.memberNear(inside, v -> new Growth(model, v).isPromisingFrom(x), steps, stop);
      if (d != null && isProvedBy(x, d)) {
        return d;
      }
    }
    return null;
  }
}
