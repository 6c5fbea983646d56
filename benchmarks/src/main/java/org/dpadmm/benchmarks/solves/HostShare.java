package org.dpadmm.benchmarks.solves;

import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.dpadmm.Problem;
import org.dpadmm.Result;
import org.dpadmm.Session;
import org.dpadmm.Settings;
import org.dpadmm.formats.Families;
import org.dpadmm.spi.Backend;
import org.dpadmm.spi.Backends;
import org.dpadmm.spi.Device;
import org.dpadmm.spi.LinearOps;
import org.jspecify.annotations.Nullable;

/**
 * The time of a warm solve outside the backend's calls, which no device can shorten, in inner
 * iterations of {@code cpu} from the same solve.
 */
final class HostShare implements Backend {

  /** Java's compiler sees this many solves of the family, each this many times smaller. */
  private static final int WARM_UP_SOLVES = 4;

  private static final int WARM_UP_SHARE = 20;

  private final Backend cpu = Backends.named("cpu");
  private long backendNanos;
  private long stepNanos;
  private boolean inside;

  private HostShare() {}

  /** Takes family:size and the time limit. */
  public static void main(String[] args) throws IOException {
    Settings settings = Settings.builder().timeLimit(Exchange.duration(args[1])).build();
    String[] source = args[0].split(":", 2);
    int smaller = Integer.parseInt(source[1]) / WARM_UP_SHARE;
    for (int seed = 1; seed <= WARM_UP_SOLVES; seed++) {
      new HostShare().solve(Families.generate(source[0], smaller, seed), settings);
    }
    Problem problem = Exchange.problem(args[0]);
    // The first solve at this size also pays for growing the heap.
    Map<String, Object> first = new HostShare().measure(problem, settings);
    Map<String, Object> facts = new HashMap<>(new HostShare().measure(problem, settings));
    facts.put("first", Objects.requireNonNull(first.get("outside")));
    Exchange.print(facts);
  }

  @Override
  public String name() {
    return cpu.name();
  }

  @Override
  public List<Device> devices() {
    return cpu.devices();
  }

  @Override
  public LinearOps open(int device, int threads) {
    LinearOps ops = cpu.open(device, threads);
    return (LinearOps)
        Proxy.newProxyInstance(
            getClass().getClassLoader(),
            new Class<?>[] {LinearOps.class},
            (proxy, method, arguments) -> call(ops, method, arguments));
  }

  /** The products that a fused step calls back for count as part of that step. */
  private @Nullable Object call(LinearOps ops, Method method, Object @Nullable [] arguments)
      throws Throwable {
    boolean outermost = !inside;
    inside = true;
    long began = System.nanoTime();
    try {
      return method.invoke(ops, arguments);
    } catch (InvocationTargetException e) {
      throw e.getTargetException();
    } finally {
      if (outermost) {
        long nanos = System.nanoTime() - began;
        backendNanos += nanos;
        stepNanos += method.getName().startsWith("projected") ? nanos : 0;
        inside = false;
      }
    }
  }

  private Result solve(Problem problem, Settings settings) {
    try (Session session = new Session(settings, this)) {
      return session.solve(problem);
    }
  }

  private Map<String, Object> measure(Problem problem, Settings settings) {
    long began = System.nanoTime();
    Result result = solve(problem, settings);
    long nanos = System.nanoTime() - began;
    if (stepNanos == 0) {
      throw new IllegalArgumentException("the solve took no projected CG step to compare with");
    }
    double iteration = (double) stepNanos / (double) result.innerIterations();
    return Map.of(
        "status",
        result.status().label(),
        "seconds",
        nanos / 1e9,
        "outside",
        (double) (nanos - backendNanos) / iteration,
        "iteration",
        iteration / 1e9);
  }
}
