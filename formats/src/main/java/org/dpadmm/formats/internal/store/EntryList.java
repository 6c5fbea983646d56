package org.dpadmm.formats.internal.store;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.dpadmm.formats.FormatException;
import org.dpadmm.formats.internal.io.Limits;
import org.dpadmm.formats.internal.io.Text;
import org.dpadmm.internal.model.Checks;
import org.dpadmm.internal.model.Matrices;
import org.dpadmm.spi.CsrData;
import org.jspecify.annotations.Nullable;

/** A matrix's entries with the lines that gave them, in chunks so that growing copies nothing. */
public final class EntryList {
  private static final int CHUNK = 1 << 12;

  /** Row, column and line of each entry. */
  private final List<int[]> places = new ArrayList<>();

  private final List<double[]> values = new ArrayList<>();
  private int[] lastPlaces = new int[0];
  private double[] lastValues = new double[0];
  private int size;

  /** Words the error for two entries at one place. */
  public interface Repeats {
    /** The error, given the positions of the two in the list. */
    FormatException refuse(int first, int second);
  }

  /** Appends an entry. */
  public void add(int row, int column, double value, int line) {
    int at = size % CHUNK;
    if (at == 0) {
      if (size >= Limits.ENTRIES) {
        throw Checks.invalid("a matrix has more than the limit of %d entries", Limits.ENTRIES);
      }
      lastPlaces = new int[3 * CHUNK];
      lastValues = new double[CHUNK];
      places.add(lastPlaces);
      values.add(lastValues);
    }
    lastPlaces[3 * at] = row;
    lastPlaces[3 * at + 1] = column;
    lastPlaces[3 * at + 2] = line;
    lastValues[at] = value;
    size++;
  }

  /** The number of entries. */
  public int size() {
    return size;
  }

  /** An entry's row. */
  public int row(int entry) {
    return places.get(entry / CHUNK)[3 * (entry % CHUNK)];
  }

  /** An entry's column. */
  public int column(int entry) {
    return places.get(entry / CHUNK)[3 * (entry % CHUNK) + 1];
  }

  /** The line that gave an entry. */
  public int line(int entry) {
    return places.get(entry / CHUNK)[3 * (entry % CHUNK) + 2];
  }

  /** An entry's value. */
  public double value(int entry) {
    return values.get(entry / CHUNK)[entry % CHUNK];
  }

  /** Divides the entries from this one on. */
  public void divideFrom(int first, double divisor) {
    for (int entry = first; entry < size; entry++) {
      values.get(entry / CHUNK)[entry % CHUNK] /= divisor;
    }
  }

  /**
   * The matrix.
   *
   * @param mirror whether each entry off the diagonal stands for its mirror image too
   * @param repeats null to sum the entries at one place
   */
  public CsrData compress(int rows, int columns, boolean mirror, @Nullable Repeats repeats)
      throws FormatException {
    Assembly assembly = new Assembly(rows, new Replay(mirror));
    int i = assembly.repeatedRow();
    if (repeats != null && i >= 0) {
      int first = next(0, i, assembly.repeatedColumn(), mirror);
      throw repeats.refuse(first, next(first + 1, i, assembly.repeatedColumn(), mirror));
    }
    return assembly.matrix(columns, mirror);
  }

  /** Refuses repeats in a format whose indices count from 1. */
  public Repeats byIndex(Text text, String matrix) {
    return (first, second) ->
        text.place(line(second))
            .error(
                String.format(
                    Locale.ROOT,
                    "duplicate entry (%d, %d) of %s, %s on line %d",
                    row(second) + 1,
                    column(second) + 1,
                    matrix,
                    row(first) == row(second)
                        ? "first given"
                        : "of which one triangle is stored: its mirror is",
                    line(first)));
  }

  private int next(int from, int i, int j, boolean mirror) {
    int k = from;
    while (!(row(k) == i && column(k) == j) && !(mirror && row(k) == j && column(k) == i)) {
      k++;
    }
    return k;
  }

  private final class Replay implements Assembly.Source {
    private final boolean mirror;

    Replay(boolean mirror) {
      this.mirror = mirror;
    }

    @Override
    public void forEach(Matrices.Visitor visitor) {
      for (int chunk = 0; chunk < places.size(); chunk++) {
        visit(places.get(chunk), values.get(chunk), Math.min(CHUNK, size - chunk * CHUNK), visitor);
      }
    }

    private void visit(int[] place, double[] value, int count, Matrices.Visitor visitor) {
      for (int k = 0; k < count; k++) {
        visitor.visit(place[3 * k], place[3 * k + 1], value[k]);
        if (mirror && place[3 * k] != place[3 * k + 1]) {
          visitor.visit(place[3 * k + 1], place[3 * k], value[k]);
        }
      }
    }
  }
}
