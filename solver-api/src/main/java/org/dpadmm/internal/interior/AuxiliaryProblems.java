package org.dpadmm.internal.interior;

import java.util.Arrays;
import org.dpadmm.internal.host.HostProducts;
import org.dpadmm.internal.run.Answer;
import org.dpadmm.internal.run.Candidate;
import org.dpadmm.internal.termination.Allowance;
import org.dpadmm.internal.termination.CertificateSearch;
import org.dpadmm.internal.termination.Termination;
import org.dpadmm.spi.Entries;
import org.jspecify.annotations.Nullable;

/**
 * The interior-point method's guesses at a certificate: the direction in which an iterate diverges,
 * and the solutions of two auxiliary problems that reuse the factor's plan.
 */
final class AuxiliaryProblems implements CertificateSearch.Feasibility {
  private final Termination termination;
  private final LiftedModel lifted;
  private final ScaledQp scaled;
  private final Qp qp;
  private final KktWorkspace kkt;
  private final double[] penalties;
  private final CertificateSearch search;
  private double passes;

  AuxiliaryProblems(
      Termination termination,
      LiftedModel lifted,
      ScaledQp scaled,
      KktWorkspace kkt,
      double[] penalties) {
    this.termination = termination;
    this.lifted = lifted;
    this.scaled = scaled;
    this.kkt = kkt;
    this.penalties = penalties;
    qp = scaled.problem;
    passes =
        Math.max(
            InteriorTuning.QUICK_PASSES, InteriorTuning.QUICK_WORK / kkt.budget().passEntries());
    search = new CertificateSearch(termination, this);
  }

  /** A scaled point (x, y) in the problem's own units. */
  Candidate candidate(double[] point) {
    double[] own = scaled.toAnswer(point);
    return new Candidate(lifted.x(own), lifted.y(own), penalties, Double.POSITIVE_INFINITY);
  }

  /** Tries a far point and its last step as rays, or else as separating vectors. */
  @Nullable Answer along(boolean ray, double[] point, double[] step) {
    Answer found = tryAsProof(ray, point, point);
    return found != null ? found : tryAsProof(ray, step, point);
  }

  /** Minimises the violation of the rows and then, if it vanishes, the objective over the rays. */
  @Nullable Answer thoroughly(double[] far, boolean convex) {
    passes *= InteriorTuning.THOROUGH_MULTIPLE;
    Answer feasible = search.feasiblePoint();
    if (feasible == null || feasible.certificate() != null) {
      return feasible;
    }
    double[] slope = convex ? qp.linear() : new double[qp.variables()];
    Terms terms = convex ? qp.terms().homogeneous() : qp.terms().constraints();
    Qp rays = qp.onRays().withObjective(convex ? InteriorTuning.CURVATURE_WEIGHT : 1, slope, terms);
    InteriorPoint method = new InteriorPoint(rays, new KktSystem(rays, kkt), 0);
    double size = Double.MIN_NORMAL + Sparse.largest(far, 0, qp.variables());
    boolean going = method.start(Arrays.stream(far).map(x -> x / size).toArray());
    for (int k = 0; going && k < InteriorTuning.AUXILIARY_STEPS && method.advance(); k++) {
      double error = method.iterate.error();
      Answer found =
          error < InteriorTuning.PROMISING ? tryAsProof(true, method.iterate.point, far) : null;
      if (found != null) {
        return found;
      }
      going = error > 1e-13;
    }
    return null;
  }

  /** At the least violation, the rows' multipliers are a separating vector unless it is zero. */
  @Override
  public @Nullable Answer find() {
    Qp rowsAlone = qp.withObjective(0, new double[qp.variables()], qp.terms().constraints());
    InteriorPoint method =
        new InteriorPoint(rowsAlone, new KktSystem(rowsAlone, kkt), InteriorTuning.SOFT_ROWS);
    boolean started = method.start(new double[qp.nodes()]);
    for (int k = 0; started && k < InteriorTuning.AUXILIARY_STEPS && method.advance(); k++) {
      double[] point = qp.inBox(method.iterate.point);
      Arrays.fill(point, qp.variables(), point.length, 0);
      Candidate at = candidate(point);
      Answer found = confirms(at.x()) ? termination.check(at.x(), at.y(), penalties) : null;
      if (found == null || !(found.residuals().primal() <= termination.tolerance())) {
        boolean promising = method.iterate.error() < InteriorTuning.PROMISING;
        found = promising ? tryAsProof(false, method.iterate.point, point) : null;
      }
      if (found != null) {
        return found;
      }
      if (method.iterate.degree > 0 && method.iterate.meanGap() < InteriorTuning.SPENT_GAP) {
        break;
      }
    }
    return null;
  }

  /** The user's tolerance alone would pass any violation of a row whose numbers are all tiny. */
  @Override
  public boolean confirms(double[] own) {
    double[] x = scaled.toScaled(Arrays.copyOf(own, qp.variables()));
    double[] activity = HostProducts.times(qp.rows(), Entries.PLAIN, x);
    double[] mass =
        HostProducts.times(qp.rows(), Entries.ABSOLUTE, Arrays.stream(x).map(Math::abs).toArray());
    for (int i = 0; i < lifted.model().rowCount(); i++) {
      double violation = Math.abs(activity[i] - qp.clip(x.length + i, activity[i]));
      if (!(violation <= 1e-9 + 1e-12 * mass[i])) {
        return false;
      }
    }
    return true;
  }

  /**
   * Tries the guess's x as a ray, or its y as a separating vector, with ever more noise dropped.
   */
  private @Nullable Answer tryAsProof(boolean ray, double[] guess, double[] point) {
    Allowance allowance = new Allowance(kkt.budget(), passes, InteriorTuning.CORRECTION_STEPS);
    Candidate at = candidate(point);
    int n = qp.variables();
    for (double noise : new double[] {1e-10, 1e-6, 1e-3}) {
      double[] part =
          scaled.toOriginal(Sparse.dominantPart(guess, ray ? 0 : n, ray ? n : qp.nodes(), noise));
      Answer found =
          ray
              ? search.unboundedness(at, Arrays.copyOf(part, at.x().length), allowance)
              : search.infeasibility(at, lifted.y(part), allowance);
      if (found != null) {
        return found;
      }
    }
    return null;
  }
}
