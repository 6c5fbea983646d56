package org.dpadmm.formats;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import org.dpadmm.formats.internal.io.AtomicFile;

/**
 * Writes files whole or not at all. A link is followed, a pipe or a device is written in place, and
 * a name that ends in {@code .gz} is compressed.
 */
public final class OutputFiles {
  private OutputFiles() {}

  /** What a file is to hold. */
  @FunctionalInterface
  public interface Content {
    /** Writes everything to the stream, and need not close it. */
    void writeTo(OutputStream out) throws IOException;
  }

  /** Fails now if the file could not be written later. It leaves the file as it is. */
  public static void checkWritable(Path file) throws FormatException {
    AtomicFile.check(file);
  }

  /** Replaces the file. After a failure or a crash the old one is still there. */
  public static void write(Path file, Content content) throws FormatException {
    AtomicFile.write(file, content);
  }
}
