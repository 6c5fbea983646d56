package org.dpadmm.internal.newton;

import java.util.function.BiFunction;
import org.dpadmm.internal.model.Model;
import org.dpadmm.internal.run.Residuals;

/**
 * What the Newton solver is to solve, and the check that has the last word.
 *
 * @param model a QP
 * @param judge the residuals of (x, y) on the user's data
 */
public record Goal(Model model, double tolerance, BiFunction<double[], double[], Residuals> judge) {
  Residuals residuals(Qp qp, double[] point) {
    return judge.apply(qp.variablePart(point), qp.rowPart(point));
  }

  /** A little stricter than the final check, which then cannot disagree. */
  boolean accepts(Qp qp, double[] point) {
    return residuals(qp, point).within(0.99 * tolerance);
  }
}
