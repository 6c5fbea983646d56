package org.dpadmm.formats.internal.arrays;

import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Consumer;
import org.dpadmm.formats.FormatException;
import org.dpadmm.formats.internal.io.Input;
import org.dpadmm.formats.internal.io.Limits;
import org.dpadmm.formats.internal.io.Place;
import org.dpadmm.formats.internal.io.Text;
import org.dpadmm.spi.DenseData;
import org.dpadmm.spi.MatrixData;
import org.jspecify.annotations.Nullable;

/** Reads a matrix or a vector from a Matrix Market, .npy or CSV file, told apart by content. */
public final class ArrayFiles {
  private ArrayFiles() {}

  /** Reads an array of the wanted shape. */
  public static MatrixData read(Path file, Wanted wanted, @Nullable Consumer<String> warnings)
      throws FormatException {
    try (Input input = Input.open(file, warnings)) {
      String extension = Input.extension(input.name());
      if (input.startsWith(NpyReader.MAGIC) || extension.equals("npy")) {
        return NpyReader.read(input, wanted);
      }
      Text text = new Text(input);
      boolean market = text.head(256).toUpperCase(Locale.ROOT).contains("%MATRIXMARKET");
      return market || extension.equals("mtx")
          ? MatrixMarketReader.read(text, wanted)
          : CsvReader.read(text, wanted);
    }
  }

  /** Refuses a dense array that could not be held. */
  static int cells(Place place, long rows, long columns) throws FormatException {
    String what = "a dense array of " + rows + " by " + columns;
    if (rows * columns > Limits.ENTRIES) {
      throw place.error(what + " is past the limit of " + Limits.ENTRIES + " entries");
    }
    place.requireHeap(what, rows * columns * Double.BYTES);
    return (int) (rows * columns);
  }

  /** A matrix from its entries, column after column. */
  static DenseData fromColumns(int rows, int columns, double[] byColumn) {
    double[] byRow = Math.min(rows, columns) <= 1 ? byColumn : new double[byColumn.length];
    for (int k = 0; k < byColumn.length; k++) {
      byRow[k % rows * columns + k / rows] = byColumn[k];
    }
    return new DenseData(rows, columns, byRow, false);
  }
}
