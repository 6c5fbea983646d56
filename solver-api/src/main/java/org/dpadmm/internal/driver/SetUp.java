package org.dpadmm.internal.driver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.dpadmm.Method;
import org.dpadmm.Settings;
import org.dpadmm.internal.admm.PaperAlgorithms;
import org.dpadmm.internal.model.Model;
import org.dpadmm.internal.path.PathFollower;
import org.dpadmm.internal.presolve.Slacks;
import org.dpadmm.internal.proxnewton.ProximalNewton;
import org.dpadmm.internal.run.Answer;
import org.dpadmm.internal.run.InitialIterate;
import org.dpadmm.internal.run.Limits;
import org.dpadmm.internal.run.LocalSolver;
import org.dpadmm.internal.run.Run;
import org.dpadmm.internal.run.SetUpCache;
import org.dpadmm.internal.search.Restarts;
import org.dpadmm.spi.LinearOps;

/** A problem's matrices on a backend: one copy for each thread that runs starts. */
final class SetUp implements AutoCloseable {
  /** Up to this size one start cannot keep several threads busy. */
  private static final long PARALLEL_ENTRIES = 2_000_000;

  private static final int MOST_PARALLEL_STARTS = 16;

  private final BackendChoice choice;
  private final Model model;
  private final Settings settings;
  private SetUpCache shared;
  private final List<LinearOps> opened = new ArrayList<>();
  private final List<LocalSolver> solvers = new ArrayList<>();

  /** The cache holds what the host has worked out already, for a backend on the host. */
  SetUp(BackendChoice choice, Model model, Settings settings, SetUpCache shared) {
    this.shared = shared;
    this.choice = choice;
    this.model = model;
    this.settings = settings;
  }

  BackendChoice choice() {
    return choice;
  }

  void watch(Limits limits) {
    shared.watch(limits);
  }

  /** Whether the set-up serves another model too. */
  boolean serves(Model other) {
    return model.sharesSetUp(other)
        && ProximalNewton.suits(model) == ProximalNewton.suits(other)
        && (settings.method() == Method.ADAPTIVE
            || Arrays.equals(Slacks.rangeRows(model), Slacks.rangeRows(other)));
  }

  /** The most starts that run side by side, given threads enough. */
  static int parallelStarts(Model model, Settings settings) {
    // A user's functions need not be safe for threads.
    boolean parallel =
        !model.runsOnHost() && model.entryCount() + model.variableCount() <= PARALLEL_ENTRIES;
    return parallel ? Math.min(settings.starts(), MOST_PARALLEL_STARTS) : 1;
  }

  /** One solver for each thread, built on first use. */
  List<LocalSolver> solvers() {
    boolean gpu = choice.backend().devices().get(choice.device()).gpu();
    int workers = gpu ? 1 : Math.min(parallelStarts(model, settings), settings.threads());
    while (solvers.size() < workers) {
      LinearOps ops = choice.backend().open(choice.device(), settings.threads() / workers);
      opened.add(ops);
      solvers.add(solver(ops));
    }
    return solvers;
  }

  /** What the backend has to say of the work so far. */
  List<String> notes() {
    Set<String> notes = new LinkedHashSet<>();
    for (LinearOps ops : opened) {
      notes.addAll(ops.notes());
    }
    return List.copyOf(notes);
  }

  @Override
  public void close() {
    for (LinearOps ops : opened) {
      ops.close();
    }
  }

  /** Solves another model, and frees its matrices. */
  private Answer solveOnce(Run run, InitialIterate start) {
    try (SetUp once = new SetUp(choice, run.model(), run.settings(), new SetUpCache(false))) {
      return once.solvers().get(0).run(run, start);
    }
  }

  private LocalSolver solver(LinearOps ops) {
    shared = ops.onHost() ? shared : shared.forDevice();
    if (settings.method() == Method.ADAPTIVE) {
      if (ProximalNewton.suits(model)) {
        return new ProximalNewton(this::solveOnce);
      }
      LocalSolver general =
          new WorkingSetMethod(
              ops, settings, shared, new CentredMethod(ops, model, settings, shared));
      return ops.onHost() ? new PathFollower(shared, general) : general;
    }
    return settings.method() == Method.CERTIFIED && settings.penalty().isEmpty()
        ? new PilotedMethod(ops, model, settings, shared)
        : new Restarts(new PaperAlgorithms(ops, model, settings, shared));
  }
}
