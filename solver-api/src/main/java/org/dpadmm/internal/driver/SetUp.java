package org.dpadmm.internal.driver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.dpadmm.Method;
import org.dpadmm.Settings;
import org.dpadmm.internal.model.Model;
import org.dpadmm.internal.plan.Slacks;
import org.dpadmm.internal.schedule.AdaptiveSchedule;
import org.dpadmm.internal.schedule.HostSetUp;
import org.dpadmm.internal.schedule.PaperSchedule;
import org.dpadmm.internal.schedule.PilotedSchedule;
import org.dpadmm.internal.schedule.Schedule;
import org.dpadmm.spi.LinearOps;

/** A problem's matrices on a backend: one copy for each thread that runs starts. */
final class SetUp implements AutoCloseable {
  /** Up to this size one start cannot keep several threads busy. */
  private static final long PARALLEL_ENTRIES = 2_000_000;

  private final BackendChoice choice;
  private final Model model;
  private final Settings settings;
  private final HostSetUp shared;
  private final List<LinearOps> opened = new ArrayList<>();
  private final List<Schedule> schedules = new ArrayList<>();

  SetUp(BackendChoice choice, Model model, Settings settings) {
    this.choice = choice;
    this.model = model;
    this.settings = settings;
    shared = new HostSetUp(!List.of("cpu", "reference").contains(choice.backend().name()));
  }

  BackendChoice choice() {
    return choice;
  }

  /** Whether the set-up serves another model too. */
  boolean serves(Model other) {
    return model.sharesSetUp(other)
        && (settings.method() == Method.ADAPTIVE
            || Arrays.equals(Slacks.rangeRows(model), Slacks.rangeRows(other)));
  }

  /** One schedule for each thread, built on first use. */
  List<Schedule> schedules() {
    // A user's functions need not be safe for threads.
    boolean parallel =
        !choice.backend().devices().get(choice.device()).gpu()
            && !model.runsOnHost()
            && model.entryCount() + model.variableCount() <= PARALLEL_ENTRIES;
    int workers = parallel ? Math.min(settings.starts(), settings.threads()) : 1;
    while (schedules.size() < workers) {
      LinearOps ops = choice.backend().open(choice.device(), settings.threads() / workers);
      opened.add(ops);
      schedules.add(schedule(ops));
    }
    return schedules;
  }

  @Override
  public void close() {
    for (LinearOps ops : opened) {
      ops.close();
    }
  }

  private Schedule schedule(LinearOps ops) {
    if (settings.method() == Method.ADAPTIVE) {
      return new AdaptiveSchedule(ops, model, settings, shared);
    }
    return settings.method() == Method.CERTIFIED && settings.penalty().isEmpty()
        ? new PilotedSchedule(ops, model, settings, shared)
        : new PaperSchedule(ops, model, settings, shared);
  }
}
