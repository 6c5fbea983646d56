package org.dpadmm.internal.schedule;

import java.util.List;
import org.dpadmm.Settings;
import org.dpadmm.Status;
import org.dpadmm.internal.check.Judge;
import org.dpadmm.internal.host.UserCode;
import org.dpadmm.internal.model.Model;
import org.dpadmm.internal.run.Answer;
import org.dpadmm.internal.run.Budget;
import org.dpadmm.internal.run.Residuals;

/**
 * One start of one solve.
 *
 * @param model the user's problem, on which answers are judged
 * @param index which start this is, from 0
 * @param notes receives remarks for the user
 */
public record Run(Model model, Settings settings, int index, Budget budget, List<String> notes) {
  /** The same start under other settings. */
  Run with(Settings other) {
    return new Run(model, other, index, budget, notes);
  }

  /** Judges a point on the original data. Only that can make it solved, whatever else ended it. */
  public Answer judge(Status otherwise, double[] x, double[] y, double[] penalties) {
    Residuals residuals = Judge.residuals(model, x, y);
    budget.countProduct(1);
    Status status = residuals.within(settings.tolerance() * (1 - 1e-6)) ? Status.SOLVED : otherwise;
    return new Answer(status, x, y, penalties, residuals);
  }

  /** The answer after a user's function has failed, which it may do again at the point given. */
  public Answer failed(UserCode.Failure failure, double[] x, double[] y, double[] penalties) {
    notes.add(String.valueOf(failure.getMessage()));
    Residuals residuals;
    try {
      residuals = Judge.residuals(model, x, y);
    } catch (UserCode.Failure again) {
      residuals = Residuals.UNKNOWN;
    }
    return new Answer(
        Status.NUMERICAL_ERROR, x, y, penalties, residuals, null, null, failure.getCause());
  }
}
