package org.dpadmm;

/** Lets any thread stop a solve, which then returns its best point as interrupted. */
public final class Cancellation {
  private volatile boolean cancelled;

  /** Creates a token that is not cancelled. */
  public Cancellation() {}

  /** Asks every solve that holds this token to stop. */
  public void cancel() {
    cancelled = true;
  }

  /** Whether {@link #cancel} was called. */
  public boolean isCancelled() {
    return cancelled;
  }
}
