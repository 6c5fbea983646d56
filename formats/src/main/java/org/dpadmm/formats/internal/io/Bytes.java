package org.dpadmm.formats.internal.io;

import java.nio.charset.StandardCharsets;

/** Words that lie in arrays of UTF-8. */
public final class Bytes {
  private Bytes() {}

  /** A range as a string. */
  public static String string(byte[] bytes, int from, int to) {
    return new String(bytes, from, to - from, StandardCharsets.UTF_8);
  }

  /** Whether a range is this upper-case keyword, in any case. */
  public static boolean isKeyword(byte[] bytes, int from, int to, String keyword) {
    if (to - from != keyword.length()) {
      return false;
    }
    for (int at = from; at < to; at++) {
      int letter = bytes[at] >= 'a' && bytes[at] <= 'z' ? bytes[at] - 'a' + 'A' : bytes[at];
      if (letter != keyword.charAt(at - from)) {
        return false;
      }
    }
    return true;
  }

  /** Whether a byte is a decimal digit. */
  public static boolean isDigit(int b) {
    return b >= '0' && b <= '9';
  }
}
