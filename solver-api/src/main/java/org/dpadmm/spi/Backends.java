package org.dpadmm.spi;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.ServiceLoader;
import java.util.concurrent.atomic.AtomicReference;
import org.dpadmm.BackendUnavailableException;
import org.dpadmm.Internal;
import org.jspecify.annotations.Nullable;

/** Finds the backends on the class path. */
public final class Backends {
  /** The providers on the application's class path, which is searched only once. */
  private static final AtomicReference<List<ServiceLoader.Provider<Backend>>> ON_CLASS_PATH =
      new AtomicReference<>();

  private Backends() {}

  /** Every backend, whether or not it can run here. */
  public static List<Backend> all() {
    List<Backend> found = new ArrayList<>();
    ClassLoader own = Backend.class.getClassLoader();
    for (ServiceLoader.Provider<Backend> provider : providers(own)) {
      found.add(provider.get());
    }
    if (Objects.equals(own, Thread.currentThread().getContextClassLoader())) {
      return List.copyOf(found);
    }
    // A container may keep a third party's backend in the application's own loader.
    for (Backend backend : ServiceLoader.load(Backend.class)) {
      if (found.stream().noneMatch(known -> known.name().equals(backend.name()))) {
        found.add(backend);
      }
    }
    return List.copyOf(found);
  }

  /**
   * The backend of this name.
   *
   * @throws BackendUnavailableException if there is none
   */
  public static Backend named(String name) {
    return named(all(), name);
  }

  /** The backend of this name among those given. */
  @Internal
  public static Backend named(List<Backend> backends, String name) {
    List<String> names = new ArrayList<>();
    for (Backend backend : backends) {
      if (backend.name().equals(name)) {
        return backend;
      }
      names.add(backend.name());
    }
    String known =
        names.isEmpty() ? "add org.dpadmm:backend-cpu" : "there are " + String.join(", ", names);
    throw new BackendUnavailableException(
        "no backend '" + name + "' is on the class path; " + known);
  }

  /**
   * A search takes longer than a small solve, but a container's loader may gain jars at any time.
   */
  private static List<ServiceLoader.Provider<Backend>> providers(@Nullable ClassLoader loader) {
    List<ServiceLoader.Provider<Backend>> known = ON_CLASS_PATH.get();
    if (known == null) {
      known = ServiceLoader.load(Backend.class, loader).stream().toList();
      if (ClassLoader.getSystemClassLoader().equals(loader)) {
        ON_CLASS_PATH.set(known);
      }
    }
    return known;
  }
}
