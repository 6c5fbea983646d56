package org.dpadmm;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.function.Executable;

/** Asserts that bad input is refused with a message that names the place. */
final class Refusal {
  private Refusal() {}

  static void expect(String text, Executable action) {
    String message = assertThrows(InvalidProblemException.class, action, text).getMessage();
    assertTrue(message.contains(text), "'" + text + "' is not in: " + message);
  }
}
