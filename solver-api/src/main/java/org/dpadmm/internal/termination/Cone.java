package org.dpadmm.internal.termination;

import static org.dpadmm.internal.host.HostProducts.dot;
import static org.dpadmm.internal.host.HostProducts.maxAbs;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.dpadmm.internal.host.HostProducts;
import org.dpadmm.internal.model.LinearMap;
import org.dpadmm.spi.Entries;
import org.jspecify.annotations.Nullable;

/**
 * The vectors v for which v and Mv have given signs. Separating vectors and rays both lie in such a
 * cone.
 *
 * <p>An entry of Mv is judged against the size of its own terms, so no choice of units can change a
 * verdict: a member is exact for a matrix whose entries are within {@link #TOLERANCE} of M's.
 */
final class Cone {
  static final double TOLERANCE = 1e-12;

  /** An entry of Mv this small, relative to its terms, is taken to be a zero with an error. */
  private static final double NEARLY_ZERO = 1e-7;

  /** An entry of v that a correction shrinks this far was an error itself. */
  private static final double VANISHED = 1e-4;

  private static final int ROUNDS = 12;
  private static final int PROBES = 3;

  private final LinearMap matrix;
  private final boolean transposed;
  private final Signs ofVector;
  private final Signs ofImage;

  Cone(LinearMap matrix, boolean transposed, Signs ofVector, Signs ofImage) {
    this.matrix = matrix;
    this.transposed = transposed;
    this.ofVector = ofVector;
    this.ofImage = ofImage;
  }

  double[] image(double[] vector) {
    return matrix.times(Entries.PLAIN, transposed, vector);
  }

  /** |M||v|, or a lower bound on it where M's entries are not known. */
  double[] termSizes(double[] vector) {
    double[] changed = new double[vector.length];
    for (int k = 0; k < changed.length; k++) {
      changed[k] = Math.abs(vector[k]);
    }
    double[] sizes = matrix.times(Entries.ABSOLUTE, transposed, changed);
    SplittableRandom random = new SplittableRandom(0);
    for (int probe = 0; probe < PROBES && !matrix.hasEntries(); probe++) {
      Arrays.setAll(changed, k -> vector[k] * random.nextDouble(-1, 1));
      double[] sample = image(changed);
      Arrays.setAll(sizes, k -> Math.max(sizes[k], Math.abs(sample[k])));
    }
    return sizes;
  }

  boolean contains(double[] vector) {
    return hasSigns(vector) && imageHasSigns(image(vector), termSizes(vector));
  }

  private boolean hasSigns(double[] vector) {
    for (int k = 0; k < vector.length; k++) {
      if (!Double.isFinite(vector[k]) || !ofVector.allow(k, vector[k])) {
        return false;
      }
    }
    return true;
  }

  private boolean imageHasSigns(double[] image, double[] sizes) {
    for (int k = 0; k < image.length; k++) {
      if (!Double.isFinite(sizes[k])
          || !(ofImage.allow(k, image[k]) || Math.abs(image[k]) <= TOLERANCE * sizes[k])) {
        return false;
      }
    }
    return true;
  }

  /** The guess without its entries of a forbidden sign, and with a largest entry of one. */
  double[] trim(double[] guess) {
    double[] vector = new double[guess.length];
    for (int k = 0; k < vector.length; k++) {
      vector[k] = ofVector.allow(k, guess[k]) ? guess[k] : 0;
    }
    double largest = maxAbs(vector);
    for (int k = 0; k < vector.length; k++) {
      vector[k] = largest > 0 ? vector[k] / largest : 0;
    }
    return vector;
  }

  /**
   * Moves a guess into the cone by the least relative change of its entries.
   *
   * @param useful what a member must also satisfy; the search ends when it no longer holds
   * @param steps the most conjugate gradient steps in one correction
   */
  double @Nullable [] memberNear(
      double[] guess, Predicate<double[]> useful, int steps, BooleanSupplier stop) {
    double[] vector = trim(guess);
    boolean[] held = new boolean[transposed ? matrix.columns() : matrix.rows()];
    for (int round = 0; round < ROUNDS && !stop.getAsBoolean() && useful.test(vector); round++) {
      double[] image = image(vector);
      double[] sizes = termSizes(vector);
      if (hasSigns(vector) && imageHasSigns(image, sizes)) {
        return vector;
      }
      if (dropForced(vector, image, sizes)) {
        if (HostProducts.isZero(vector)) {
          return null;
        }
        image = image(vector);
        sizes = termSizes(vector);
      }
      double[] weight = new double[image.length];
      for (int k = 0; k < image.length; k++) {
        held[k] |=
            !ofImage.allow(k, image[k])
                || (ofImage.restrict(k) && Math.abs(image[k]) < NEARLY_ZERO * sizes[k]);
        weight[k] = held[k] && sizes[k] > Double.MIN_NORMAL ? 1 / sizes[k] : 0;
      }
      double[] factor = factorsThatCancel(vector, image, weight, steps, stop);
      for (int k = 0; k < vector.length; k++) {
        vector[k] = factor[k] > VANISHED ? vector[k] * factor[k] : 0;
      }
      vector = trim(vector);
    }
    return null;
  }

  /**
   * Zeroes the entries of v in each entry of Mv whose terms all have the forbidden sign. No factors
   * could cancel those, and least squares would remove only a few in each round.
   *
   * @return whether there were any
   */
  private boolean dropForced(double[] vector, double[] image, double[] sizes) {
    double[] forced = new double[image.length];
    for (int k = 0; k < image.length; k++) {
      forced[k] = Math.abs(image[k]) == sizes[k] && !ofImage.allow(k, image[k]) ? 1 : 0;
    }
    if (!matrix.hasEntries() || HostProducts.isZero(forced)) {
      return false;
    }
    double[] involved = matrix.times(Entries.ABSOLUTE, !transposed, forced);
    for (int k = 0; k < vector.length; k++) {
      vector[k] = involved[k] > 0 ? 0 : vector[k];
    }
    return true;
  }

  /** The factors f nearest to one with weight ∘ M(v ∘ f) = 0, by least-squares CG. */
  private double[] factorsThatCancel(
      double[] vector, double[] image, double[] weight, int steps, BooleanSupplier stop) {
    double[] factor = HostProducts.filled(vector.length, 1);
    double[] direction = new double[vector.length];
    double[] gradient = new double[vector.length];
    double[] change = new double[image.length];
    double[] residual = new double[image.length];
    multiply(weight, image, residual);
    double lastSlope = 1;
    for (int step = 0; step < steps && maxAbs(residual) > TOLERANCE / 100; step++) {
      multiply(weight, residual, change);
      weightedProduct(!transposed, change, vector, gradient);
      double slope = dot(gradient, gradient);
      combine(1, gradient, slope / lastSlope, direction);
      lastSlope = slope;
      multiply(vector, direction, gradient);
      weightedProduct(transposed, gradient, weight, change);
      double length = slope / dot(change, change);
      if (!Double.isFinite(length) || stop.getAsBoolean()) {
        break;
      }
      combine(-length, direction, 1, factor);
      combine(-length, change, 1, residual);
    }
    return factor;
  }

  private void weightedProduct(boolean transpose, double[] in, double[] weight, double[] out) {
    Arrays.fill(out, 0);
    matrix.addTimes(Entries.PLAIN, transpose, in, out);
    multiply(weight, out, out);
  }

  /** Sets y = a·x + b·y. */
  private static void combine(double a, double[] x, double b, double[] y) {
    for (int k = 0; k < y.length; k++) {
      y[k] = a * x[k] + b * y[k];
    }
  }

  private static void multiply(double[] a, double[] b, double[] out) {
    for (int k = 0; k < out.length; k++) {
      out[k] = a[k] * b[k];
    }
  }
}
