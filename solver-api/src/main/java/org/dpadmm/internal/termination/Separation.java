package org.dpadmm.internal.termination;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.function.IntToDoubleFunction;
import org.dpadmm.internal.host.GroupProx;
import org.dpadmm.internal.model.Model;
import org.dpadmm.internal.model.Segment;
import org.jspecify.annotations.Nullable;

/**
 * Proofs of infeasibility: a vector y for which the least yᵀAx over the domain of h exceeds the
 * greatest yᵀs over the rows' bounds.
 */
public final class Separation {
  /** By how much the two must differ, relative to the size of their terms. */
  private static final double MARGIN = 1e-9;

  private final Model model;
  private final boolean[] inGroupSet;
  private final Cone cone;

  /** Prepares to judge vectors on this problem. */
  public Separation(Model model) {
    this.model = model;
    inGroupSet = new boolean[model.variableCount()];
    // Any other segment counts as the whole space, which can lose a proof but never fake one.
    for (Segment segment : model.h().segments()) {
      if (segment instanceof Segment.Groups groups && !groups.kind().isNorm()) {
        Arrays.fill(inGroupSet, segment.start(), segment.end(), true);
      }
    }
    cone =
        new Cone(
            model.rows().matrix(),
            true,
            new Signs(
                i -> Double.isFinite(model.rows().lower()[i]),
                i -> Double.isFinite(model.rows().upper()[i])),
            new Signs(
                j -> inGroupSet[j] || Double.isFinite(model.h().upper()[j]),
                j -> inGroupSet[j] || Double.isFinite(model.h().lower()[j])));
  }

  /** Whether y proves the problem infeasible. */
  public boolean isProvedBy(double[] y) {
    return cone.contains(y) && separates(y) && meetsCones(y);
  }

  /** A proof near the guess, or null. Each correction of the guess takes at most so many steps. */
  public double @Nullable [] proofNear(double[] guess, int steps, BooleanSupplier stop) {
    double[] y = cone.memberNear(guess, this::separates, steps, stop);
    return y != null && meetsCones(y) ? y : null;
  }

  /**
   * How far a rough y rules out feasible points: none has its unbounded entries within this many
   * radii of zero.
   */
  double reach(double[] guess, IntToDoubleFunction radius) {
    double excess = 0;
    double perRadius = 0;
    double[] y = guess.clone();
    for (int i = 0; i < y.length; i++) {
      double bound = (y[i] > 0 ? model.rows().upper() : model.rows().lower())[i];
      y[i] = Double.isFinite(bound) ? y[i] : 0;
      excess -= y[i] == 0 ? 0 : y[i] * bound;
    }
    double[] cost = cone.image(y);
    for (int j = 0; j < cost.length; j++) {
      double bound = (cost[j] > 0 ? model.h().lower() : model.h().upper())[j];
      if (Double.isFinite(bound)) {
        excess += cost[j] * bound;
      } else if (!inGroupSet[j]) {
        perRadius += Math.abs(cost[j]) * radius.applyAsDouble(j);
      }
    }
    for (Segment segment : model.h().segments()) {
      if (segment instanceof Segment.Groups groups) {
        for (int g = 0; g + 1 < groups.starts().length; g++) {
          excess += leastOverGroup(groups, g, cost);
        }
      }
    }
    return excess > 0 ? excess / perRadius : 0;
  }

  /** Whether the inequality holds, leaving out the terms that the cone requires to vanish. */
  private boolean separates(double[] y) {
    Tally excess = new Tally();
    for (int i = 0; i < y.length; i++) {
      if (y[i] != 0) {
        excess.add(-y[i] * (y[i] > 0 ? model.rows().upper() : model.rows().lower())[i]);
      }
    }
    double[] cost = cone.image(y);
    double[] sizes = cone.termSizes(y);
    for (int j = 0; j < cost.length; j++) {
      double bound = (cost[j] > 0 ? model.h().lower() : model.h().upper())[j];
      if (Double.isFinite(bound)) {
        excess.add(cost[j] * bound, sizes[j] * Math.abs(bound));
      }
    }
    for (Segment segment : model.h().segments()) {
      if (segment instanceof Segment.Groups groups) {
        for (int g = 0; g + 1 < groups.starts().length; g++) {
          excess.add(leastOverGroup(groups, g, cost), Math.abs(leastOverGroup(groups, g, sizes)));
        }
      }
    }
    return excess.exceeds(MARGIN);
  }

  private static double leastOverGroup(Segment.Groups groups, int g, double[] cost) {
    double[] part = Arrays.copyOfRange(cost, groups.starts()[g], groups.starts()[g + 1]);
    double size = groups.parameter()[g];
    return switch (groups.kind()) {
      case SIMPLEX -> size * Arrays.stream(part).min().orElse(0);
      case L1_BALL -> -size * Arrays.stream(part).map(Math::abs).max().orElse(0);
      case L2_BALL -> -size * GroupProx.norm(part, 0, part.length);
      // Norms are finite everywhere, and cones are checked apart.
      default -> 0;
    };
  }

  /** Whether Aᵀy lies in each second-order cone, so that its least value there is zero. */
  private boolean meetsCones(double[] y) {
    return SecondOrderCones.contain(model.h(), cone.image(y));
  }
}
