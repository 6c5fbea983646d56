package org.dpadmm.formats.internal.arrays;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dpadmm.formats.FormatException;
import org.dpadmm.formats.internal.io.Fields;
import org.dpadmm.formats.internal.io.Limits;
import org.dpadmm.formats.internal.io.Place;
import org.dpadmm.formats.internal.io.Text;
import org.dpadmm.formats.internal.store.Doubles;
import org.dpadmm.formats.internal.store.EntryList;
import org.dpadmm.spi.CsrData;
import org.dpadmm.spi.DenseData;
import org.dpadmm.spi.MatrixData;

/** Reads Matrix Market: coordinate or array, and general, symmetric or skew-symmetric. */
final class MatrixMarketReader {
  private final Text text;
  private final Fields fields;
  private final Wanted wanted;
  private boolean coordinate;
  private boolean pattern;

  /** What an entry is multiplied by to give its mirror image: 0 where both are stored. */
  private int mirror;

  private int rows;
  private int columns;

  private MatrixMarketReader(Text text, Wanted wanted) {
    this.text = text;
    this.wanted = wanted;
    fields = new Fields(text);
  }

  static MatrixData read(Text text, Wanted wanted) throws FormatException {
    MatrixMarketReader reader = new MatrixMarketReader(text, wanted);
    reader.banner();
    reader.shape();
    MatrixData data = reader.coordinate ? reader.sparse() : reader.dense();
    if (reader.tryNext()) {
      throw text.error("there are more entries than the size line states");
    }
    return data;
  }

  private void banner() throws FormatException {
    String line = fields.next() ? fields.rest(0) : "";
    Matcher banner =
        Pattern.compile("%+\\s*matrixmarket\\s+matrix\\s+(coordinate|array)\\s+(\\S+)\\s*(\\S*)")
            .matcher(line.toLowerCase(Locale.ROOT));
    if (!banner.lookingAt()) {
      throw text.error(
          "expected a line such as '%%MatrixMarket matrix coordinate real general', found "
              + Place.quote(line));
    }
    coordinate = banner.group(1).equals("coordinate");
    pattern = coordinate && banner.group(2).equals("pattern");
    if (!pattern && !banner.group(2).matches("real|double|(unsigned-)?integer")) {
      throw text.error(Place.quote(banner.group(2)) + " entries are not supported, only real ones");
    }
    mirror =
        switch (banner.group(3)) {
          case "general" -> 0;
          case "symmetric", "hermitian" -> 1;
          case "skew-symmetric" -> -1;
          default ->
              throw text.error(
                  "the storage must be general, symmetric or skew-symmetric, not "
                      + Place.quote(banner.group(3)));
        };
  }

  private void shape() throws FormatException {
    next(coordinate ? 3 : 2, "the size line");
    rows = fields.whole(0, "the number of rows", 0, Limits.DIMENSION);
    columns = fields.whole(1, "the number of columns", 0, Limits.DIMENSION);
    if (mirror != 0 && rows != columns) {
      throw text.error("symmetric storage needs a square matrix, not " + rows + " by " + columns);
    }
    wanted.check(text.place(text.line()), rows, columns);
  }

  private CsrData sparse() throws FormatException {
    int count = fields.whole(2, "the number of entries", 0, Limits.ENTRIES);
    text.place(text.line()).requireHeap(rows + " rows", (long) rows * Limits.BYTES_A_VARIABLE);
    EntryList entries = new EntryList();
    for (int k = 0; k < count; k++) {
      next(pattern ? 2 : 3, "a further entry");
      int i = fields.whole(0, "the row", 1, rows) - 1;
      int j = fields.whole(1, "the column", 1, columns) - 1;
      double value = pattern ? 1 : value(2);
      entries.add(i, j, value, text.line());
      if (mirror < 0) {
        entries.add(j, i, -value, text.line());
      }
    }
    try {
      return entries.compress(rows, columns, mirror > 0, entries.byIndex(text, "the matrix"));
    } catch (FormatException repeated) {
      if (mirror != 0) {
        throw repeated;
      }
      // SciPy writes a matrix's unsummed entries as they are, and sums them when it reads.
      text.warn(repeated.line(), repeated.reason() + ". Such entries are summed");
      return entries.compress(rows, columns, false, null);
    }
  }

  private DenseData dense() throws FormatException {
    int cells = ArrayFiles.cells(text.place(text.line()), rows, columns);
    Doubles stored = new Doubles();
    for (long left = mirror == 0 ? cells : (long) rows * (rows + mirror) / 2; left > 0; left--) {
      next(1, "a further value");
      stored.add(value(0));
    }
    if (mirror == 0) {
      return ArrayFiles.fromColumns(rows, columns, stored.toArray());
    }
    double[] full = new double[cells];
    int k = 0;
    for (int j = 0; j < columns; j++) {
      for (int i = mirror > 0 ? j : j + 1; i < rows; i++) {
        full[j * columns + i] = mirror * stored.get(k);
        full[i * columns + j] = stored.get(k++);
      }
    }
    return new DenseData(rows, columns, full, mirror > 0);
  }

  private double value(int field) throws FormatException {
    return wanted.values() == Wanted.Values.BOUNDS ? fields.number(field) : fields.finite(field);
  }

  private void next(int count, String what) throws FormatException {
    if (!tryNext()) {
      throw text.error("the file is cut short: expected " + what);
    } else if (fields.count() != count) {
      throw text.error(
          "expected " + what + " with " + count + " fields, found " + Place.quote(fields.rest(0)));
    }
  }

  private boolean tryNext() throws FormatException {
    while (fields.next()) {
      fields.dropComment("%#");
      if (fields.count() > 0) {
        return true;
      }
    }
    return false;
  }
}
