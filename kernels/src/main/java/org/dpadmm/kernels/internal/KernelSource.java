package org.dpadmm.kernels.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.stream.Collectors;

/** The text that both device languages compile. */
public final class KernelSource {
  private KernelSource() {}

  /** The files that {@code sources.txt} lists, joined. */
  public static String text() {
    return resource(KernelSource.class, "sources.txt")
        .lines()
        .map(file -> resource(KernelSource.class, file))
        .collect(Collectors.joining());
  }

  /** A text file that is packaged beside a class. */
  public static String resource(Class<?> beside, String name) {
    try (InputStream in = beside.getResourceAsStream(name)) {
      if (in == null) {
        throw new IOException(name + " is missing from the class path");
      }
      return new String(in.readAllBytes(), StandardCharsets.UTF_8).replace("\r\n", "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
