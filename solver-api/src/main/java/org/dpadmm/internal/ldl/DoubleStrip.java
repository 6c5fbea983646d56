package org.dpadmm.internal.ldl;

/** A strip of two columns. */
final class DoubleStrip extends Strip {
  DoubleStrip(Panels panels, FactorValues values, Front front, Pivots pivots) {
    super(panels, values, front, pivots);
  }

  @Override
  public void factor(int column, int[] slot, int top, int end) {
    int corner = diagonalAt[column];
    double[] v = value;
    int a = slot[top] * front.stride;
    int b = slot[top + 1] * front.stride;
    double overA = invert(column, slot[top], 0, 0);
    double entry = v[corner + 2] + front.take(a + slot[top + 1]);
    double ba = entry * overA;
    v[corner + 2] = ba;
    double overB = invert(column + 1, slot[top + 1], ba * entry, Math.abs(ba * entry));
    int offset = corner - 2 * top;
    for (int p = top + 2; p < end; p++) {
      int q = offset + 2 * p;
      double x = v[q] + front.take(a + slot[p]);
      double y = v[q + 1] + front.take(b + slot[p]) - x * ba;
      v[q] = x * overA;
      v[q + 1] = y * overB;
    }
  }

  @Override
  public void subtract(int column, int[] slot, int top, int end, int from, int to) {
    int offset = diagonalAt[column] - 2 * top;
    for (int j = from; j < to - 1; j += 2) {
      subtractFromPair(column, offset, slot, j, end);
    }
    if ((to - from) % 2 != 0) {
      subtractFromLast(column, offset, slot, to - 1, end);
    }
  }

  private void subtractFromPair(int column, int offset, int[] slot, int j, int end) {
    double[] v = value;
    double[] sum = front.sum;
    int q = offset + 2 * j;
    double s0 = v[q] * pivot[column];
    double s1 = v[q + 1] * pivot[column + 1];
    double t0 = v[q + 2] * pivot[column];
    double t1 = v[q + 3] * pivot[column + 1];
    front.magnitude[slot[j]] += Math.abs(s0 * v[q]) + Math.abs(s1 * v[q + 1]);
    front.magnitude[slot[j + 1]] += Math.abs(t0 * v[q + 2]) + Math.abs(t1 * v[q + 3]);
    int left = slot[j] * front.stride;
    int right = slot[j + 1] * front.stride;
    sum[left + slot[j]] -= s0 * v[q] + s1 * v[q + 1];
    for (int p = j + 1; p < end; p++) {
      double x = v[offset + 2 * p];
      double y = v[offset + 2 * p + 1];
      sum[left + slot[p]] -= s0 * x + s1 * y;
      sum[right + slot[p]] -= t0 * x + t1 * y;
    }
  }

  private void subtractFromLast(int column, int offset, int[] slot, int j, int end) {
    double[] v = value;
    int q = offset + 2 * j;
    double s0 = v[q] * pivot[column];
    double s1 = v[q + 1] * pivot[column + 1];
    front.magnitude[slot[j]] += Math.abs(s0 * v[q]) + Math.abs(s1 * v[q + 1]);
    int left = slot[j] * front.stride;
    for (int p = j; p < end; p++) {
      front.sum[left + slot[p]] -= s0 * v[offset + 2 * p] + s1 * v[offset + 2 * p + 1];
    }
  }
}
