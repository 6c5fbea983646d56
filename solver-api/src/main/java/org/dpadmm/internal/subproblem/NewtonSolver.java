package org.dpadmm.internal.subproblem;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.dpadmm.internal.engine.Outcome;
import org.dpadmm.internal.model.Term;
import org.dpadmm.internal.partition.BlockPlan;
import org.dpadmm.internal.partition.Slice;
import org.dpadmm.internal.partition.Splitting;
import org.dpadmm.internal.run.Budget;
import org.dpadmm.internal.workspace.Block;
import org.dpadmm.spi.Entries;
import org.dpadmm.spi.LinearOps;
import org.dpadmm.spi.LossKind;
import org.dpadmm.spi.Vec;
import org.jspecify.annotations.Nullable;

/**
 * Newton steps on a cached factor, for a block that is smooth and unconstrained. One step solves a
 * quadratic. For other losses the Hessian is formed again only when a step with the old one fails
 * to shrink the gradient. Where the factor fails, another solver stands in.
 */
public final class NewtonSolver implements BlockSolver {
  private final Block block;
  private final LinearOps ops;

  private final Vec gradient;
  private final Vec step;
  private final Vec trial;
  private final Vec trialGradient;
  private final BlockFactor factor;

  /** Built when the factor first fails, since it takes twice the scratch vectors. */
  private @Nullable BlockSolver fallback;

  private boolean usable;
  private boolean weighed;
  private boolean factored;

  /** Takes scratch vectors from the block. */
  public NewtonSolver(Block block, FactorPlan plan) {
    this.block = block;

    ops = block.ops;
    factor = plan.allocate(ops);
    gradient = block.scratch(0);
    step = block.scratch(1);
    trial = block.scratch(2);
    trialGradient = block.scratch(3);
  }

  @Override
  public void restart() {
    usable = Splitting.isSmooth(block.model(), block.plan);
    weighed = false;
    if (!usable) {
      fallback().restart();
    }
  }

  @Override
  public void reset() {
    factored = false;
    if (!usable) {
      fallback().reset();
    }
  }

  private BlockSolver fallback() {
    if (fallback == null) {
      fallback = GeneralSolvers.conjugate(block);
    }
    return fallback;
  }

  @Override
  public Outcome solve(Accuracy accuracy, Budget budget) {
    if (usable && !prepare(budget)) {
      usable = false;
      fallback().restart();
      fallback().reset();
    }
    if (!usable) {
      return fallback().solve(accuracy, budget);
    }
    gradientAt(block.x, gradient, budget);
    factor.solve(gradient, step, budget);
    if (block.hasQuadraticObjective()) {
      ops.axpby(1, block.x, -1, step, block.x);
    } else {
      for (int k = 0; k < SubproblemTuning.NEWTON_STEPS && !contracts(budget); k++) {
        weighed = false;
        if (!prepare(budget)) {
          break;
        }
        factor.solve(gradient, step, budget);
      }
    }
    ops.fill(0, block.subgradient);
    addRidge(block.x, block.subgradient);
    return Outcome.CONVERGED;
  }

  /**
   * Takes the step, or the part of it that leads down, and tells whether the gradient fell enough.
   */
  private boolean contracts(Budget budget) {
    double slope = ops.dot(gradient, step);
    double length = 1;
    for (int trials = 0; ; trials++) {
      ops.axpby(1, block.x, -length, step, trial);
      gradientAt(trial, trialGradient, budget);
      double beyond = -ops.dot(trialGradient, step);
      if (beyond <= SubproblemTuning.NEWTON_OVERSHOOT * slope) {
        break;
      }
      if (trials == SubproblemTuning.NEWTON_STEPS) {
        // Only rounding is left in the gradient.
        return true;
      }
      double secant = Double.isFinite(beyond) ? Math.max(0.1, slope / (slope + beyond)) : 0.1;
      // A bounded slope hides how far the step overshot, so each cut is deeper than the last.
      length *= Math.min(secant, Math.scalb(1.0, -trials));
    }
    ops.copy(trial, block.x);
    ops.copy(trialGradient, gradient);
    factor.solve(gradient, step, budget);
    double left = ops.dot(gradient, step);
    if (!(left
        <= SubproblemTuning.NEWTON_CONTRACTION * SubproblemTuning.NEWTON_CONTRACTION * slope)) {
      return false;
    }
    // The factor has just been seen to fit, so its next step needs no test.
    ops.axpby(1, block.x, -1, step, block.x);
    return true;
  }

  private void gradientAt(Vec point, Vec out, Budget budget) {
    block.gradient(point, out);
    addRidge(point, out);
    budget.countStep();
    budget.countProduct(block.share());
  }

  private void addRidge(Vec point, Vec out) {
    Vec l2 = block.h.l2();
    if (l2 != null) {
      ops.timesPlus(1, l2, point, 1, out, out);
    }
  }

  /** Brings the factor up to date, and tells whether there is one. */
  private boolean prepare(Budget budget) {
    if (!weighed) {
      factor.weigh(lossWeights(), budget);
      weighed = true;
      factored = false;
    }
    if (!factored) {
      ops.fill(1, trial);
      ops.copy(block.proximal, trialGradient);
      addRidge(trial, trialGradient);
      factored =
          factor.factor(ops.toArray(trialGradient), ops.toArray(block.rowTerm.penalty()), budget);
    }
    return factored;
  }

  /** The curvature that stands for each loss at x. */
  private List<double[]> lossWeights() {
    double[] x = ops.toArray(block.x);
    List<double[]> weights = new ArrayList<>();
    for (BlockPlan.TermPart part : block.plan.terms()) {
      Term.OfMap loss = (Term.OfMap) block.model().f().terms().get(part.index());
      Slice slice = Objects.requireNonNull(part.slice());
      boolean squared = loss.kind() == LossKind.SQUARED;
      double[] z =
          squared ? new double[slice.local().rows()] : slice.local().times(Entries.PLAIN, false, x);
      for (int i = 0; i < z.length; i++) {
        int row = slice.row(i);
        z[i] = loss.weight()[row] * curvature(loss, z[i], loss.target()[row]);
        z[i] = squared ? z[i] : Math.max(0, z[i]);
      }
      weights.add(z);
    }
    return weights;
  }

  /**
   * An outlier has a slope but no curvature, so a Newton step would have no end. It gets that of
   * the parabola over a robust loss, or a share of that where the loss is convex and a step can be
   * shortened safely.
   */
  private static double curvature(Term.OfMap loss, double z, double target) {
    LossKind kind = loss.kind();
    double second = kind.secondDerivative(loss.s(), loss.t(), z, target);
    double share =
        switch (kind) {
          case HUBER -> SubproblemTuning.OUTLIER_CURVATURE;
          case CAUCHY, TUKEY -> 1;
          default -> 0;
        };
    return share == 0 || z == target
        ? second
        : Math.max(second, share * kind.derivative(loss.s(), loss.t(), z, target) / (z - target));
  }
}
