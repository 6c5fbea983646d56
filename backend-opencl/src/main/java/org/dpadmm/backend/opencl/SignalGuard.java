package org.dpadmm.backend.opencl;

import java.nio.ByteBuffer;
import java.util.function.Supplier;
import org.lwjgl.system.APIUtil;
import org.lwjgl.system.JNI;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.system.MemoryUtil;
import org.lwjgl.system.Platform;

/**
 * Gives the JVM its signal handlers back. PoCL and its LLVM install their own as they start, after
 * which an integer division by zero no longer throws and Ctrl-C skips the shutdown hooks.
 */
final class SignalGuard {
  private static final int SIGNALS = 32;

  /** More than a struct sigaction takes on any system. */
  private static final int ACTION_BYTES = 256;

  private SignalGuard() {}

  /** Synchronized, or a second thread could save the very handlers that the first must remove. */
  static synchronized <T> T around(Supplier<T> call) {
    if (Platform.get() == Platform.WINDOWS) {
      return call.get();
    }
    long sigaction = APIUtil.apiGetFunctionAddress(APIUtil.apiCreateLibrary(libc()), "sigaction");
    try (MemoryStack stack = MemoryStack.stackPush()) {
      ByteBuffer saved = stack.calloc(Long.BYTES, SIGNALS * ACTION_BYTES);
      long current = stack.ncalloc(Long.BYTES, 1, ACTION_BYTES);
      for (int signal = 1; signal < SIGNALS; signal++) {
        JNI.invokePPI(signal, MemoryUtil.NULL, action(saved, signal), sigaction);
      }
      try {
        return call.get();
      } finally {
        for (int signal = 1; signal < SIGNALS; signal++) {
          long before = action(saved, signal);
          // The handler is the struct's first field.
          if (JNI.invokePPI(signal, MemoryUtil.NULL, current, sigaction) == 0
              && MemoryUtil.memGetAddress(current) != MemoryUtil.memGetAddress(before)) {
            JNI.invokePPI(signal, before, MemoryUtil.NULL, sigaction);
          }
        }
      }
    }
  }

  private static long action(ByteBuffer actions, int signal) {
    return MemoryUtil.memAddress(actions, signal * ACTION_BYTES);
  }

  private static String libc() {
    return switch (Platform.get()) {
      case MACOSX -> "/usr/lib/libSystem.B.dylib";
      case FREEBSD -> "libc.so.7";
      default -> "libc.so.6";
    };
  }
}
