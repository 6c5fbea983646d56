package org.dpadmm.internal.admm;

import org.dpadmm.spi.Vec;

/** Proposes where the next sweep should start, from where the last ones ended. */
interface Extrapolation {
  /** Forgets all earlier sweeps. */
  void restart();

  /** Takes note that the penalties, and so the map and its norm, have changed. */
  default void reweigh() {
    restart();
  }

  /**
   * Takes note of a sweep, and replaces its residual by the next start.
   *
   * @param image where the sweep ended
   * @param residual its move, weighted
   * @param change the length of that
   * @return whether the start differs from the image
   */
  boolean next(Vec image, Vec residual, double change);
}
