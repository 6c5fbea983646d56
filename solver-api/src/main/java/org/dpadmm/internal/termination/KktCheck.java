package org.dpadmm.internal.termination;

import java.util.Arrays;
import org.dpadmm.internal.host.Chunks;
import org.dpadmm.internal.host.HostProducts;
import org.dpadmm.internal.model.LinearMap;
import org.dpadmm.internal.model.Model;
import org.dpadmm.internal.model.Objective;
import org.dpadmm.internal.model.Segment;
import org.dpadmm.internal.model.Term;
import org.dpadmm.internal.model.Tile;
import org.dpadmm.internal.model.TileRows;
import org.dpadmm.internal.run.Residuals;
import org.dpadmm.internal.run.SetUpCache;
import org.dpadmm.internal.scaling.NaturalUnits;
import org.dpadmm.spi.LossKind;
import org.jspecify.annotations.Nullable;

/**
 * The one check behind {@code solved}, from the original data alone. A point must pass the {@link
 * RelativeResiduals} in the problem's own units, and then the {@link UnitFreeCheck}.
 */
public final class KktCheck {
  /**
   * The unit-free errors and the gap may be this many times the tolerance. In sensible units a
   * point that passes the other residuals then passes these too. At 1 they would govern most
   * solves.
   */
  static final double LEEWAY = 10;

  /** The share of a gradient's size that is left of it when its terms cancel. */
  private static final double ROUNDING = 1e-11;

  private final Model model;
  private final SetUpCache shared;
  private final Chunks chunks;
  private @Nullable Weights weights;
  private @Nullable CheckedPoint last;

  KktCheck(Model model, SetUpCache shared, Chunks chunks) {
    this.chunks = chunks;
    this.model = model;
    this.shared = shared;
  }

  /** The three residuals of x, which lies in h's domain, with multipliers y. */
  public static Residuals residuals(Model model, double[] x, double[] y) {
    return isFinite(x, y)
        ? new RelativeResiduals(
                new KktPoint(model, x, y, Chunks.SERIAL), () -> rowNorms(model.rows().matrix()))
            .all()
        : Residuals.UNKNOWN;
  }

  /** Each row's largest magnitude; at least 1 where a matrix-free operator hides entries. */
  static double[] rowNorms(LinearMap matrix) {
    double[] norm = new double[matrix.rows()];
    for (Tile tile : matrix.tiles()) {
      if (tile instanceof Tile.User) {
        Arrays.fill(norm, tile.top(), tile.top() + tile.rows(), 1);
      }
    }
    for (TileRows tile : matrix.known()) {
      for (int i = tile.top; i < tile.bottom; i++) {
        norm[i] = Math.max(norm[i], largestIn(tile, i));
      }
    }
    return norm;
  }

  private static double largestIn(TileRows tile, int i) {
    double largest = 0;
    for (int k = tile.start(i), end = tile.start(i + 1); k < end; k++) {
      largest = Math.abs(tile.value(k)) > largest ? Math.abs(tile.value(k)) : largest;
    }
    return largest;
  }

  /**
   * Measures a point. The unit-free errors cost as much again, so they are left out where the point
   * fails without them.
   */
  Residuals measure(double[] x, double[] y, double tolerance, boolean inFull) {
    if (!isFinite(x, y)) {
      return Residuals.UNKNOWN;
    }
    KktPoint at = pointAt(x, y);
    RelativeResiduals relative =
        new RelativeResiduals(
            at, () -> shared.once(() -> rowNorms(model.rows().matrix()), "row norms"));
    Residuals plain = relative.all();
    // Unlike a QP's, a loss's dual residual has no terms in its size to cover their rounding.
    boolean forgiving = !at.losses.isEmpty() && plain.primal() <= tolerance;
    if (Double.isNaN(plain.worst()) || !(inFull || forgiving || plain.within(tolerance))) {
      return plain;
    }
    Residuals found = measure(at, relative, new Sizes(at, units(), false), tolerance);
    // Probing a hidden term costs an evaluation and can only add to the sizes, so it comes last.
    boolean probe =
        !at.hidden.isEmpty() && !found.within(tolerance) && (inFull || plain.within(tolerance));
    return probe ? measure(at, relative, new Sizes(at, units(), true), tolerance) : found;
  }

  private Residuals measure(
      KktPoint at, RelativeResiduals relative, Sizes sizes, double tolerance) {
    last = new CheckedPoint(at, sizes);
    Residuals plain = relative.all();
    UnitFreeCheck errors = errors(at, sizes);
    double rowGap = (errors.violationGap + errors.slackGap) / sizes.objective;
    // The size of a term with hidden parts is too rough to weigh its gradient against.
    double entryGap = at.hidden.isEmpty() ? errors.entryGap : 0;
    double variableGap = (entryGap + errors.segmentGap) / sizes.objective;
    double aboveZero = (aboveConstant(at) + errors.violationGap) / sizes.objective;
    double gap = Math.min(rowGap + variableGap, aboveZero);
    boolean exactFit = model.f().hessian().value().length == 0 && !model.f().terms().isEmpty();
    double stationarity = Math.min(errors.stationarity, exactFit ? aboveZero : 1);
    Residuals.UnitFree unitFree =
        new Residuals.UnitFree(
            Math.max(Math.max(errors.violation, errors.complementarity), Math.min(gap, 2 * rowGap))
                / LEEWAY,
            Math.max(stationarity, Math.min(gap, 2 * variableGap)) / LEEWAY);
    boolean passes = Math.max(unitFree.rows(), unitFree.variables()) <= tolerance;
    return new Residuals(
        plain.objective(),
        plain.primal(),
        passes && !at.losses.isEmpty()
            ? relative.dualBeyond(ROUNDING, sizes.gradient)
            : plain.dual(),
        plain.complementarity(),
        plain.gap(),
        passes ? gap : Double.NaN,
        unitFree);
  }

  /** The largest violation of a row, on the scale of the tolerance and in no particular units. */
  double violation(double[] x) {
    KktPoint at = new KktPoint(model, x, new double[model.rowCount()], chunks);
    return errors(at, new Sizes(at, units(), false)).violation / LEEWAY;
  }

  /** What the check knows of a point. That of the last check is still at hand. */
  CheckedPoint examine(double[] x, double[] y) {
    if (last != null && last.x() == x && last.y() == y) {
      return last;
    }
    KktPoint at = pointAt(x, y);
    last = new CheckedPoint(at, new Sizes(at, units(), false));
    return last;
  }

  /** The last point is dropped first, so that the heap never holds two. */
  private KktPoint pointAt(double[] x, double[] y) {
    last = null;
    return new KktPoint(model, x, y, chunks);
  }

  NaturalUnits units() {
    return NaturalUnits.of(model, shared, chunks);
  }

  private UnitFreeCheck errors(KktPoint at, Sizes sizes) {
    weights = weights == null ? new Weights(model) : weights;
    return new UnitFreeCheck(at, sizes, weights);
  }

  /**
   * The objective less its constant where no term can be negative, else infinity. At an exact fit
   * this dual bound is met long before the tangent's. A Q that is not convex makes it meaningless,
   * as it does any gap.
   */
  private double aboveConstant(KktPoint at) {
    Objective f = model.f();
    boolean bounded = HostProducts.isZero(f.linear());
    for (Segment segment : model.h().segments()) {
      bounded &= segment instanceof Segment.Groups;
    }
    for (Term term : f.terms()) {
      bounded = bounded && isNeverNegative(term);
    }
    return bounded ? at.objectiveMass : Double.POSITIVE_INFINITY;
  }

  private static boolean isNeverNegative(Term term) {
    if (term instanceof Term.OfMap loss) {
      boolean signs = loss.kind().isConvex() && loss.kind() != LossKind.POISSON;
      for (int i = 0; signs && i < loss.weight().length; i++) {
        signs = loss.weight()[i] >= 0;
      }
      return signs;
    }
    return term instanceof Term.Factorisation product && product.factor() >= 0;
  }

  private static boolean isFinite(double[] x, double[] y) {
    return Double.isFinite(HostProducts.maxAbs(x) + HostProducts.maxAbs(y));
  }
}
