package org.dpadmm.internal.newton;

import java.util.Arrays;
import org.dpadmm.Status;
import org.dpadmm.internal.host.HostProducts;
import org.dpadmm.internal.verdict.Allowance;
import org.dpadmm.internal.verdict.Ray;
import org.dpadmm.internal.verdict.Separation;
import org.dpadmm.spi.Entries;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a proof of infeasibility or unboundedness: in the direction that an iterate runs away
 * in, and by two auxiliary problems that reuse the factor's plan.
 */
final class VerdictSearch {
  /** Entries of a guess below each of these shares of its largest are dropped in turn as noise. */
  private static final double[] NOISE_LEVELS = {1e-10, 1e-6, 1e-3};

  private static final int CORRECTION_STEPS = 100;

  /** One try at a guess takes this many passes over the data, or this much work if that is more. */
  private static final double QUICK_PASSES = 15;

  private static final double QUICK_WORK = 1e6;
  private static final double THOROUGH_MULTIPLE = 20;

  private static final int AUXILIARY_STEPS = 80;

  /** The error from which an auxiliary problem's iterates are tried as proofs. */
  private static final double PROMISING = 1e-4;

  private static final double COMPLIANCE = 1e-4;

  /** How much more than the slope the curvature weighs in the search for a straight ray. */
  private static final double CURVATURE_WEIGHT = 1e6;

  private final Goal goal;
  private final Units units;
  private final Qp qp;
  private final Workshop workshop;

  private final Separation separation;
  private final Ray ray;
  private double passes;
  private boolean soughtFeasible;
  private double @Nullable [] feasible;

  VerdictSearch(Goal goal, Units units, Workshop workshop) {
    this.goal = goal;
    this.units = units;
    this.workshop = workshop;
    qp = units.problem;

    passes = Math.max(QUICK_PASSES, QUICK_WORK / workshop.budget().passEntries());
    separation = new Separation(goal.model());
    ray = new Ray(goal.model());
  }

  /** Tries a far point and its last step as proofs. */
  @Nullable Conclusion along(double[] point, double[] step) {
    for (double[] guess : new double[][] {point, step}) {
      Conclusion found = asSeparatingVector(guess, point);
      found = found != null ? found : asRay(guess, point);
      if (found != null) {
        return found;
      }
    }
    return null;
  }

  /** Minimises the violation of the rows and then, if it vanishes, the objective over the rays. */
  @Nullable Conclusion thoroughly(double[] far, boolean convex) {
    passes *= THOROUGH_MULTIPLE;
    Conclusion infeasible = seekFeasiblePoint();
    if (feasible == null) {
      return infeasible;
    }
    double[] slope = convex ? qp.linear() : new double[qp.variables()];
    Qp rays = qp.onRays().withObjective(convex ? CURVATURE_WEIGHT : 1, slope);
    InteriorPoint search = new InteriorPoint(rays, new KktSystem(rays, workshop), 0);
    double size = Double.MIN_NORMAL + Sparse.largest(far, 0, qp.variables());
    boolean going = search.start(Arrays.stream(far).map(x -> x / size).toArray());
    for (int k = 0; going && k < AUXILIARY_STEPS && search.advance(); k++) {
      double error = search.iterate.error();
      Conclusion found = error < PROMISING ? asRay(search.iterate.point, far) : null;
      if (found != null) {
        return found;
      }
      going = error > 1e-13;
    }
    return null;
  }

  /** At the least violation, the rows' multipliers are a separating vector unless it is zero. */
  private @Nullable Conclusion seekFeasiblePoint() {
    if (soughtFeasible) {
      return null;
    }
    soughtFeasible = true;
    Qp rowsAlone = qp.withObjective(0, new double[qp.variables()]);
    InteriorPoint search =
        new InteriorPoint(rowsAlone, new KktSystem(rowsAlone, workshop), COMPLIANCE);
    boolean started = search.start(new double[qp.nodes()]);
    for (int k = 0; started && k < AUXILIARY_STEPS && search.advance(); k++) {
      double[] point = qp.inBox(search.iterate.point);
      Arrays.fill(point, qp.variables(), point.length, 0);
      if (isFeasible(point)) {
        feasible = point;
        return null;
      }
      Conclusion found =
          search.iterate.error() < PROMISING
              ? asSeparatingVector(search.iterate.point, point)
              : null;
      if (found != null) {
        return found;
      }
    }
    return null;
  }

  /** The user's tolerance alone would pass any violation of a row whose numbers are all tiny. */
  private boolean isFeasible(double[] point) {
    double[] x = qp.variablePart(point);
    double[] activity = HostProducts.times(qp.rows(), Entries.PLAIN, x);
    double[] mass =
        HostProducts.times(qp.rows(), Entries.ABSOLUTE, Arrays.stream(x).map(Math::abs).toArray());
    for (int i = 0; i < activity.length; i++) {
      double violation = Math.abs(activity[i] - qp.clip(x.length + i, activity[i]));
      if (!(violation <= 1e-9 + 1e-12 * mass[i])) {
        return false;
      }
    }
    return goal.residuals(qp, units.toAnswer(point)).primal() <= goal.tolerance();
  }

  private @Nullable Conclusion asSeparatingVector(double[] guess, double[] point) {
    Allowance stop = new Allowance(workshop.budget(), passes);
    for (double noise : NOISE_LEVELS) {
      double[] part = Sparse.dominantPart(guess, qp.variables(), qp.nodes(), noise);
      double[] y = separation.proofNear(qp.rowPart(units.toOriginal(part)), CORRECTION_STEPS, stop);
      if (y != null) {
        return Conclusion.at(qp, units.toAnswer(point), Status.INFEASIBLE, y);
      }
    }
    return null;
  }

  private @Nullable Conclusion asRay(double[] guess, double[] far) {
    Allowance stop = new Allowance(workshop.budget(), passes);
    for (double noise : NOISE_LEVELS) {
      double[] from = qp.variablePart(units.toAnswer(feasible == null ? far : feasible));
      double[] part = Sparse.dominantPart(guess, 0, qp.variables(), noise);
      double[] d =
          ray.proofNear(from, qp.variablePart(units.toOriginal(part)), CORRECTION_STEPS, stop);
      Conclusion found = d == null ? null : fromFeasiblePoint(d, far);
      if (found != null) {
        return found;
      }
    }
    return null;
  }

  /** The slope of a straight ray may depend on where it starts, so the far point is tried too. */
  private @Nullable Conclusion fromFeasiblePoint(double[] d, double[] far) {
    Conclusion infeasible = seekFeasiblePoint();
    if (feasible == null) {
      return infeasible;
    }
    for (double[] point : new double[][] {feasible, qp.inBox(far)}) {
      double[] start = units.toAnswer(point);
      if (ray.isProvedBy(qp.variablePart(start), d) && isFeasible(point)) {
        return Conclusion.at(qp, start, Status.UNBOUNDED, d);
      }
    }
    return null;
  }
}
