package org.dpadmm.formats.internal.io;

import org.dpadmm.formats.FormatException;

/** The fields of one line after another, as ranges of the text's bytes. */
public final class Fields {
  /** No format has a use for more fields than these. */
  private static final int MOST = 64;

  private final Text text;
  private final NumberParser numbers = new NumberParser();
  private final int[] start = new int[MOST];
  private final int[] end = new int[MOST];
  private int count;

  /** Starts before the first line. */
  public Fields(Text text) {
    this.text = text;
  }

  /** Splits the next line that is not blank, or returns false at the end. */
  public boolean next() throws FormatException {
    while (text.nextLine()) {
      splitAtBlanks();
      if (count > 0) {
        return true;
      }
    }
    return false;
  }

  /** Splits the current line at spaces and tabs. */
  public void splitAtBlanks() {
    byte[] bytes = text.bytes();
    int stop = text.lineEnd();
    int at = text.lineStart();
    int found = 0;
    while (found < MOST) {
      while (at < stop && isBlank(bytes[at])) {
        at++;
      }
      if (at == stop) {
        break;
      }
      start[found] = at;
      while (at < stop && !isBlank(bytes[at])) {
        at++;
      }
      end[found++] = at;
    }
    count = found;
  }

  /**
   * Splits the current line at fixed columns, leaving out empty fields.
   *
   * @param layout the first column and one past the last of each field, from 0
   * @param width the column from which text is ignored
   * @param inBytes whether a column is a byte, as C programs count, and not a character
   * @return false if there is text between the fields
   */
  public boolean splitAtColumns(int[] layout, int width, boolean inBytes) {
    byte[] bytes = text.bytes();
    int column = -1;
    int open = -1;
    int field = 0;
    count = 0;
    for (int at = text.lineStart(); at < text.lineEnd(); at++) {
      boolean continuesCharacter = !inBytes && (bytes[at] & 0xC0) == 0x80;
      column += bytes[at] == '\t' ? 8 - (column + 1) % 8 : continuesCharacter ? 0 : 1;
      if (isBlank(bytes[at]) || column >= width) {
        continue;
      }
      while (field < layout.length && column >= layout[field + 1]) {
        field += 2;
      }
      if (field == layout.length || column < layout[field]) {
        return false;
      }
      if (open != field) {
        start[count++] = at;
        open = field;
      }
      end[count - 1] = at + 1;
    }
    return count > 0;
  }

  /** Drops the fields from the first that begins with one of these marks, and says if any did. */
  public boolean dropComment(String marks) {
    for (int field = 0; field < count; field++) {
      if (marks.indexOf(first(field)) >= 0) {
        count = field;
        return true;
      }
    }
    return false;
  }

  /** The number of fields. */
  public int count() {
    return count;
  }

  /** Whether the line begins with a blank. */
  public boolean isIndented() {
    return start[0] > text.lineStart();
  }

  /** The array that holds the line. */
  public byte[] bytes() {
    return text.bytes();
  }

  /** Where a field begins in {@link #bytes}. */
  public int start(int field) {
    return start[field];
  }

  /** Where a field ends in {@link #bytes}. */
  public int end(int field) {
    return end[field];
  }

  /** A field's first byte. */
  public int first(int field) {
    return text.bytes()[start[field]];
  }

  /** Whether a field is this upper-case keyword, in any case. */
  public boolean is(int field, String keyword) {
    return Bytes.isKeyword(text.bytes(), start[field], end[field], keyword);
  }

  /** A field's text. */
  public String string(int field) {
    return Bytes.string(text.bytes(), start[field], end[field]);
  }

  /** A field's text, for a message. */
  public String quoted(int field) {
    return Place.quote(string(field));
  }

  /** The text from a field to the last. */
  public String rest(int field) {
    return field < count ? Bytes.string(text.bytes(), start[field], end[count - 1]) : "";
  }

  /** Whether a field is a number. */
  public boolean isNumber(int field) {
    return !Double.isNaN(numbers.parse(text.bytes(), start[field], end[field]));
  }

  /** A field as a number, which may be infinite but not NaN. */
  public double number(int field) throws FormatException {
    double value = numbers.parse(text.bytes(), start[field], end[field]);
    if (Double.isNaN(value)) {
      throw text.error(NumberParser.complaint(string(field)));
    }
    return value;
  }

  /** A field as a finite number. */
  public double finite(int field) throws FormatException {
    double value = number(field);
    if (Double.isInfinite(value)) {
      throw text.error("the coefficient " + quoted(field) + " is not finite");
    }
    return value;
  }

  /** A field as a whole number within limits. */
  public int whole(int field, String what, int least, int most) throws FormatException {
    double value = numbers.parse(text.bytes(), start[field], end[field]);
    if (!(value >= least && value <= most && value == Math.rint(value))) {
      throw text.error(
          what
              + " must be a whole number from "
              + least
              + " to "
              + most
              + ", not "
              + quoted(field));
    }
    return (int) value;
  }

  private static boolean isBlank(byte b) {
    return (b & 0xFF) <= ' ';
  }
}
