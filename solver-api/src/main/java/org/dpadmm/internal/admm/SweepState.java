package org.dpadmm.internal.admm;

import org.dpadmm.spi.Vec;

/** A vector with the variables that the next sweep reads and then y, and its two parts. */
record SweepState(Vec all, Vec x, Vec y) {
  static SweepState of(Vec all, int variables) {
    return new SweepState(
        all, all.slice(0, variables), all.slice(variables, all.size() - variables));
  }
}
