package org.dpadmm.formats.internal.arrays;

import java.util.Arrays;
import java.util.regex.Pattern;
import org.dpadmm.formats.FormatException;
import org.dpadmm.formats.internal.io.Text;
import org.dpadmm.formats.internal.store.Doubles;
import org.dpadmm.spi.DenseData;
import org.jspecify.annotations.Nullable;

/**
 * Reads a table of numbers as spreadsheets, pandas, R and NumPy save it. Titles and headers above
 * it are skipped, and so are columns that hold no number at all, such as labels.
 */
final class CsvReader {
  /** A number in a form that is not read, or a spreadsheet's error, which is no heading. */
  private static final Pattern BROKEN_NUMBER =
      Pattern.compile("[-+(\\p{Sc}]?\\.?\\p{Nd}[\\P{L}eE]*|#[A-Z]\\S+");

  private final Text text;
  private final Wanted wanted;
  private final CsvCells cells;
  private final Doubles values = new Doubles();
  private @Nullable CsvRow header;

  /** The column of row numbers that pandas and R add, or −1. */
  private int index = -1;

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
    } else if (first.numeric.isEmpty()) {
      throw text.place(first.line).error(first.fault(first.indent));
    }
    index = hasIndexColumn(first) ? first.indent : -1;
    append(first, first);
    for (CsvRow row = second; row != null; row = nextRow()) {
      append(row, first);
    }
    cells.checkDecimalMarks();
    return finish(first);
  }

  private @Nullable CsvRow nextRow() throws FormatException {
    while (cells.nextLine()) {
      CsvRow row = new CsvRow(cells, text.line());
      if (row.values.size() > 0) {
        return row;
      }
    }
    return null;
  }

  private static boolean isHeading(CsvRow row, @Nullable CsvRow next) {
    if (row.numeric.isEmpty()) {
      boolean broken = row.texts.values().stream().allMatch(BROKEN_NUMBER.asMatchPredicate());
      return !broken || (next != null && next.values.size() > row.values.size());
    } else if (next == null || (row.numeric.equals(next.numeric) && row.indent == next.indent)) {
      return false;
    } else if (!row.isLabelled()) {
      // pandas leaves the corner above its index empty.
      return row.indent == next.indent + 1 && row.countsFromZero();
    }
    // A title may hold a number, such as a year. It is not shaped like the row below.
    return (next.numeric.isEmpty() || !next.isLabelled())
        && (row.values.size() != next.values.size()
            || row.texts.size() > row.numeric.cardinality());
  }

  /** Whether the header leaves the first column unnamed, and that column is not wanted. */
  private boolean hasIndexColumn(CsvRow first) {
    return header != null
        && header.indent == first.indent + 1
        && first.numeric.get(first.indent)
        && first.numeric.cardinality() > Math.max(1, wanted.columns());
  }

  /** The first row of numbers sets the columns, and every other must agree with it. */
  private void append(CsvRow row, CsvRow first) throws FormatException {
    for (int k = 0; k < Math.max(row.values.size(), first.values.size()); k++) {
      if (k != index && first.numeric.get(k)) {
        if (!row.numeric.get(k) || !wanted.allows(row.values.get(k))) {
          throw text.place(row.line).error(row.fault(k));
        }
        values.add(row.values.get(k));
      } else if (k != index && row.numeric.get(k)) {
        throw text.place(first.line)
            .error(first.fault(k) + ", but line " + row.line + " has a number there");
      }
    }
  }

  private DenseData finish(CsvRow first) throws FormatException {
    int columns = first.numeric.cardinality() - (index < 0 ? 0 : 1);
    int rows = values.size() / columns;
    double[] all = values.toArray();
    if (header == null && rows > 1 && first.countsFromZero()) {
      if (!wanted.fits(rows, columns) && wanted.fits(rows - 1, columns)) {
        text.warn(first.line, "there is one row too many, so this one is read as a header");
        return new DenseData(
            rows - 1, columns, Arrays.copyOfRange(all, columns, all.length), false);
      } else if (wanted.rows() == Wanted.ANY && columns > 1) {
        text.warn(first.line, "this row is read as data. If it is pandas' header, drop it");
      }
    }
    if (!wanted.fits(rows, columns)) {
      throw text.place(first.line).error(wanted.mismatch(rows, columns) + skipped(first));
    }
    return new DenseData(rows, columns, all, false);
  }

  /** What was left out, which may be why the shape is wrong. */
  private String skipped(CsvRow first) {
    String heading = header == null ? "" : ". Line " + header.line + " was taken for a heading";
    int column = first.numeric.nextClearBit(0);
    return column < first.values.size() ? heading + ". In " + first.fault(column) : heading;
  }
}
