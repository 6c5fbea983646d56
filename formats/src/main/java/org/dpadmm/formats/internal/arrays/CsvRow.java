package org.dpadmm.formats.internal.arrays;

import java.util.stream.IntStream;
import org.dpadmm.formats.FormatException;
import org.dpadmm.formats.internal.io.Place;
import org.dpadmm.formats.internal.store.Doubles;
import org.jspecify.annotations.Nullable;

/** One line of a CSV file: its values, and what else stood among them. Cells count from 0. */
final class CsvRow {
  final int line;

  /** A value for each cell up to the last that is not empty. Text and gaps are NaN. */
  final Doubles values = new Doubles();

  /** The empty cells at the start. */
  int indent;

  /** The first cell that is not empty, if it is text. */
  @Nullable String label;

  /** What is wrong with the first cell, beyond the label, that holds no value. */
  @Nullable String fault;

  int numbers;
  int texts;

  CsvRow(CsvCells cells, int line, Wanted wanted) throws FormatException {
    this.line = line;
    for (int column = 0; cells.nextCell(); column++) {
      if (!cells.isEmpty()) {
        add(cells, column, wanted);
      }
    }
  }

  /** The first cell that holds a value. */
  int firstValue() {
    return indent + (label == null ? 0 : 1);
  }

  /** Whether the values are 0, 1, 2 and so on, which is how pandas names columns. */
  boolean countsFromZero(int from) {
    return IntStream.range(from, values.size()).allMatch(k -> values.get(k) == k - from);
  }

  private void add(CsvCells cells, int column, Wanted wanted) {
    boolean first = values.size() == 0;
    if (first) {
      indent = column;
    } else if (values.size() < column) {
      blame(values.size(), "the cell is empty");
    }
    while (values.size() < column) {
      values.add(Double.NaN);
    }
    double value = cells.number();
    values.add(value);
    if (!Double.isNaN(value) || cells.isMissing()) {
      numbers++;
      if (!wanted.allows(value)) {
        blame(column, Place.quote(cells.string()) + " is not a finite number");
      }
      return;
    }
    texts++;
    if (first) {
      label = cells.string();
    } else {
      blame(column, notANumber(cells.string()));
    }
  }

  static String notANumber(String cell) {
    boolean grouped = cell.matches("[-+]?\\d{1,3}([,.' ]\\d{3}){1,6}([,.]\\d+)?");
    return Place.quote(cell) + " is not a number" + (grouped ? ". Drop the thousands separators" : "");
  }

  private void blame(int column, String cause) {
    if (fault == null) {
      fault = "column " + (column + 1) + ": " + cause;
    }
  }
}
