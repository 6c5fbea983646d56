package org.dpadmm.internal.ldl;

/**
 * Finishes strips in scalar code: it adds the front's sums to the matrix's entries, and divides. A
 * strip's rows have the slots from {@code slot[top]} to {@code slot[end]}, and it starts at {@code
 * at} among the values.
 */
final class StripFactoriser {
  private final double[] value;
  private final Front front;
  private final Pivots pivots;

  StripFactoriser(FactorValues values, Front front, Pivots pivots) {
    value = values.value();
    this.front = front;
    this.pivots = pivots;
  }

  void one(int column, int at, int[] slot, int top, int end) {
    double[] v = value;
    int a = slot[top] * front.stride;
    double inverse = invert(column, at, slot[top], 0, 0);
    int offset = at - top;
    for (int p = top + 1; p < end; p++) {
      v[offset + p] = (v[offset + p] + front.take(a + slot[p])) * inverse;
    }
  }

  void two(int column, int at, int[] slot, int top, int end) {
    double[] v = value;
    int a = slot[top] * front.stride;
    int b = slot[top + 1] * front.stride;
    double overA = invert(column, at, slot[top], 0, 0);
    double entry = v[at + 2] + front.take(a + slot[top + 1]);
    double ba = entry * overA;
    v[at + 2] = ba;
    double overB = invert(column + 1, at + 3, slot[top + 1], ba * entry, Math.abs(ba * entry));
    int offset = at - 2 * top;
    for (int p = top + 2; p < end; p++) {
      int q = offset + 2 * p;
      double x = v[q] + front.take(a + slot[p]);
      double y = v[q + 1] + front.take(b + slot[p]) - x * ba;
      v[q] = x * overA;
      v[q + 1] = y * overB;
    }
  }

  void four(int column, int at, int[] slot, int top, int end) {
    double[] v = value;
    int a = slot[top] * front.stride;
    int b = slot[top + 1] * front.stride;
    int c = slot[top + 2] * front.stride;
    int d = slot[top + 3] * front.stride;
    double overA = invert(column, at, slot[top], 0, 0);

    double x = v[at + 4] + front.take(a + slot[top + 1]);
    double ba = x * overA;
    v[at + 4] = ba;
    double overB = invert(column + 1, at + 5, slot[top + 1], ba * x, Math.abs(ba * x));

    x = v[at + 8] + front.take(a + slot[top + 2]);
    double y = v[at + 9] + front.take(b + slot[top + 2]) - x * ba;
    double ca = x * overA;
    double cb = y * overB;
    v[at + 8] = ca;
    v[at + 9] = cb;
    double size = Math.abs(ca * x) + Math.abs(cb * y);
    double overC = invert(column + 2, at + 10, slot[top + 2], ca * x + cb * y, size);

    x = v[at + 12] + front.take(a + slot[top + 3]);
    y = v[at + 13] + front.take(b + slot[top + 3]) - x * ba;
    double z = v[at + 14] + front.take(c + slot[top + 3]) - x * ca - y * cb;
    double da = x * overA;
    double db = y * overB;
    double dc = z * overC;
    v[at + 12] = da;
    v[at + 13] = db;
    v[at + 14] = dc;
    size = Math.abs(da * x) + Math.abs(db * y) + Math.abs(dc * z);
    double overD = invert(column + 3, at + 15, slot[top + 3], da * x + db * y + dc * z, size);

    int offset = at - 4 * top;
    for (int p = top + 4; p < end; p++) {
      int q = offset + 4 * p;
      int row = slot[p];
      x = v[q] + front.take(a + row);
      y = v[q + 1] + front.take(b + row) - x * ba;
      z = v[q + 2] + front.take(c + row) - x * ca - y * cb;
      v[q + 3] = (v[q + 3] + front.take(d + row) - x * da - y * db - z * dc) * overD;
      v[q] = x * overA;
      v[q + 1] = y * overB;
      v[q + 2] = z * overC;
    }
  }

  /** The strip's earlier columns take {@code less} off the pivot, in terms of this summed size. */
  private double invert(int column, int at, int slot, double less, double size) {
    double computed = value[at] + front.take(slot * (front.stride + 1)) - less;
    return pivots.invert(column, slot, computed, Math.abs(value[at]) + size);
  }
}
