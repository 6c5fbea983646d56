package org.dpadmm;

/**
 * Solves a series of problems on one set-up. While only vectors change (q, d, bounds, weights), the
 * matrices stay on the backend, and each solve resumes from the last x, y and penalties. A problem
 * with other matrices is set up afresh. One thread uses a session at a time.
 */
public final class Session implements AutoCloseable {
  /** Creates a session. The first solve opens the backend. */
  public Session(Settings settings) {}

  /** Solves, with the whole time limit for this solve alone. */
  public Result solve(Problem problem) {
    throw new UnsupportedOperationException("the driver is not there yet");
  }

  /** Frees the backend. */
  @Override
  public void close() {}
}
