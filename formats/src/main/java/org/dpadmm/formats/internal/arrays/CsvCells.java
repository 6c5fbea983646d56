package org.dpadmm.formats.internal.arrays;

import java.util.Arrays;
import java.util.regex.Pattern;
import org.dpadmm.formats.FormatException;
import org.dpadmm.formats.internal.io.Bytes;
import org.dpadmm.formats.internal.io.Limits;
import org.dpadmm.formats.internal.io.NumberParser;
import org.dpadmm.formats.internal.io.Place;
import org.dpadmm.formats.internal.io.Text;

/** Scans a CSV file cell by cell, so that a line may be of any length. */
final class CsvCells {
  private static final Pattern MISSING = Pattern.compile("(?i)[-+]?nan|#?n/?a|null|none");

  private final Text text;
  private final char separator;
  private final NumberParser numbers = new NumberParser();
  private byte[] cell = new byte[64];
  private int length;

  private boolean lineEnded = true;

  private final DecimalMarks marks = new DecimalMarks();

  CsvCells(Text text, char separator) {
    this.text = text;
    this.separator = separator;
  }

  /** Moves to the next line that is not a comment, or returns false at the end. */
  boolean nextLine() throws FormatException {
    for (skipBlanks(); text.peek(0) == '\n' || atComment(); skipBlanks()) {
      while (text.peek(0) != '\n' && text.peek(0) != Text.END) {
        text.skip();
      }
      if (text.peek(0) == '\n') {
        text.skip();
      }
    }
    lineEnded = text.peek(0) == Text.END;
    return !lineEnded;
  }

  /** Moves to the next cell, or returns false at the end of the line. */
  boolean nextCell() throws FormatException {
    if (lineEnded) {
      return false;
    }
    skipBlanks();
    length = 0;
    if (text.peek(0) == '"') {
      scanQuoted();
    }
    int next = text.peek(0);
    for (; next != '\n' && next != Text.END && !separates(next); next = text.peek(0)) {
      append(next);
    }
    while (length > 0 && (cell[length - 1] & 0xFF) <= ' ') {
      length--;
    }
    lineEnded = !separates(next);
    if (!lineEnded) {
      text.skip();
    }
    return true;
  }

  boolean isEmpty() {
    return length == 0;
  }

  /** Whether the cell is a mark for a missing value, such as NA. */
  boolean isMissing() {
    return MISSING.matcher(string()).matches();
  }

  String string() {
    return Bytes.string(cell, 0, length);
  }

  /** The cell's value, with a decimal point or a decimal comma, or NaN. */
  double number() {
    double value = numbers.parse(cell, 0, length);
    int mark = indexOf(Double.isNaN(value) ? ',' : '.');
    if (mark >= 0 && cell[mark] == ',') {
      cell[mark] = '.';
      value = numbers.parse(cell, 0, length);
      cell[mark] = ',';
    }
    if (mark >= 0 && !Double.isNaN(value)) {
      marks.note(cell, length, mark, text.line());
    }
    return value;
  }

  void checkDecimalMarks() throws FormatException {
    marks.check(text, separator == ';');
  }

  /** A spreadsheet's error values, such as #N/A and #DIV/0!, are not comments. */
  private boolean atComment() throws FormatException {
    return text.peek(0) == '#'
        && !text.head(6).matches("(?s)#(N/A|DIV/|REF!|NUM!|NAME\\?|VALUE|NULL!).*");
  }

  private boolean separates(int next) {
    return next == separator || (separator == CsvDialect.BLANKS && next == '\t');
  }

  private void skipBlanks() throws FormatException {
    for (int next = text.peek(0);
        next != Text.END && next <= ' ' && next != '\n' && (next != '\t' || separator != '\t');
        next = text.peek(0)) {
      text.skip();
    }
  }

  private void scanQuoted() throws FormatException {
    Place start = text.place(text.line());
    text.skip();
    for (int next = text.peek(0); next != '"' || text.peek(1) == '"'; next = text.peek(0)) {
      if (next == Text.END) {
        throw start.error("a quote is opened and never closed");
      } else if (next == '"') {
        text.skip();
      }
      append(next);
    }
    text.skip();
  }

  private void append(int next) throws FormatException {
    if (length == cell.length) {
      if (length >= Limits.LINE_BYTES) {
        throw text.error("this cell is longer than the limit of " + Limits.LINE_BYTES + " bytes");
      }
      cell = Arrays.copyOf(cell, 2 * length);
    }
    if (length > 0 || next > ' ') {
      cell[length++] = (byte) next;
    }
    text.skip();
  }

  private int indexOf(char mark) {
    for (int at = 0; at < length; at++) {
      if (cell[at] == mark) {
        return at;
      }
    }
    return -1;
  }
}
