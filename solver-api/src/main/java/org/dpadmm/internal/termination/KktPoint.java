package org.dpadmm.internal.termination;

import java.util.ArrayList;
import java.util.List;
import org.dpadmm.internal.evaluation.HostDomain;
import org.dpadmm.internal.evaluation.HostSmooth;
import org.dpadmm.internal.host.Chunks;
import org.dpadmm.internal.host.HostProducts;
import org.dpadmm.internal.model.LinearMap;
import org.dpadmm.internal.model.Model;
import org.dpadmm.internal.model.Objective;
import org.dpadmm.internal.model.Term;
import org.dpadmm.internal.termination.CheckProducts.Image;
import org.dpadmm.spi.Entries;

/** The values and products at (x, y) that every part of the check reads. */
final class KktPoint {
  /** A loss with |M||x| and the weighted derivative of each of its rows. */
  record LossRows(Term.OfMap term, double[] mass, double[] slope) {}

  /** Any other term, with its gradient. */
  record HiddenTerm(Term term, double[] gradient) {}

  final Model model;
  final double[] x;
  final double[] y;
  final Chunks chunks;

  /** Qx + q and |Q||x|. */
  final Image quadratic;

  /** Ax and |A||x|. */
  final Image rows;

  final List<LossRows> losses = new ArrayList<>();
  final List<HiddenTerm> hidden = new ArrayList<>();

  /** ∇f. */
  final double[] gradient;

  /** ∇f + Aᵀy. */
  final double[] slope;

  /** 1 + max(‖Qx‖, ‖q‖) for a quadratic, else 1 + ‖∇f‖, in the maximum norm. */
  final double gradientSize;

  final double objective;

  /** h alone. */
  final double regulariser;

  /** The summed magnitudes of the objective's terms, without its constant. */
  final double objectiveMass;

  /** Over some variables: the value of the quadratic, its summed magnitudes, and max(‖Qx‖, ‖q‖). */
  private record Quadratic(double value, double mass, double largest) {}

  KktPoint(Model model, double[] x, double[] y, Chunks chunks) {
    this.model = model;
    this.x = x;
    this.y = y;
    this.chunks = chunks;
    Objective f = model.f();
    quadratic = CheckProducts.image(LinearMap.of(f.hessian()), x, chunks);
    regulariser = HostDomain.value(model.h(), x);
    double value = f.constant();
    double mass = Math.abs(regulariser);
    double largest = 0;
    for (Quadratic part : chunks.parts(x.length, this::addLinear)) {
      value += part.value;
      mass += part.mass;
      largest = Math.max(largest, part.largest);
    }
    gradient = f.terms().isEmpty() ? quadratic.value() : quadratic.value().clone();
    for (Term term : f.terms()) {
      double part = term instanceof Term.OfMap loss ? addLoss(loss) : addHidden(term);
      value += part;
      mass += Math.abs(part);
    }
    objective = value + regulariser;
    objectiveMass = mass;
    gradientSize = 1 + (f.terms().isEmpty() ? largest : HostProducts.maxAbs(gradient));
    rows = CheckProducts.image(model.rows().matrix(), x, chunks);
    // Large multipliers must cancel among themselves before they meet the gradient.
    slope = model.rows().matrix().times(Entries.PLAIN, true, y);
    CheckProducts.add(gradient, slope);
  }

  private Quadratic addLinear(int from, int to) {
    double[] linear = model.f().linear();
    double[] product = quadratic.value();
    double first = 0;
    double second = 0;
    double mass = 0;
    double largest = 0;
    for (int j = from; j < to; j++) {
      first += linear[j] * x[j];
      second += product[j] * x[j];
      mass += (Math.abs(linear[j]) + Math.abs(product[j]) / 2) * Math.abs(x[j]);
      if (!(Math.abs(product[j]) <= largest && Math.abs(linear[j]) <= largest)) {
        largest = Math.max(largest, Math.max(Math.abs(product[j]), Math.abs(linear[j])));
      }
      product[j] += linear[j];
    }
    return new Quadratic(first + second / 2, mass, largest);
  }

  private double addHidden(Term term) {
    double[] own = new double[x.length];
    double value = HostSmooth.add(term, x, own);
    CheckProducts.add(own, gradient);
    hidden.add(new HiddenTerm(term, own));
    return value;
  }

  private double addLoss(Term.OfMap loss) {
    Image image = CheckProducts.image(loss.matrix(), x, chunks);
    double[] z = image.value();
    double value = 0;
    for (int i = 0; i < z.length; i++) {
      value += loss.weight()[i] * loss.kind().value(loss.s(), loss.t(), z[i], loss.target()[i]);
      z[i] = loss.weight()[i] * loss.kind().derivative(loss.s(), loss.t(), z[i], loss.target()[i]);
    }
    loss.matrix().addTimes(Entries.PLAIN, true, z, gradient);
    losses.add(new LossRows(loss, image.mass(), z));
    return value;
  }
}
