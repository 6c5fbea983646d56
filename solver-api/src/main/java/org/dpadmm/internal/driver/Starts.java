package org.dpadmm.internal.driver;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import org.dpadmm.IterationListener;
import org.dpadmm.Settings;
import org.dpadmm.Status;
import org.dpadmm.internal.host.UserCode;
import org.dpadmm.internal.model.Model;
import org.dpadmm.internal.run.Answer;
import org.dpadmm.internal.run.Budget;
import org.dpadmm.internal.run.EngineName;
import org.dpadmm.internal.run.InitialIterate;
import org.dpadmm.internal.run.Limits;
import org.dpadmm.internal.run.LocalSolver;
import org.dpadmm.internal.run.Run;
import org.dpadmm.internal.run.Statistics;
import org.dpadmm.internal.search.RandomStarts;
import org.dpadmm.internal.termination.Termination;
import org.jspecify.annotations.Nullable;

/** Runs a solve's starts and keeps the best. The result does not depend on the threads. */
final class Starts {
  private static final int SMALLEST_WAVE = 8;
  private static final int WAVES = 12;

  private final Model model;
  private final Settings settings;
  private final Limits limits;
  private final InitialIterate first;

  private final Map<Integer, Double> objectives = new TreeMap<>();
  private final Map<Integer, Budget> budgets = new TreeMap<>();
  private @Nullable Finish best;
  private @Nullable Throwable thrown;
  private volatile boolean decided;

  private record Finish(int index, Answer answer, List<String> notes) {}

  Starts(Model model, Settings settings, Limits limits, InitialIterate first) {
    this.model = model;
    this.settings = settings.starts() > 1 ? withOneListenerAtATime(settings) : settings;
    this.limits = limits;
    this.first = first;
  }

  /** Runs the starts, on one thread for each solver, and returns the best answer. */
  Answer run(List<LocalSolver> solvers) {
    // The first start runs alone, since it may prove that the others have nothing to find.
    runStart(solvers.get(0), 0, null);
    int wave = Math.max(SMALLEST_WAVE, settings.starts() / WAVES);
    for (long from = 1; from < settings.starts() && goesOn(); from += wave) {
      runWave(solvers, (int) from, (int) Math.min(from + wave, settings.starts()));
    }
    if (thrown instanceof RuntimeException e) {
      throw e;
    } else if (thrown instanceof Error e) {
      throw e;
    }
    Answer answer = Objects.requireNonNull(best).answer();
    return cutShort() && limits.reached() == Status.INTERRUPTED
        ? answer.as(Status.INTERRUPTED)
        : answer;
  }

  /** What the starts used. */
  Statistics statistics(BackendChoice choice, double setUpSeconds) {
    Set<String> notes = new LinkedHashSet<>(best == null ? List.of() : best.notes());
    if (cutShort()) {
      notes.add("only " + budgets.size() + " of " + settings.starts() + " starts ran");
    }
    long sweeps = 0;
    long steps = 0;
    long products = 0;
    long factorisations = 0;
    double work = 0;
    Set<EngineName> engines = new LinkedHashSet<>();
    for (Budget budget : budgets.values()) {
      engines.addAll(budget.engines());
      sweeps += budget.sweeps();
      steps += budget.innerIterations();
      products += budget.products();
      factorisations += budget.factorisations();

      work += Math.ceil(budget.work());
    }
    notes.addAll(IdleSettings.notes(settings, model, engines));
    double[] values = new double[objectives.size()];
    int k = 0;
    for (double objective : objectives.values()) {
      values[k++] = model.f().sense() * objective;
    }
    List<String> labels = new ArrayList<>();
    for (EngineName engine : engines) {
      labels.add(engine.label());
    }
    double seconds = limits.seconds();
    Map<String, Double> phases = new LinkedHashMap<>();
    phases.put("scaling and set-up", setUpSeconds);
    phases.put("iterations and checks", seconds - setUpSeconds);
    return new Statistics(
        choice.backend().name(),
        choice.reason(),
        List.copyOf(labels),
        seconds,
        Collections.unmodifiableMap(phases),
        sweeps,
        steps,
        products,
        factorisations,
        work,
        values,
        List.copyOf(notes));
  }

  private boolean cutShort() {
    return !decided && !budgets.isEmpty() && budgets.size() < settings.starts();
  }

  private boolean goesOn() {
    return !decided && limits.reached() == null;
  }

  /**
   * A wave's starts all build on the best point of earlier waves, so their order does not matter.
   */
  private void runWave(List<LocalSolver> solvers, int from, int to) {
    Answer leader = Objects.requireNonNull(best).answer();
    double[] elite = from > 1 && leader.status() == Status.SOLVED ? leader.x() : null;
    AtomicLong next = new AtomicLong(from);
    List<Thread> helpers = new ArrayList<>();
    for (LocalSolver solver : solvers.subList(1, solvers.size())) {
      Thread helper = new Thread(() -> runShare(solver, next, to, elite), "dpadmm-start");
      helper.setDaemon(true);
      helper.start();
      helpers.add(helper);
    }
    runShare(solvers.get(0), next, to, elite);
    helpers.forEach(Starts::join);
  }

  private void runShare(LocalSolver solver, AtomicLong next, int to, double @Nullable [] elite) {
    try {
      for (long index = next.getAndIncrement();
          index < to && goesOn();
          index = next.getAndIncrement()) {
        runStart(solver, (int) index, elite);
      }
    } catch (RuntimeException | Error e) {
      limits.abandon();
      synchronized (this) {
        thrown = thrown == null ? e : thrown;
      }
    }
  }

  private void runStart(LocalSolver solver, int index, double @Nullable [] elite) {
    Budget budget = new Budget(limits, settings.iterationLimit(), model);
    Run run = new Run(model, settings, index, budget, new ArrayList<>());
    Answer answer;
    try {
      answer =
          solver.run(
              run,
              index == 0
                  ? first
                  : RandomStarts.of(model, settings.seed(), index, first.x(), elite));
    } catch (UserCode.Failure failure) {
      answer = Termination.of(run).failed(failure, first);
    }
    record(new Finish(index, answer, run.notes()), budget);
  }

  private synchronized void record(Finish finish, Budget budget) {
    budgets.put(finish.index(), budget);
    Answer answer = finish.answer();
    if (answer.status() == Status.SOLVED) {
      objectives.put(finish.index(), answer.residuals().objective());
    }
    if (rank(answer) == 0) {
      decided = true;
    }
    if (best == null || precedes(finish, best)) {
      best = finish;
    }
  }

  private static boolean precedes(Finish a, Finish b) {
    int order = Integer.compare(rank(a.answer()), rank(b.answer()));
    order = order != 0 ? order : Double.compare(merit(a.answer()), merit(b.answer()));
    return order != 0 ? order < 0 : a.index() < b.index();
  }

  /** A verdict on the problem, or an exception from the user's code, ends the search. */
  private static int rank(Answer answer) {
    if (answer.certificate() != null || answer.failure() != null) {
      return 0;
    }
    return answer.status() == Status.SOLVED ? 1 : 2;
  }

  private static double merit(Answer answer) {
    int rank = rank(answer);
    return rank == 0 ? 0 : rank == 1 ? answer.residuals().objective() : answer.residuals().worst();
  }

  private static Settings withOneListenerAtATime(Settings settings) {
    if (settings.listener().isEmpty()) {
      return settings;
    }
    IterationListener listener = settings.listener().get();
    Object turn = new Object();
    return settings.toBuilder()
        .listener(
            iteration -> {
              synchronized (turn) {
                listener.onSweep(iteration);
              }
            })
        .build();
  }

  /** An interrupt stops the helpers through the limits, so it only has to be passed on. */
  private static void join(Thread helper) {
    while (helper.isAlive()) {
      try {
        helper.join();
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        while (helper.isAlive()) {
          Thread.onSpinWait();
        }
      }
    }
  }
}
