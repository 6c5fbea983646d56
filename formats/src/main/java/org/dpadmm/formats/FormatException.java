package org.dpadmm.formats;

import java.io.IOException;

/** A file cannot be read or written. The message is {@code file:line: cause}. */
public final class FormatException extends IOException {
  private static final long serialVersionUID = 1L;

  private final String file;
  private final int line;
  private final String reason;

  /** Creates the exception. Line 0 stands for the file as a whole. */
  public FormatException(String file, int line, String reason) {
    super(file + (line > 0 ? ":" + line : "") + ": " + reason);
    this.file = file;
    this.line = line;
    this.reason = reason;
  }

  /** The file at fault, which may be a data file that a model names. */
  public String file() {
    return file;
  }

  /** The line, from 1, or 0 where no one line is at fault. */
  public int line() {
    return line;
  }

  /** The cause, without the place. */
  public String reason() {
    return reason;
  }
}
