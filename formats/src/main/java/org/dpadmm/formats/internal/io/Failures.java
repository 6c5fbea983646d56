package org.dpadmm.formats.internal.io;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.zip.ZipException;
import org.dpadmm.formats.FormatException;

/** Puts the JDK's exceptions into a user's words. */
final class Failures {
  private Failures() {}

  static FormatException at(Place place, String action, IOException failure) {
    if (failure instanceof FormatException located) {
      return located;
    }
    FormatException error = place.error(action + describe(failure));
    error.initCause(failure);
    return error;
  }

  private static String describe(IOException failure) {
    if (failure instanceof EOFException) {
      return "the gzip data is cut short";
    } else if (failure instanceof ZipException) {
      return "the gzip data is damaged (" + failure.getMessage() + ")";
    } else if (failure instanceof AccessDeniedException) {
      return "permission denied";
    } else if (failure instanceof NoSuchFileException) {
      return "no such file or directory";
    } else if (failure instanceof FileSystemException system && system.getReason() != null) {
      return system.getReason();
    }
    return String.valueOf(failure.getMessage());
  }
}
