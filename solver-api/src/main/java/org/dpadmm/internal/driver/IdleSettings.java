package org.dpadmm.internal.driver;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.dpadmm.BlockMethod;
import org.dpadmm.Method;
import org.dpadmm.Settings;
import org.dpadmm.internal.model.Model;
import org.dpadmm.internal.run.EngineName;

/** Tells the user of settings that could not have changed a solve. */
final class IdleSettings {
  private IdleSettings() {}

  /** A note for each such setting, given the engines that worked. */
  static List<String> notes(Settings settings, Model model, Set<EngineName> engines) {
    List<String> notes = new ArrayList<>();
    boolean adaptive = settings.method() == Method.ADAPTIVE;
    if (!engines.contains(EngineName.DP_ADMM) && SweepChoice.givesDampening(settings)) {
      notes.add("dampening and relaxation had no effect: no sweep over several blocks ran");
    }
    boolean sweeps = engines.size() > (engines.contains(EngineName.INTERIOR_POINT) ? 1 : 0);
    if (settings.penalty().isPresent() && adaptive && !(sweeps && model.rowCount() > 0)) {
      notes.add("the penalty had no effect: " + (sweeps ? "there are no rows" : "no sweep ran"));
    }
    if (settings.stepSize().isPresent() && !sweeps) {
      notes.add("the step size had no effect: no sweep ran");
    }
    if (adaptive && settings.weakConvexity().isPresent()) {
      notes.add("the weak convexity had no effect: only the paper's methods use it");
    }
    if (adaptive && settings.feasibilityTolerance().isPresent()) {
      notes.add("the feasibility tolerance had no effect: only the paper's methods use it");
    }
    boolean piloted = settings.method() == Method.CERTIFIED && settings.penalty().isEmpty();
    if (!adaptive && !piloted && settings.blockMethod() != BlockMethod.AUTO) {
      notes.add("the block method had no effect: the paper's methods use closed forms and ACG");
    }
    return notes;
  }
}
