package org.dpadmm.formats.internal.io;

import java.util.Locale;
import org.dpadmm.formats.FormatException;

/** A line of a file, or with line 0 the whole of it. */
public record Place(String file, int line) {
  private static final int LONGEST_QUOTE = 60;

  /** An error here. */
  public FormatException error(String cause) {
    return new FormatException(file, line, cause);
  }

  /** Refuses a size that a file claims, before any of it is allocated. */
  public void requireHeap(String what, long bytes) throws FormatException {
    long heap = Runtime.getRuntime().maxMemory();
    if (bytes > heap) {
      throw error(
          String.format(
              Locale.ROOT,
              "%s would need %d MB, but the Java heap is %d MB. If that size is right, raise the"
                  + " heap, as with -Xmx%dg (for the command, in DPADMM_OPTS)",
              what,
              bytes >> 20,
              heap >> 20,
              (bytes >> 29) + 1));
    }
  }

  /** A user's text for a message: quoted, short, and with no control characters. */
  public static String quote(String text) {
    StringBuilder quoted = new StringBuilder("'");
    for (int i = 0; i < Math.min(text.length(), LONGEST_QUOTE); i++) {
      quoted.append(Character.isISOControl(text.charAt(i)) ? ' ' : text.charAt(i));
    }
    return quoted.append(text.length() > LONGEST_QUOTE ? "...'" : "'").toString();
  }
}
