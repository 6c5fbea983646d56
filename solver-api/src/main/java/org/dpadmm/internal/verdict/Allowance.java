package org.dpadmm.internal.verdict;

import java.util.function.BooleanSupplier;
import org.dpadmm.internal.run.Budget;

/** Stops a search for a proof after so many passes over the data. It is asked once a pass. */
public final class Allowance implements BooleanSupplier {
  private final Budget budget;
  private double passesLeft;

  /** The passes are counted as the budget's work. */
  public Allowance(Budget budget, double passes) {
    this.budget = budget;
    passesLeft = passes;
  }

  @Override
  public boolean getAsBoolean() {
    if (--passesLeft < 0 || budget.mustStop()) {
      return true;
    }
    budget.countEntries(budget.passEntries());
    return false;
  }
}
