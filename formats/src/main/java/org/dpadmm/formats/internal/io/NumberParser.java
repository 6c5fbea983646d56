package org.dpadmm.formats.internal.io;

import com.fasterxml.jackson.core.io.NumberInput;

/** Reads decimal numbers from bytes, correctly rounded, with E or Fortran's D for the exponent. */
public final class NumberParser {
  private static final double[] EXACT_POWERS = {
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16,
    1e17, 1e18, 1e19, 1e20, 1e21, 1e22
  };
  private static final long EXACT_INTEGERS = 1L << 53;
  private static final int HUGE_EXPONENT = 100_000_000;

  /** A small file is done before the library's parser would have loaded. */
  private static final int HARD_NUMBERS_BEFORE_LIBRARY = 500;

  private char[] characters = new char[32];
  private long hardNumbers;

  /** Says why a word is not taken as a number. */
  public static String complaint(String word) {
    if (word.matches("(?i)[-+]?nan")) {
      return "a value is NaN";
    }
    String hint = word.matches("[-+]?\\d*,\\d.*") ? ". Write a decimal point, not a comma" : "";
    return Place.quote(word) + " is not a number" + hint;
  }

  /** The value of a range, or NaN if it is not a number. */
  public double parse(byte[] bytes, int from, int to) {
    if (from == to) {
      return Double.NaN;
    }
    boolean negative = bytes[from] == '-';
    double magnitude = unsigned(bytes, negative || bytes[from] == '+' ? from + 1 : from, to);
    return negative ? -magnitude : magnitude;
  }

  private double unsigned(byte[] bytes, int from, int to) {
    long digits = 0;
    int point = -1;
    int at = from;
    for (; at < to; at++) {
      if (Bytes.isDigit(bytes[at])) {
        digits = digits > EXACT_INTEGERS ? digits : 10 * digits + (bytes[at] - '0');
      } else if (bytes[at] == '.' && point < 0) {
        point = at;
      } else {
        break;
      }
    }
    if (at - from == (point < 0 ? 0 : 1)) {
      boolean infinite =
          Bytes.isKeyword(bytes, from, to, "INF") || Bytes.isKeyword(bytes, from, to, "INFINITY");
      return infinite ? Double.POSITIVE_INFINITY : Double.NaN;
    }
    int exponent = at == to ? 0 : exponent(bytes, at, to);
    if (exponent == Integer.MIN_VALUE) {
      return Double.NaN;
    }
    exponent -= point < 0 ? 0 : at - point - 1;
    if (digits > EXACT_INTEGERS || Math.abs(exponent) >= EXACT_POWERS.length) {
      return hard(bytes, from, at, to);
    }
    // Both operands are exact, so the one operation rounds correctly.
    return exponent < 0 ? digits / EXACT_POWERS[-exponent] : digits * EXACT_POWERS[exponent];
  }

  /** The exponent from its letter on, or the least int if it is malformed. */
  private static int exponent(byte[] bytes, int from, int to) {
    int letter = bytes[from] | 0x20;
    int at = from + 1;
    boolean negative = at < to && bytes[at] == '-';
    at += negative || (at < to && bytes[at] == '+') ? 1 : 0;
    if ((letter != 'e' && letter != 'd') || at == to) {
      return Integer.MIN_VALUE;
    }
    int value = 0;
    for (; at < to; at++) {
      if (!Bytes.isDigit(bytes[at])) {
        return Integer.MIN_VALUE;
      }
      value = Math.min(HUGE_EXPONENT, 10 * value + (bytes[at] - '0'));
    }
    return negative ? -value : value;
  }

  private double hard(byte[] bytes, int from, int exponentAt, int to) {
    int length = to - from;
    if (characters.length < length) {
      characters = new char[length];
    }
    for (int at = from; at < to; at++) {
      characters[at - from] = at == exponentAt ? 'e' : (char) bytes[at];
    }
    return hardNumbers++ < HARD_NUMBERS_BEFORE_LIBRARY
        ? Double.parseDouble(new String(characters, 0, length))
        : NumberInput.parseDouble(characters, 0, length, true);
  }
}
