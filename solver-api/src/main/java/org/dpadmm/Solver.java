package org.dpadmm;

/** Solves problems. Any number of solves may run side by side. */
public final class Solver {
  private Solver() {}

  /** Solves with the default settings. */
  public static Result solve(Problem problem) {
    return solve(problem, Settings.defaults());
  }

  /**
   * Solves once, and frees the backend.
   *
   * @throws InvalidProblemException if the settings do not fit the problem
   * @throws BackendUnavailableException if a backend asked for by name cannot run
   */
  public static Result solve(Problem problem, Settings settings) {
    try (Session session = new Session(settings)) {
      return session.solve(problem);
    }
  }
}
