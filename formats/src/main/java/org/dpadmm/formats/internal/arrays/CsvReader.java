package org.dpadmm.formats.internal.arrays;

import java.util.Arrays;
import java.util.regex.Pattern;
import org.dpadmm.formats.FormatException;
import org.dpadmm.formats.internal.io.Place;
import org.dpadmm.formats.internal.io.Text;
import org.dpadmm.formats.internal.store.Doubles;
import org.dpadmm.spi.DenseData;
import org.jspecify.annotations.Nullable;

/**
 * Reads a table of numbers as spreadsheets, pandas, R and NumPy save it: under titles and a header,
 * and beside a column of labels. Text anywhere else is an error.
 */
final class CsvReader {
  /** A number with a slip in it, or a spreadsheet's error value, which must not pass for a title. */
  private static final Pattern BROKEN_NUMBER = Pattern.compile("[-+($]?\\.?\\d\\S*|#\\S+|[-?]");

  private final Text text;
  private final Wanted wanted;
  private final CsvCells cells;
  private final Doubles values = new Doubles();
  private @Nullable CsvRow header;

  private CsvReader(Text text, Wanted wanted) throws FormatException {
    this.text = text;
    this.wanted = wanted;
    cells = new CsvCells(text, CsvDialect.separator(text, wanted));
  }

  static DenseData read(Text text, Wanted wanted) throws FormatException {
    return new CsvReader(text, wanted).read();
  }

  private DenseData read() throws FormatException {
    CsvRow first = nextRow();
    CsvRow second = nextRow();
    while (first != null && isHeading(first, second)) {
      header = first;
      first = second;
      second = nextRow();
    }
    if (first == null) {
      throw text.place(0).error("the file holds no row of numbers");
    }
    int from = hasIndexColumn(first) ? first.indent + 1 : first.firstValue();
    append(first, first, from);
    for (CsvRow row = second; row != null; row = nextRow()) {
      append(row, first, from);
    }
    cells.checkDecimalMarks();
    return finish(first, from);
  }

  private @Nullable CsvRow nextRow() throws FormatException {
    while (cells.nextLine()) {
      CsvRow row = new CsvRow(cells, text.line(), wanted);
      if (row.values.size() > 0) {
        return row;
      }
    }
    return null;
  }

  private static boolean isHeading(CsvRow row, @Nullable CsvRow next) {
    if (row.numbers == 0) {
      boolean broken = row.label != null && BROKEN_NUMBER.matcher(row.label).matches();
      return !broken || (next != null && next.numbers == 0);
    } else if (next == null) {
      return false;
    } else if (row.label == null) {
      // pandas leaves the corner above its index empty.
      return row.indent == next.indent + 1 && row.countsFromZero(row.indent);
    }
    // A title may hold a number, such as a year. It is not shaped like the row below.
    return next.numbers == 0
        ? row.values.size() != next.values.size() || row.texts > 1
        : row.texts > row.numbers || (next.label == null && row.values.size() != next.values.size());
  }

  /** Whether the header leaves the first column unnamed, as above the index of pandas and R. */
  private boolean hasIndexColumn(CsvRow first) {
    return header != null
        && header.indent == first.indent + 1
        && header.values.size() == first.values.size()
        && !wantsEveryColumn(first);
  }

  private boolean wantsEveryColumn(CsvRow first) {
    return first.values.size() - first.indent == wanted.columns();
  }

  private void append(CsvRow row, CsvRow first, int from) throws FormatException {
    Place place = text.place(row.line);
    if (row.label != null && (row.indent >= from || row.numbers == 0)) {
      throw place.error("column " + (row.indent + 1) + ": " + CsvRow.notANumber(row.label));
    } else if (row.fault != null) {
      throw place.error(row.fault);
    } else if (row.indent > from) {
      throw place.error("column " + (from + 1) + ": the cell is empty");
    } else if (first.label != null && row.label == null && !hasIndexColumn(first)) {
      throw text.place(first.line)
          .error("column " + (first.indent + 1) + ": " + CsvRow.notANumber(first.label));
    } else if (row.indent < first.indent) {
      throw text.place(first.line).error("column " + (row.indent + 1) + ": the cell is empty");
    } else if (row.values.size() != first.values.size()) {
      throw place.error(
          "this row has " + (row.values.size() - from) + " values, but line " + first.line + " has "
              + (first.values.size() - from));
    }
    for (int k = from; k < row.values.size(); k++) {
      values.add(row.values.get(k));
    }
  }

  private DenseData finish(CsvRow first, int from) throws FormatException {
    int columns = first.values.size() - from;
    int rows = values.size() / columns;
    double[] all = values.toArray();
    if (header == null && rows > 1 && first.countsFromZero(from)) {
      if (!wanted.fits(rows, columns) && wanted.fits(rows - 1, columns)) {
        text.warn(first.line, "there is one row too many, so this one is read as a header");
        return new DenseData(rows - 1, columns, Arrays.copyOfRange(all, columns, all.length), false);
      } else if (wanted.rows() == Wanted.ANY && columns > 1) {
        text.warn(first.line, "this row is read as data. If it is pandas' header, drop it");
      }
    }
    wanted.check(text.place(first.line), rows, columns);
    return new DenseData(rows, columns, all, false);
  }
}
