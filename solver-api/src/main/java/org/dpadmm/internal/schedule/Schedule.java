package org.dpadmm.internal.schedule;

import org.dpadmm.internal.run.Answer;

/** Decides when sweeps stop and what changes between rounds. One serves many starts and solves. */
public interface Schedule {
  /**
   * Runs one start, on a model that shares the set-up of the one that the schedule was built for.
   */
  Answer run(Run run, Origin origin);
}
