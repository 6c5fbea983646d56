package org.dpadmm.internal.schedule;

import org.dpadmm.Settings;
import org.dpadmm.Status;
import org.dpadmm.internal.host.GroupProx;
import org.dpadmm.internal.model.Model;
import org.dpadmm.internal.run.Answer;
import org.dpadmm.spi.LinearOps;

/**
 * The certified method when the user gives no first penalty. Test (7) needs c of about ‖p*‖/η, and
 * doubling reaches that only after some c‖p*‖²/ρ² sweeps. Algorithm 2.2 allows any first penalty
 * and any start that passes (18), so an adaptive run supplies both.
 */
public final class PilotedSchedule implements Schedule {
  private static final double SAFETY = 2;

  private final PaperSchedule certified;
  private final AdaptiveSchedule pilot;

  /** Sets both methods up. */
  public PilotedSchedule(LinearOps ops, Model model, Settings settings, HostSetUp shared) {
    certified = new PaperSchedule(ops, model, settings, shared);
    pilot = new AdaptiveSchedule(ops, model, pilotSettings(settings), shared);
  }

  @Override
  public Answer run(Run run, Origin origin) {
    Answer guess = pilot.run(run.with(pilotSettings(run.settings())), origin);
    if (guess.status() != Status.SOLVED && guess.status() != Status.STALLED) {
      return guess;
    }
    double eta = run.settings().feasibilityTolerance().orElse(run.settings().tolerance());
    double penalty = Math.max(1, SAFETY * GroupProx.norm(guess.y(), 0, guess.y().length) / eta);
    return certified.run(run, Origin.cold(guess.x(), guess.y().length), penalty);
  }

  private static Settings pilotSettings(Settings settings) {
    return settings.toBuilder().tolerance(Math.min(settings.tolerance(), 1e-6)).build();
  }
}
