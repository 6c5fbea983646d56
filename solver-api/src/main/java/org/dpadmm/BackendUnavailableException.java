package org.dpadmm;

/** A backend cannot run here. The message gives the cause and what to install. */
public class BackendUnavailableException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Creates the exception. */
  public BackendUnavailableException(String message) {
    super(message);
  }

  /** Creates the exception with the failure behind it. */
  public BackendUnavailableException(String message, Throwable cause) {
    super(message, cause);
  }
}
