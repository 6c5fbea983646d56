package org.dpadmm.backend.cpu;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.List;

/** The SIMD twins of an enum of loops. */
final class Twins<P> {
  private static final int EMPTY_CALLS = 63;

  private final List<Simd.Twin<P>> loops = new ArrayList<>();
  private final P toy;

  /**
   * Calls go through this handle because the compiler cannot inline across it. Inlined into a large
   * caller, Vector API code overruns the compiler's budget and goes back to boxing every vector.
   */
  private final MethodHandle call;

  /** Finds the twins by name, since their class cannot be linked without the Vector API. */
  @SuppressWarnings("unchecked")
  Twins(Class<? extends Loop<P>> scalar) throws ReflectiveOperationException {
    Class<?> simd = Class.forName(scalar.getPackageName() + ".Simd" + scalar.getSimpleName());
    for (Loop<P> loop : scalar.getEnumConstants()) {
      loops.add((Simd.Twin<P>) simd.getField(loop.toString()).get(null));
    }
    toy = loops.get(0).toy();
    MethodType type =
        MethodType.methodType(void.class, Object.class, int.class, int.class, int.class);
    call = MethodHandles.lookup().findVirtual(Loop.class, "run", type);
  }

  void run(int ordinal, P operands, int from, int to, int slot) {
    Loop<P> twin = loops.get(ordinal);
    try {
      call.invokeExact(twin, (Object) operands, from, to, slot);
    } catch (RuntimeException | Error e) {
      throw e;
    } catch (Throwable e) {
      throw new IllegalStateException("a loop threw a checked exception", e);
    }
  }

  /** Runs each loop once on toy data. */
  void rehearse() {
    for (int ordinal = 0; ordinal < loops.size(); ordinal++) {
      run(ordinal, toy, 0, Simd.TOY_SIZE, 0);
      // The compiler waits for a count of calls, and empty ones are the cheapest.
      for (int k = 0; k < EMPTY_CALLS; k++) {
        run(ordinal, toy, 0, 0, 0);
      }
    }
  }
}
