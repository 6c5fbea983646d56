package org.dpadmm.internal.ldl;

/** A strip of one column. */
final class SingleStrip extends Strip {
  SingleStrip(Panels panels, FactorValues values, Front front, Pivots pivots) {
    super(panels, values, front, pivots);
  }

  @Override
  public void factor(int column, int[] slot, int top, int end) {
    int corner = diagonalAt[column];
    double[] v = value;
    int a = slot[top] * front.stride;
    double inverse = invert(column, slot[top], 0, 0);
    int offset = corner - top;
    for (int p = top + 1; p < end; p++) {
      v[offset + p] = (v[offset + p] + front.take(a + slot[p])) * inverse;
    }
  }

  @Override
  public void subtract(int column, int[] slot, int top, int end, int from, int to) {
    int offset = diagonalAt[column] - top;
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
    int q = offset + j;
    double s = v[q] * pivot[column];
    double t = v[q + 1] * pivot[column];
    front.magnitude[slot[j]] += Math.abs(s * v[q]);
    front.magnitude[slot[j + 1]] += Math.abs(t * v[q + 1]);
    int left = slot[j] * front.stride;
    int right = slot[j + 1] * front.stride;
    sum[left + slot[j]] -= s * v[q];
    for (int p = j + 1; p < end; p++) {
      double x = v[offset + p];
      sum[left + slot[p]] -= s * x;
      sum[right + slot[p]] -= t * x;
    }
  }

  private void subtractFromLast(int column, int offset, int[] slot, int j, int end) {
    double[] v = value;
    int q = offset + j;
    double s = v[q] * pivot[column];
    front.magnitude[slot[j]] += Math.abs(s * v[q]);
    int left = slot[j] * front.stride;
    for (int p = j; p < end; p++) {
      front.sum[left + slot[p]] -= s * v[offset + p];
    }
  }
}
