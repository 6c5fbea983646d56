package org.dpadmm.formats.internal.io;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.Arrays;
import org.dpadmm.formats.FormatException;

/**
 * The one place that decodes text. Whatever the encoding, it yields UTF-8 with plain line feeds,
 * spaces and minus signs, accents composed, and no byte-order marks.
 */
final class Decoder {
  private static final int CHUNK = 1 << 16;

  /** The most bytes that one call of {@link #read} yields. */
  static final int MOST = 3 * CHUNK;

  private final Input input;
  private final Charset charset;
  private final byte[] raw = new byte[CHUNK];
  private int carried;
  private boolean ended;
  private boolean afterReturn;
  private boolean warned;

  Decoder(Input input) throws FormatException {
    this.input = input;
    charset = detect(input.peek());
  }

  /** Decodes the next chunk and returns its length, or −1 at the end. */
  int read(byte[] into, int offset, int line) throws FormatException {
    if (ended) {
      return -1;
    }
    int count = carried + input.read(raw, carried, CHUNK - carried, line);
    ended = count < CHUNK;
    ByteBuffer bytes = ByteBuffer.wrap(raw, 0, ended ? count : wordBoundary());
    int length = bytes.limit();
    if (charset.equals(StandardCharsets.UTF_8) && isPlain(length)) {
      length = copyLines(raw, length, into, offset);
      bytes.position(bytes.limit());
    } else {
      byte[] utf8 = tidy(decode(bytes, line), line).getBytes(StandardCharsets.UTF_8);
      length = copyLines(utf8, utf8.length, into, offset);
    }
    carried = count - bytes.position();
    System.arraycopy(raw, bytes.position(), raw, 0, carried);
    return length;
  }

  /** Where to end a full chunk so that no letter is parted from its accent. */
  private int wordBoundary() {
    for (char blank : new char[] {'\n', ' '}) {
      byte[] unit = String.valueOf(blank).getBytes(charset);
      for (int end = CHUNK; end > CHUNK / 2; end -= unit.length) {
        if (Arrays.equals(raw, end - unit.length, end, unit, 0, unit.length)) {
          return end;
        }
      }
    }
    return CHUNK;
  }

  private static Charset detect(byte[] head) {
    String start = new String(head, StandardCharsets.ISO_8859_1);
    if (start.startsWith("\377\376\0\0") || start.startsWith("\0\0\376\377")) {
      return Charset.forName(head[0] == 0 ? "UTF-32BE" : "UTF-32LE");
    } else if (start.startsWith("\377\376") || start.startsWith("\376\377")) {
      return start.charAt(0) == 0xFE ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
    }
    // Without a mark, UTF-16 shows as a zero in every other byte.
    int[] zeros = new int[2];
    for (int i = 0; i < head.length; i++) {
      zeros[i % 2] += head[i] == 0 ? 1 : 0;
    }
    if (Math.abs(zeros[0] - zeros[1]) > head.length / 8) {
      return zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
    }
    return StandardCharsets.UTF_8;
  }

  private boolean isPlain(int count) {
    int signs = 0;
    for (int i = 0; i < count; i++) {
      signs |= raw[i] | (raw[i] - 1);
    }
    return signs >= 0;
  }

  private CharBuffer decode(ByteBuffer bytes, int line) throws FormatException {
    CharBuffer chars = CharBuffer.allocate(bytes.limit());
    CharsetDecoder decoder = charset.newDecoder();
    for (CoderResult result = decoder.decode(bytes, chars, ended);
        result.isError();
        result = decoder.decode(bytes, chars, ended)) {
      if (!charset.equals(StandardCharsets.UTF_8)) {
        throw new Place(input.name(), line)
            .error("the " + charset + " text is damaged or cut short");
      }
      chars.put(new String(new byte[] {bytes.get()}, Charset.forName("windows-1252")));
      if (!warned) {
        input.warn(0, "the text is not UTF-8, so names are read as Windows-1252");
        warned = true;
      }
    }
    return chars.flip();
  }

  private String tidy(CharBuffer chars, int firstLine) throws FormatException {
    StringBuilder tidy = new StringBuilder(chars.length());
    int line = firstLine;
    while (chars.hasRemaining()) {
      char c = chars.get();
      line += c == '\n' ? 1 : 0;
      switch (c) {
        case 0 ->
            throw new Place(input.name(), line).error("this is not text: it holds a zero byte");
        case 0xFEFF, 0x200B -> {}
        case 0xA0, 0x2007, 0x2009, 0x202F, 0x3000 -> tidy.append(' ');
        case 0x85, 0x2028, 0x2029 -> tidy.append('\n');
        case 0x2212 -> tidy.append('-');
        default -> tidy.append(c);
      }
    }
    return Normalizer.normalize(tidy, Normalizer.Form.NFC);
  }

  private int copyLines(byte[] from, int count, byte[] into, int offset) {
    int at = offset;
    boolean returned = afterReturn;
    for (int i = 0; i < count; i++) {
      byte b = from[i];
      if (b != '\n' || !returned) {
        into[at++] = b == '\r' ? (byte) '\n' : b;
      }
      returned = b == '\r';
    }
    afterReturn = returned;
    return at - offset;
  }
}
