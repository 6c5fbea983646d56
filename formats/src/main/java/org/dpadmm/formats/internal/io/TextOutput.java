package org.dpadmm.formats.internal.io;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;

/** Buffered UTF-8 output, with numbers in the shortest form that reads back exactly. */
public final class TextOutput {
  private static final double LARGEST_PLAIN_INTEGER = 1e15;

  private final OutputStream out;
  private final byte[] buffer = new byte[1 << 16];
  private int size;

  /** Writes to a stream, which stays open. */
  public TextOutput(OutputStream out) {
    this.out = out;
  }

  /** Appends text. */
  public TextOutput put(String text) throws IOException {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) >= 0x80) {
        for (byte b : text.substring(i).getBytes(StandardCharsets.UTF_8)) {
          putByte(b);
        }
        break;
      }
      putByte(text.charAt(i));
    }
    return this;
  }

  /** Appends a finite number. */
  public TextOutput put(double value) throws IOException {
    boolean whole =
        Math.abs(value) < LARGEST_PLAIN_INTEGER
            && Double.compare(value, (double) (long) value) == 0;
    return put(whole ? Long.toString((long) value) : NumberOutput.toString(value, true));
  }

  /** Hands everything to the stream. */
  public void flush() throws IOException {
    out.write(buffer, 0, size);
    size = 0;
  }

  private void putByte(int b) throws IOException {
    if (size == buffer.length) {
      flush();
    }
    buffer[size++] = (byte) b;
  }
}
