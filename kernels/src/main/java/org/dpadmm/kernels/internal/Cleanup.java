package org.dpadmm.kernels.internal;

import java.util.function.Supplier;

/** Frees a half-built device, so that a failed start leaks nothing. */
public final class Cleanup {
  private Cleanup() {}

  /** Returns what {@code build} makes. If it throws, runs {@code release} first. */
  public static <T> T onFailure(Supplier<T> build, Runnable release) {
    try {
      return build.get();
    } catch (RuntimeException | Error failure) {
      try {
        release.run();
      } catch (RuntimeException also) {
        failure.addSuppressed(also);
      }
      throw failure;
    }
  }
}
