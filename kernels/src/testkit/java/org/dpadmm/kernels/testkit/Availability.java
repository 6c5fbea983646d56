package org.dpadmm.kernels.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.dpadmm.BackendUnavailableException;
import org.dpadmm.spi.Backends;

/** A program that asks twice for a backend's devices, and prints them or the refusal. */
public final class Availability {
  private Availability() {}

  /** Takes the backend's name. */
  public static void main(String[] arguments) {
    for (int attempt = 0; attempt < 2; attempt++) {
      try {
        System.out.println("found " + Backends.named(arguments[0]).devices());
      } catch (BackendUnavailableException refusal) {
        System.out.println(refusal.getMessage());
      }
    }
  }

  /**
   * Checks that both attempts gave one line with these words, and that nothing else was printed.
   */
  public static void assertRefused(Child child, String... words) {
    List<String> lines =
        child.successfulOutput().lines().filter(line -> !line.contains("Picked up")).toList();
    assertEquals(2, lines.size(), child.output());
    assertEquals(lines.get(0), lines.get(1));
    for (String word : words) {
      assertTrue(lines.get(0).contains(word), lines.get(0));
    }
  }
}
