package org.dpadmm.internal.interior;

import java.util.List;
import java.util.function.DoubleSupplier;

/**
 * Buys a better direction with further solves on one factor. Gondzio's centrality correctors
 * lengthen a short step, and a nearly full one is aimed at a lower gap. Each correction is weighted
 * by a search, as Colombo and Gondzio do, which takes no solve because the equations are linear.
 */
final class Correctors {
  private final Iterate iterate;
  private final StepLengths lengths;
  private final List<Orthant> orthants;

  /** Solves for the direction to the orthants' targets. */
  private final Runnable solve;

  /** The arrays that make up the direction, and their values before the last correction. */
  private final double[][] direction;

  private final double[][] before;

  Correctors(Iterate iterate, double[] step, StepLengths lengths, Runnable solve) {
    this.iterate = iterate;
    this.lengths = lengths;
    this.solve = solve;
    Orthant bounds = iterate.bounds;
    Orthant kinks = iterate.kinks;
    orthants = List.of(bounds, kinks);
    direction =
        new double[][] {
          step,
          bounds.target,
          bounds.slackStep,
          bounds.multiplierStep,
          kinks.target,
          kinks.slackStep,
          kinks.multiplierStep
        };
    before = new double[direction.length][];
    for (int k = 0; k < direction.length; k++) {
      before[k] = new double[direction[k].length];
    }
  }

  /** Corrects the direction toward this mean product, so many times or until one gains nothing. */
  void apply(double firstCentre, int most) {
    double centre = firstCentre;
    for (int count = 0; count < most; count++) {
      boolean full = lengths.shorter() > InteriorTuning.NEARLY_FULL_STEP;
      if (full && centre < InteriorTuning.LOW_CENTRE * iterate.meanGap()) {
        return;
      }
      DoubleSupplier loss = full ? this::shareLeft : () -> -lengths.primal - lengths.dual;
      double uncorrected = loss.getAsDouble();
      for (int k = 0; k < direction.length; k++) {
        System.arraycopy(direction[k], 0, before[k], 0, before[k].length);
      }
      centre *= full ? InteriorTuning.CENTRE_CUT : 1;
      retarget(centre, full);
      solve.run();
      if (!weigh(loss, uncorrected)) {
        return;
      }
    }
  }

  private void retarget(double centre, boolean full) {
    double primal = Math.min(1, lengths.primal + InteriorTuning.CORRECTOR_AMBITION);
    double dual = Math.min(1, lengths.dual + InteriorTuning.CORRECTOR_AMBITION);
    for (Orthant orthant : orthants) {
      if (full) {
        orthant.aim(centre, true);
      } else {
        orthant.evenOut(centre, primal, dual);
      }
    }
  }

  /** Shrinks the correction while that lowers the loss. False if it is dropped altogether. */
  private boolean weigh(DoubleSupplier loss, double uncorrected) {
    double least = loss.getAsDouble();
    for (int tries = 0; tries < InteriorTuning.WEIGHT_TRIES; tries++) {
      scale(InteriorTuning.WEIGHT_CUT);
      double found = loss.getAsDouble();
      if (found >= least && least <= uncorrected) {
        scale(1 / InteriorTuning.WEIGHT_CUT);
        return true;
      }
      least = found;
    }
    if (least <= uncorrected) {
      return true;
    }
    for (int k = 0; k < direction.length; k++) {
      System.arraycopy(before[k], 0, direction[k], 0, before[k].length);
    }
    lengths.measure();
    return false;
  }

  private void scale(double factor) {
    for (int k = 0; k < direction.length; k++) {
      double[] now = direction[k];
      double[] old = before[k];
      for (int j = 0; j < now.length; j++) {
        now[j] = old[j] + factor * (now[j] - old[j]);
      }
    }
    lengths.measure();
  }

  /** The share of the gap or of the residuals that the step would leave, whichever is larger. */
  private double shareLeft() {
    return Math.max(lengths.gapLeft(), 1 - lengths.shorter());
  }
}
