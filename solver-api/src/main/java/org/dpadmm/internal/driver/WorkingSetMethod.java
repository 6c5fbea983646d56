package org.dpadmm.internal.driver;

import java.util.Arrays;
import org.dpadmm.BlockMethod;
import org.dpadmm.Settings;
import org.dpadmm.Status;
import org.dpadmm.internal.model.Matrices;
import org.dpadmm.internal.model.Model;
import org.dpadmm.internal.model.Term;
import org.dpadmm.internal.presolve.Presolve;
import org.dpadmm.internal.restatement.ColumnSubset;
import org.dpadmm.internal.restatement.WorkingSet;
import org.dpadmm.internal.run.Answer;
import org.dpadmm.internal.run.Candidate;
import org.dpadmm.internal.run.InitialIterate;
import org.dpadmm.internal.run.LocalSolver;
import org.dpadmm.internal.run.Run;
import org.dpadmm.internal.run.SetUpCache;
import org.dpadmm.internal.termination.Termination;
import org.dpadmm.spi.Entries;
import org.dpadmm.spi.LinearOps;
import org.jspecify.annotations.Nullable;

/**
 * Solves a wide problem with a sparse solution on a few of its columns. After each solve one pass
 * over all of them finds those that are missing.
 */
final class WorkingSetMethod implements LocalSolver {
  /**
   * The tolerance while many columns are still missing. A tighter one is spent on the wrong
   * problem.
   */
  private static final double ROUGH_TOLERANCE = 1e-2;

  /** A solve is exact once the missing columns would fill at most this share of the free places. */
  private static final double FEW_MISSING = 0.2;

  private static final int MOST_ROUNDS = 60;

  private final LinearOps ops;
  private final Settings settings;
  private final SetUpCache shared;
  private final LocalSolver whole;

  WorkingSetMethod(LinearOps ops, Settings settings, SetUpCache shared, LocalSolver whole) {
    this.shared = shared;
    this.ops = ops;
    this.settings = settings;
    this.whole = whole;
  }

  /**
   * The working set for a problem, or null if it has none or the settings ask for something else.
   */
  static @Nullable WorkingSet setFor(Model model, Settings settings) {
    boolean open =
        settings.blocks().isEmpty()
            && (settings.blockMethod() == BlockMethod.AUTO
                || settings.blockMethod() == BlockMethod.MATRIX_FREE);
    return open ? WorkingSet.of(model) : null;
  }

  @Override
  public Answer run(Run run, InitialIterate start) {
    // A device frees nothing until it closes, so it cannot take one subproblem after another.
    WorkingSet set = ops.onHost() ? setFor(run.model(), settings) : null;
    if (set == null) {
      return whole.run(run, start);
    }
    Termination termination = new Termination(run, Presolve.none(run.model()), shared);
    Candidate point =
        new Candidate(start.x(), start.y(), start.penalties(), Double.POSITIVE_INFINITY);
    set.keepSupport(start.x());
    double exact = termination.tolerance();
    double tolerance = Math.max(exact, ROUGH_TOLERANCE);
    int tightenings = 0;
    for (int round = 0; round < MOST_ROUNDS && !set.isLarge(); round++) {
      ColumnSubset subset = new ColumnSubset(run.model(), set.variables());
      Model part = subset.model();
      // A start's own support is solved already, or all zero but for an intercept.
      if (round > 0 || (!start.warm() && part.variableCount() > 0 && part.rowCount() == 0)) {
        RestatedRun inner = new RestatedRun(run, subset);
        LocalSolver solver = new CentredMethod(ops, part, settings, shared.another());
        Answer found = inner.solve(solver, point.asStart(), tolerance);
        if (run.budget().limitReached() != null) {
          return termination.conclude(inner.restore(found), Status.STALLED);
        } else if (found.status() != Status.SOLVED) {
          break;
        }
        point = inner.restore(found);
      }
      int missing = set.price(gradient(run, subset, point));
      if (round > 0 && tolerance <= exact && (missing == 0 || set.hasUnweightedUnits())) {
        Answer answer = termination.check(point.x(), point.y(), point.penalties());
        if (answer.status() == Status.SOLVED) {
          return answer;
        } else if (missing == 0 && ++tightenings > RestatedRun.MOST_TIGHTENINGS) {
          break;
        }
        exact *= missing == 0 ? RestatedRun.TIGHTENING : 1;
      }
      int places = set.revise(point.x());
      tolerance = missing <= FEW_MISSING * places ? exact : Math.max(exact, tolerance);
      if (set.variables().isEmpty()) {
        Answer answer = termination.check(point.x(), point.y(), point.penalties());
        return answer.status() == Status.SOLVED ? answer : whole.run(run, start);
      }
    }
    return whole.run(run, point.merit() < Double.POSITIVE_INFINITY ? point.asStart() : start);
  }

  /** ∇f + Aᵀy, with the products Mx taken on the subset, where x is not zero. */
  private double[] gradient(Run run, ColumnSubset subset, Candidate at) {
    Model model = run.model();
    double[] own = subset.restate(at.x());
    double[] gradient = model.rows().matrix().times(Entries.PLAIN, true, at.y());
    for (int j = 0; j < gradient.length; j++) {
      gradient[j] += model.f().linear()[j];
      double value = at.x()[j];
      if (value != 0) {
        Matrices.forEachInRow(
            model.f().hessian(), j, (i, k, entry) -> gradient[k] += value * entry);
      }
    }
    for (int k = 0; k < model.f().terms().size(); k++) {
      Term.OfMap loss = (Term.OfMap) model.f().terms().get(k);
      double[] z = subset.image(k, loss.matrix().rows(), own);
      Arrays.setAll(
          z,
          i ->
              loss.weight()[i]
                  * loss.kind().derivative(loss.s(), loss.t(), z[i], loss.target()[i]));
      double[] part = loss.matrix().times(Entries.PLAIN, true, z);
      Arrays.setAll(gradient, j -> gradient[j] + part[j]);
    }
    run.budget().countProduct(0.5);
    return gradient;
  }
}
