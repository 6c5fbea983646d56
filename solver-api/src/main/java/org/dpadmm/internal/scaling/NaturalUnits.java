package org.dpadmm.internal.scaling;

import java.util.concurrent.atomic.AtomicReference;
import org.dpadmm.internal.host.Chunks;
import org.dpadmm.internal.model.Model;
import org.dpadmm.internal.run.SetUpCache;

/**
 * The sizes that a problem's own numbers suggest. They follow any change of units: a variable that
 * is restated in grams gets a thousand times the length that it had in kilograms.
 *
 * @param length a typical magnitude of each variable
 * @param rowTerm a typical magnitude of one term of each row; zero if none is known
 * @param objective what one variable typically adds to the objective
 * @param curvature the magnitude of the Hessian's diagonal, without custom terms
 */
public record NaturalUnits(
    double[] length, double[] rowTerm, double objective, double[] curvature) {
  private record Fitted(Model model, NaturalUnits units) {}

  /** Fits the units, in a few passes over at most a sample of each dense matrix. */
  public static NaturalUnits of(Model model) {
    return new LogarithmicFit(model, Chunks.SERIAL).units();
  }

  /** The same, fitted once for all the starts and engines of a solve. */
  @SuppressWarnings("ReferenceEquality")
  public static NaturalUnits of(Model model, SetUpCache shared, Chunks chunks) {
    AtomicReference<Fitted> last = shared.once(AtomicReference::new, "natural units");
    Fitted fitted = last.get();
    if (fitted == null || fitted.model != model) {
      fitted = new Fitted(model, new LogarithmicFit(model, chunks).units());
      last.set(fitted);
    }
    return fitted.units;
  }

  /** The geometric mean of a range of sizes, as a power of two. Zeros are left out. */
  static double level(double[] sizes, int from, int to) {
    double sum = 0;
    int count = 0;
    for (int k = from; k < to; k++) {
      sum += sizes[k] > 0 ? LogarithmicFit.log2(sizes[k]) : 0;
      count += sizes[k] > 0 ? 1 : 0;
    }
    return Math.scalb(1.0, (int) Math.round(sum / Math.max(1, count)));
  }

  /** The root mean square distance of sizes from their level, in binary digits. */
  static double spread(double[] sizes, double level, Chunks chunks) {
    double centre = Math.getExponent(level);
    double squares =
        chunks.sum(
            sizes.length,
            (from, to) -> {
              double sum = 0;
              for (int k = from; k < to; k++) {
                double distance = sizes[k] > 0 ? LogarithmicFit.log2(sizes[k]) - centre : 0;
                sum += distance * distance;
              }
              return sum;
            });
    return Math.sqrt(squares / Math.max(1, sizes.length));
  }
}
