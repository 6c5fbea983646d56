package org.dpadmm.spi;

import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;
import org.dpadmm.BackendUnavailableException;
import org.dpadmm.Internal;

/** Finds the backends on the class path. */
public final class Backends {
  private Backends() {}

  /** Every backend, whether or not it can run here. */
  public static List<Backend> all() {
    List<Backend> found = new ArrayList<>();
    ServiceLoader.load(Backend.class, Backend.class.getClassLoader()).forEach(found::add);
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
}
