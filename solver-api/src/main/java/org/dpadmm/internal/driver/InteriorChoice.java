package org.dpadmm.internal.driver;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.dpadmm.BlockMethod;
import org.dpadmm.internal.dense.DenseKernels;
import org.dpadmm.internal.interior.InteriorEngine;
import org.dpadmm.internal.interior.InteriorPlan;
import org.dpadmm.internal.model.LinearMap;
import org.dpadmm.internal.model.Matrices;
import org.dpadmm.internal.model.Model;
import org.dpadmm.internal.model.Term;
import org.dpadmm.internal.model.Tile;
import org.dpadmm.internal.model.TileRows;
import org.dpadmm.internal.run.InitialIterate;
import org.dpadmm.internal.run.Run;
import org.dpadmm.internal.run.SetUpCache;
import org.dpadmm.spi.DenseData;
import org.jspecify.annotations.Nullable;

/**
 * Decides when one descent turns to the interior-point method: at once where it is cheap, and
 * otherwise when the matrix-free solver has used as much work as that is predicted to need. That
 * wastes at most about half the work, whichever of the two would have won. Work is in
 * multiply-adds.
 */
final class InteriorChoice {

  private static final double CONVEX_STEPS = 16;
  private static final double NONCONVEX_STEPS = 20;
  private static final double FACTORS_IN_NONCONVEX_STEP = 2;

  /** A convex problem goes there at once if that costs no more than either of these. */
  private static final double CHEAP_WORK = 1e8;

  private static final double CHEAP_PASSES = 3000;

  /** The most by which equalities raise those passes and the size that is analysed at once. */
  private static final double MOST_COUPLING = 30;

  /**
   * Any other problem with rows has this many passes in which to prove easy. If closed forms then
   * leave little to factor, it waits only until this share of the predicted work is spent.
   */
  private static final double TRIAL_PASSES = 60;

  private static final double CONDENSED_WAIT = 0.05;

  /** Matrix-free steps seldom finish an LP, but a few of them give a good warm start. */
  private static final double LINEAR_WAIT = 0.2;

  /** Matrix-free steps often fit a loss in this many, if the rows are at most this share of x. */
  private static final double CHEAP_PASSES_OF_FIT = 300;

  private static final double FEW_ROWS = 0.1;

  /**
   * The size of a pass, without its dense matrices, up to which a convex problem is analysed before
   * any iteration.
   */
  private static final double ANALYSED_AT_ONCE = 2e6;

  /**
   * So is any problem whose numbers span this ratio, since there the check can pass a point that is
   * far from feasible or stationary in natural units. For a small problem a lesser ratio will do.
   */
  private static final double WILD_RANGE = 1e10;

  private static final double WIDE_RANGE = 1e4;
  private static final double SMALL = 3e4;

  private static final double TIGHT_TOLERANCE = 1e-4;

  private static final double FEW_NODES = 500;

  /** An analysis takes about this many passes, and this much work for each variable and row. */
  private static final double ANALYSIS_PASSES = 10;

  private static final double ANALYSIS_WORK_PER_NODE = 500;

  /** An ordering jumps about in memory, so it is dearer once the graph outgrows the cache. */
  private static final double NODES_IN_CACHE = 10_000;

  private static final double LARGE_ANALYSIS_WORK_PER_NODE = 2500;

  /** The first analysis waits until it is this small a share of the work done. */
  private static final double ANALYSIS_SHARE = 0.1;

  /** Each analysis allows a factor this much dearer than the one before. */
  private static final double HORIZON_GROWTH = 8;

  /** A device makes matrix-free work cheaper, while the factor stays on the host. */
  private static final double DEVICE_SPEED = 20;

  /**
   * When the matrix-free solver has failed, the interior-point method may take this multiple of its
   * work.
   */
  private static final double LAST_RESORT_MULTIPLE = 64;

  private static final double LAST_RESORT_WORK = 1e11;

  private final Run run;
  private final Model model;
  private final SetUpCache shared;
  private final DenseKernels kernels;
  private final boolean forced;
  private final boolean eager;
  private final double cheapWork;
  private final double steps;
  private final double factors;
  private final double workBefore;
  private boolean available;
  private boolean mayCondense;
  private boolean condensed;
  private double nextAnalysis;
  private double horizon;

  private @Nullable InteriorPlan plan;

  InteriorChoice(
      Run run, Model model, InitialIterate start, SetUpCache shared, DenseKernels kernels) {
    this.kernels = kernels;
    this.run = run;
    this.model = model;
    this.shared = shared;
    BlockMethod method = run.settings().blockMethod();
    forced = method == BlockMethod.NEWTON;
    available = (forced || method == BlockMethod.AUTO) && InteriorPlan.supports(model);
    double pass = run.budget().passEntries();
    boolean convex =
        available
            && hasConvexTerms(model)
            && shared.<Boolean>once(() -> mayBeConvex(model), "may be convex");
    steps = convex ? CONVEX_STEPS : NONCONVEX_STEPS;
    factors = convex ? steps : steps * FACTORS_IN_NONCONVEX_STEP;
    // Further starts, and guesses at a local minimum, are there to be followed, not recentred.
    boolean ownPoint = run.index() > 0 || (start.warm() && !start.resumed());
    double nodes = (double) model.variableCount() + model.rowCount();
    boolean small = pass <= SMALL && nodes <= FEW_NODES;
    // A composite solve starts cold and gains little from a rough tolerance, so then it waits.
    boolean tight = run.settings().tolerance() <= TIGHT_TOLERANCE;
    boolean isFit =
        !model.f().terms().isEmpty() && model.rowCount() < FEW_ROWS * model.variableCount();
    double coupling = available && convex ? coupling(model) : 1;
    double passes = isFit ? CHEAP_PASSES_OF_FIT : CHEAP_PASSES;
    cheapWork = Math.max(CHEAP_WORK, passes * coupling * pass);
    double sparsePass = pass - denseEntries(model);
    eager =
        available
            && sparsePass <= ANALYSED_AT_ONCE * coupling
            && (model.isQp()
                ? convex || (!ownPoint && spans(model, small ? WIDE_RANGE : WILD_RANGE))
                : convex && (isFit ? tight && !start.warm() : tight || !start.warm()));
    double perNode =
        nodes <= NODES_IN_CACHE ? ANALYSIS_WORK_PER_NODE : LARGE_ANALYSIS_WORK_PER_NODE;
    double analysis = ANALYSIS_PASSES * pass + perNode * nodes;
    nextAnalysis = eager || forced ? 0 : analysis / ANALYSIS_SHARE;
    horizon = eager ? cheapWork : HORIZON_GROWTH * nextAnalysis;
    horizon = forced ? Double.POSITIVE_INFINITY : horizon;
    mayCondense = available && !eager && !ownPoint && !isFit && model.rowCount() > 0;
    workBefore = run.budget().work();
  }

  /** Whether it is time for the interior-point method. */
  boolean isDue() {
    double spent = spent();
    if (mayCondense && spent >= TRIAL_PASSES * run.budget().passEntries()) {
      mayCondense = false;
      condense();
    }
    analyseUpTo(spent);
    double allowed =
        eager
            ? Math.max(isLinear(model) ? spent / LINEAR_WAIT : spent, cheapWork)
            : condensed ? spent / CONDENSED_WAIT : spent;
    return affordable(forced ? Double.POSITIVE_INFINITY : allowed);
  }

  private void condense() {
    if (plan == null) {
      double limit = cheapWork / factors;
      Supplier<Optional<InteriorPlan>> maker =
          () ->
              Optional.ofNullable(
                  InteriorPlan.ifCondensed(
                      model, limit, memory(), run.budget()::mustStop, kernels));
      plan = shared.unlessStopped(maker, run.budget(), "condensed plan", limit).orElse(null);
      condensed = plan != null;
    }
  }

  /** The plan, if it is due. It is handed out once. */
  @Nullable InteriorPlan whenDue() {
    return isDue() ? take(Double.POSITIVE_INFINITY) : null;
  }

  /** The plan, if the factor is within reach now that nothing else is left. */
  @Nullable InteriorPlan asLastResort() {
    double allowed = Math.max(LAST_RESORT_WORK, LAST_RESORT_MULTIPLE * spent());
    analyseUpTo(allowed / HORIZON_GROWTH);
    return take(allowed);
  }

  /** The plan, if one is at hand and a polish would add little to the work done. */
  @Nullable InteriorPlan forPolish() {
    return take(spent() * steps / 10);
  }

  private double spent() {
    double work = (run.budget().work() - workBefore) * run.budget().passEntries();
    return shared.onDevice() ? work / DEVICE_SPEED : work;
  }

  private boolean affordable(double allowed) {
    return available && plan != null && work() <= allowed;
  }

  private double work() {
    return plan == null
        ? Double.POSITIVE_INFINITY
        : factors * plan.factorWork() + steps * plan.otherStepWork();
  }

  private @Nullable InteriorPlan take(double allowed) {
    if (!affordable(allowed)) {
      return null;
    }
    available = false;
    return plan;
  }

  /** Every start tries the same series of limits, so sharing the results changes no decision. */
  private void analyseUpTo(double work) {
    while (available && plan == null && work >= nextAnalysis && !run.budget().mustStop()) {
      double limit = horizon / factors;
      plan = shared.unlessStopped(() -> analyse(limit), run.budget(), "plan", limit).orElse(null);

      nextAnalysis = horizon;
      horizon *= HORIZON_GROWTH;
      if (forced && plan == null && !run.budget().mustStop()) {
        run.notes().add(InteriorEngine.NO_MEMORY);
      }
    }
  }

  private Optional<InteriorPlan> analyse(double factorWork) {
    return Optional.ofNullable(
        InteriorPlan.within(model, factorWork, memory(), run.budget()::mustStop, kernels));
  }

  /**
   * Half of the heap that the problem and the iterates leave. Starts share it as if they ran side
   * by side, so that the threads do not decide which engine runs.
   */
  private double memory() {
    return model.spareHeap() / 2 / SetUp.parallelStarts(model, run.settings());
  }

  /**
   * The variables for each degree of freedom that the equalities leave. As the rows become a square
   * system, the matrix-free steps that they need grow about in this proportion.
   */
  private static double coupling(Model model) {
    double freedom = model.variableCount();
    for (int i = 0; i < model.rowCount(); i++) {
      freedom -= model.rows().lower()[i] == model.rows().upper()[i] ? 1 : 0;
    }
    return freedom > 0 ? Math.min(MOST_COUPLING, model.variableCount() / freedom) : MOST_COUPLING;
  }

  private static boolean isLinear(Model model) {
    return model.isQp() && model.f().hessian().value().length == 0;
  }

  private static double denseEntries(Model model) {
    double entries = 2 * denseEntries(model.rows().matrix());
    for (Term term : model.f().terms()) {
      entries += term instanceof Term.OfMap loss ? denseEntries(loss.matrix()) : 0;
    }
    return entries;
  }

  private static double denseEntries(LinearMap map) {
    double entries = 0;
    for (Tile tile : map.tiles()) {
      if (tile instanceof Tile.Stored stored && stored.data() instanceof DenseData dense) {
        entries += dense.value().length;
      }
    }
    return entries;
  }

  /** Of the supported losses only the squared one may have a negative weight. */
  private static boolean hasConvexTerms(Model model) {
    for (Term term : model.f().terms()) {
      for (double weight : ((Term.OfMap) term).weight()) {
        if (weight < 0) {
          return false;
        }
      }
    }
    return true;
  }

  private static boolean spans(Model model, double ratio) {
    double least = 1;
    double most = 1;
    for (double[] numbers :
        List.of(
            model.f().hessian().value(),
            model.f().linear(),
            model.rows().matrix().explicit().value())) {
      for (double number : numbers) {
        double size = Math.abs(number);
        least = size > 0 && size < least ? size : least;
        most = size > most ? size : most;
      }
    }
    return most > ratio * least;
  }

  /** Whether no principal minor of order one or two shows negative curvature. */
  private static boolean mayBeConvex(Model model) {
    TileRows hessian = TileRows.of(model.f().hessian());
    double[] diagonal = new double[model.variableCount()];
    for (int i = 0; i < diagonal.length; i++) {
      diagonal[i] = Matrices.get(model.f().hessian(), i, i);
      if (diagonal[i] < 0) {
        return false;
      }
      for (int p = hessian.start(i); p < hessian.start(i + 1) && hessian.column(i, p) < i; p++) {
        double entry = hessian.value(p);
        if (entry * entry > 1.0001 * diagonal[i] * diagonal[hessian.column(i, p)]) {
          return false;
        }
      }
    }
    return true;
  }
}
