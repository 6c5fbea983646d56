package org.dpadmm.internal.run;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;

/** What the host works out once for a problem's matrices. Parallel starts share it. */
public final class SetUpCache {
  private final Map<List<Object>, Object> cache;

  private final boolean onDevice;
  private final AtomicReference<Limits> limits;

  /** Creates an empty cache for a backend whose vectors are on a device, or on the host. */
  public SetUpCache(boolean onDevice) {
    this(new HashMap<>(), onDevice, new AtomicReference<>());
  }

  private SetUpCache(
      Map<List<Object>, Object> cache, boolean onDevice, AtomicReference<Limits> limits) {
    this.limits = limits;
    this.cache = cache;
    this.onDevice = onDevice;
  }

  /** A cache with the same values, for a backend on a device. */
  public SetUpCache forDevice() {
    return onDevice ? this : new SetUpCache(new HashMap<>(cache), true, limits);
  }

  /** An empty cache for other matrices, under the same limits. */
  public SetUpCache another() {
    return new SetUpCache(new HashMap<>(), onDevice, limits);
  }

  /** Takes the limits of the solve that begins. */
  public void watch(Limits next) {
    limits.set(next);
  }

  /** Whether the solve must stop. */
  public boolean mustStop() {
    Limits now = limits.get();
    return now != null && now.reached() != null;
  }

  /** Throws {@link Limits.Reached} if the solve must stop. Nothing half made is kept. */
  public void checkLimits() {
    if (mustStop()) {
      throw new Limits.Reached();
    }
  }

  /** Whether the backend's vectors are outside the Java heap. */
  public boolean onDevice() {
    return onDevice;
  }

  /** The value under a key, made on first use. It must be immutable or safe for many threads. */
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
  public synchronized <T> T once(Supplier<T> maker, Object... key) {
    List<Object> name = List.of(key);
    Object value = cache.get(name);
    if (value == null) {
      value = maker.get();
      cache.put(name, value);
    }
    return (T) value;
  }

  /** As {@link #once}, but forgets a value whose making may have been cut short. */
  public synchronized <T> T unlessStopped(Supplier<T> maker, Budget budget, Object... key) {
    T value = once(maker, key);
    if (budget.mustStop()) {
      cache.remove(List.of(key));
    }
    return value;
  }
}
