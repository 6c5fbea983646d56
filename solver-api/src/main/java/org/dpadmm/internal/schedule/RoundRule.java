package org.dpadmm.internal.schedule;

import java.util.List;
import org.dpadmm.internal.run.Residuals;
import org.dpadmm.internal.sweep.Accuracy;
import org.dpadmm.internal.sweep.BlockSolver;

/** The heuristics of the adaptive method: how hard a round is solved, and what changes after it. */
interface RoundRule {
  /** The solvers of the sweep's blocks. */
  List<BlockSolver> solvers();

  /** Sets the first penalties and proximal weights. The workspace holds the origin's x and y. */
  void begin(Run run, Origin origin);

  /** What the next sweep asks of its blocks. */
  Accuracy accuracy();

  /** Whether the round is over after a sweep that neither ran away nor failed. */
  boolean endsRound(BlockSolver.Outcome outcome, int sweepsInRound);

  /** Moves the anchor, and changes penalties and tolerances, for the next round. */
  void nextRound(Residuals residuals);

  /** Prepares to try again after a sweep ran away; the workspace's centre is where it began. */
  void afterRunaway();
}
