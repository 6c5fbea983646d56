package org.dpadmm;

/** A problem or a setting is malformed. The message names the place. */
public final class InvalidProblemException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  /** Creates the exception with a message that names the place. */
  public InvalidProblemException(String message) {
    super(message);
  }
}
