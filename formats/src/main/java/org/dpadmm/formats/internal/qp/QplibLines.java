package org.dpadmm.formats.internal.qp;

import java.util.BitSet;
import java.util.List;
import org.dpadmm.formats.FormatException;
import org.dpadmm.formats.internal.io.Fields;
import org.dpadmm.formats.internal.io.Limits;
import org.dpadmm.formats.internal.io.Place;
import org.dpadmm.formats.internal.io.Text;
import org.dpadmm.formats.internal.store.EntryList;
import org.dpadmm.formats.internal.store.NameTable;
import org.dpadmm.spi.CsrData;

/** The lines of a QPLIB file. Whatever follows the values that a line is read for is a remark. */
final class QplibLines {
  final Fields fields;
  private final Text text;

  QplibLines(Text text) {
    this.text = text;
    fields = new Fields(text);
  }

  /** Moves to the next line that is not a comment, or returns false at the end. */
  boolean tryNext() throws FormatException {
    while (fields.next()) {
      if ("!%#".indexOf(fields.first(0)) < 0) {
        return true;
      }
    }
    return false;
  }

  /** Moves to a line that must hold so many values. */
  Fields next(String what, int values) throws FormatException {
    if (!tryNext()) {
      throw text.error("the file is cut short: expected " + what);
    }
    // A number after the values means that an earlier count was wrong.
    if (fields.count() < values || (fields.count() > values && fields.isNumber(values))) {
      throw text.error("expected " + what + ", found " + Place.quote(fields.rest(0)));
    }
    return fields;
  }

  int count(String things, int most) throws FormatException {
    String what = "the number of " + things;
    return next(what, 1).whole(0, what, 0, most);
  }

  int index(int field, int size) throws FormatException {
    return fields.whole(field, "an index", 1, size) - 1;
  }

  /** Receives an entry of a vector, while its line is current. */
  interface Target {
    void set(int index, double value) throws FormatException;
  }

  /** Reads a default value and the exceptions to it. */
  void vector(String name, int size, boolean finite, Target target) throws FormatException {
    next("the default for " + name, 1);
    double usual = finite ? fields.finite(0) : fields.number(0);
    for (int i = 0; i < size; i++) {
      target.set(i, usual);
    }
    BitSet seen = new BitSet();
    String what = "an index and a value for " + name;
    for (int left = count("exceptions to " + name, size); left > 0; left--) {
      next(what, 2);
      int index = index(0, size);
      if (seen.get(index)) {
        throw text.error("duplicate entry " + (index + 1) + " for " + name);
      }
      seen.set(index);
      target.set(index, finite ? fields.finite(1) : fields.number(1));
    }
  }

  /** Reads a count and that many entries, with those off the diagonal times a factor. */
  CsrData matrix(String name, int rows, int columns, boolean mirror, double offDiagonal)
      throws FormatException {
    EntryList entries = new EntryList();
    String what = "two indices and a value of " + name;
    for (int left = count("entries of " + name, Limits.ENTRIES); left > 0; left--) {
      next(what, 3);
      int i = index(0, rows);
      int j = index(1, columns);
      entries.add(i, j, fields.finite(2) * (i == j ? 1 : offDiagonal), text.line());
    }
    return entries.compress(rows, columns, mirror, entries.byIndex(text, name));
  }

  /** Reads a count and that many names. Those not given are numbered after the prefix. */
  List<String> names(String things, int size, String prefix) throws FormatException {
    NameTable given = new NameTable();
    int count = count("names of " + things, size);
    int[] position = new int[count == 0 ? 0 : size];
    for (int k = 1; k <= count; k++) {
      next("an index and a name", 2);
      int index = index(0, size);
      if (position[index] != 0 || given.add(fields, 1) != k - 1) {
        throw text.error("duplicate name or index: " + Place.quote(fields.rest(0)));
      }
      position[index] = k;
    }
    List<String> texts = given.names();
    NameTable all = new NameTable();
    for (int i = 0; i < position.length; i++) {
      all.add(position[i] > 0 ? texts.get(position[i] - 1) : given.unused(prefix + (i + 1)));
    }
    return all.names();
  }
}
