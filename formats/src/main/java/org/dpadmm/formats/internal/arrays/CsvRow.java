package org.dpadmm.formats.internal.arrays;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.dpadmm.formats.FormatException;
import org.dpadmm.formats.internal.io.Place;
import org.dpadmm.formats.internal.store.Doubles;

/** One line of a CSV file. Cells count from 0. */
final class CsvRow {
  final int line;

  /** The cells that hold a number or a mark for a missing one. */
  final BitSet numeric = new BitSet();

  /** A value for each cell up to the last that is not empty. Text and gaps are NaN. */
  final Doubles values = new Doubles();

  /** The cells that hold text, by column. */
  final Map<Integer, String> texts = new HashMap<>();

  /** The empty cells at the start. */
  int indent;

  CsvRow(CsvCells cells, int line) throws FormatException {
    this.line = line;
    for (int column = 0; cells.nextCell(); column++) {
      if (!cells.isEmpty()) {
        add(cells, column);
      }
    }
  }

  /** Whether the first cell that is not empty holds text. */
  boolean isLabelled() {
    return texts.containsKey(indent);
  }

  /** Whether the numbers are 0, 1, 2 and so on, which is how pandas names columns. */
  boolean countsFromZero() {
    return texts.isEmpty()
        && IntStream.range(indent, values.size()).allMatch(k -> values.get(k) == k - indent);
  }

  /** Says why a cell gives no value. */
  String fault(int column) {
    String cell = texts.get(column);
    String place = "column " + (column + 1) + ": ";
    if (numeric.get(column)) {
      return place
          + "the value is "
          + (Double.isNaN(values.get(column)) ? "missing or NaN" : "not finite");
    } else if (cell == null) {
      return place + (column < values.size() ? "the cell is empty" : "the row ends too soon");
    }
    boolean grouped = cell.matches("[-+]?\\d{1,3}([,.' ]\\d{3}){1,6}([,.]\\d+)?");
    return place
        + Place.quote(cell)
        + " is not a number"
        + (grouped ? ". Drop the thousands separators" : "");
  }

  private void add(CsvCells cells, int column) {
    indent = values.size() == 0 ? column : indent;
    while (values.size() < column) {
      values.add(Double.NaN);
    }
    values.add(cells.number());
    if (!Double.isNaN(values.get(column)) || cells.isMissing()) {
      numeric.set(column);
    } else {
      texts.put(column, cells.string());
    }
  }
}
