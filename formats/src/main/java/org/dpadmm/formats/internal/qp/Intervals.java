package org.dpadmm.formats.internal.qp;

import java.util.List;
import org.dpadmm.formats.FormatException;
import org.dpadmm.formats.internal.io.Limits;
import org.dpadmm.formats.internal.io.Place;
import org.dpadmm.formats.internal.io.Text;
import org.dpadmm.formats.internal.store.Doubles;
import org.dpadmm.formats.internal.store.Ints;

/** The bounds of variables or of rows, with the line that last set each pair. */
final class Intervals {
  private final Doubles lower = new Doubles();
  private final Doubles upper = new Doubles();
  private final Ints lines = new Ints();

  void add(double low, double high, int line) {
    lower.add(low);
    upper.add(high);
    lines.add(line);
  }

  int size() {
    return lines.size();
  }

  void setLower(int index, double value, int line) {
    lower.set(index, value);
    lines.set(index, line);
  }

  void setUpper(int index, double value, int line) {
    upper.set(index, value);
    lines.set(index, line);
  }

  void locate(int index, int line) {
    lines.set(index, line);
  }

  int line(int index) {
    return lines.get(index);
  }

  double[] lower() {
    return lower.toArray();
  }

  double[] upper() {
    return upper.toArray();
  }

  /** Refuses the first pair that no number lies between. */
  void check(Text text, String kind, List<String> names) throws FormatException {
    for (int i = 0; i < size(); i++) {
      double low = lower.get(i);
      double high = upper.get(i);
      if (!(low <= high && low < Limits.INFINITE_BOUND && high > -Limits.INFINITE_BOUND)) {
        String name = names.isEmpty() ? Integer.toString(i + 1) : Place.quote(names.get(i));
        String cause =
            low > high
                ? "lower bound " + low + " is above upper bound " + high
                : "no finite value lies in [" + low + ", " + high + "]";
        throw text.place(lines.get(i)).error(kind + " " + name + ": " + cause);
      }
    }
  }
}
