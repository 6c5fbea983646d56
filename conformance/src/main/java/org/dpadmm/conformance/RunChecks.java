package org.dpadmm.conformance;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.dpadmm.Iteration;
import org.dpadmm.Method;
import org.dpadmm.Problem;
import org.dpadmm.Result;
import org.dpadmm.Session;
import org.dpadmm.Settings;

/** Whole runs of the paper's two methods through the public API, compared sweep by sweep. */
final class RunChecks {
  private RunChecks() {}

  static List<Check> all(Shapes shapes) {
    int sweeps = shapes.pick(100, 2);
    List<Check> checks = new ArrayList<>();
    for (Map.Entry<String, Supplier<Problem>> problem : new RunProblems(shapes).all().entrySet()) {
      for (Method method : List.of(Method.STATIC, Method.CERTIFIED)) {
        Check.Case run =
            new Check.Case(
                sweeps + " sweeps", trial -> run(trial, problem.getValue().get(), method, sweeps));
        String name = "run " + Check.nameOf(method) + ", " + problem.getKey();
        checks.add(new Check(name, Check.ROUNDING, List.of(run)));
      }
    }
    return checks;
  }

  private static void run(Trial trial, Problem problem, Method method, int sweeps) {
    Subject subject = trial.subject();
    Settings settings =
        Settings.builder()
            .method(method)
            .device(subject.device())
            .threads(Subject.threads())
            .penalty(2)
            .tolerance(1e-9)
            .iterationLimit(sweeps)
            .listener(iteration -> record(trial, iteration))
            .build();
    try (Session session = new Session(settings, subject.backend())) {
      Result result = session.solve(problem);
      if (result.sweeps() != sweeps) {
        throw new IllegalStateException(
            "the run ended after " + result.sweeps() + " sweeps as " + result.status());
      }
      trial.record("objective", result.objective());
    }
  }

  private static void record(Trial trial, Iteration iteration) {
    String sweep = "sweep " + iteration.sweep() + ", ";
    trial.record(sweep + "x", iteration.x());
    trial.record(sweep + "y", iteration.y());
    trial.record(sweep + "p", iteration.p());
    trial.record(sweep + "penalty", iteration.penalty());
  }
}
