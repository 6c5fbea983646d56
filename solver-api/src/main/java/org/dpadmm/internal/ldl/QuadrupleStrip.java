package org.dpadmm.internal.ldl;

/** A strip of four columns. */
final class QuadrupleStrip extends Strip {
  QuadrupleStrip(Panels panels, FactorValues values, Front front, Pivots pivots) {
    super(panels, values, front, pivots);
  }

  @Override
  public void factor(int column, int[] slot, int top, int end) {
    int corner = diagonalAt[column];
    double[] v = value;
    int a = slot[top] * front.stride;
    int b = slot[top + 1] * front.stride;
    int c = slot[top + 2] * front.stride;
    int d = slot[top + 3] * front.stride;
    double overA = invert(column, slot[top], 0, 0);

    double x = v[corner + 4] + front.take(a + slot[top + 1]);
    double ba = x * overA;
    v[corner + 4] = ba;
    double overB = invert(column + 1, slot[top + 1], ba * x, Math.abs(ba * x));

    x = v[corner + 8] + front.take(a + slot[top + 2]);
    double y = v[corner + 9] + front.take(b + slot[top + 2]) - x * ba;
    double ca = x * overA;
    double cb = y * overB;
    v[corner + 8] = ca;
    v[corner + 9] = cb;
    double size = Math.abs(ca * x) + Math.abs(cb * y);
    double overC = invert(column + 2, slot[top + 2], ca * x + cb * y, size);

    x = v[corner + 12] + front.take(a + slot[top + 3]);
    y = v[corner + 13] + front.take(b + slot[top + 3]) - x * ba;
    double z = v[corner + 14] + front.take(c + slot[top + 3]) - x * ca - y * cb;
    double da = x * overA;
    double db = y * overB;
    double dc = z * overC;
    v[corner + 12] = da;
    v[corner + 13] = db;
    v[corner + 14] = dc;
    size = Math.abs(da * x) + Math.abs(db * y) + Math.abs(dc * z);
    double overD = invert(column + 3, slot[top + 3], da * x + db * y + dc * z, size);

    int offset = corner - 4 * top;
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

  @Override
  public void subtract(int column, int[] slot, int top, int end, int from, int to) {
    int offset = diagonalAt[column] - 4 * top;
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
    int q = offset + 4 * j;
    double s0 = v[q] * pivot[column];
    double s1 = v[q + 1] * pivot[column + 1];
    double s2 = v[q + 2] * pivot[column + 2];
    double s3 = v[q + 3] * pivot[column + 3];
    double t0 = v[q + 4] * pivot[column];
    double t1 = v[q + 5] * pivot[column + 1];
    double t2 = v[q + 6] * pivot[column + 2];
    double t3 = v[q + 7] * pivot[column + 3];
    front.magnitude[slot[j]] += size(s0, s1, s2, s3, q);
    front.magnitude[slot[j + 1]] += size(t0, t1, t2, t3, q + 4);
    int left = slot[j] * front.stride;
    int right = slot[j + 1] * front.stride;
    sum[left + slot[j]] -= dot(s0, s1, s2, s3, q);
    for (int p = j + 1; p < end; p++) {
      double x = v[offset + 4 * p];
      double y = v[offset + 4 * p + 1];
      double z = v[offset + 4 * p + 2];
      double w = v[offset + 4 * p + 3];
      sum[left + slot[p]] -= (s0 * x + s1 * y) + (s2 * z + s3 * w);
      sum[right + slot[p]] -= (t0 * x + t1 * y) + (t2 * z + t3 * w);
    }
  }

  private void subtractFromLast(int column, int offset, int[] slot, int j, int end) {
    double[] v = value;
    int q = offset + 4 * j;
    double s0 = v[q] * pivot[column];
    double s1 = v[q + 1] * pivot[column + 1];
    double s2 = v[q + 2] * pivot[column + 2];
    double s3 = v[q + 3] * pivot[column + 3];
    front.magnitude[slot[j]] += size(s0, s1, s2, s3, q);
    int left = slot[j] * front.stride;
    for (int p = j; p < end; p++) {
      front.sum[left + slot[p]] -= dot(s0, s1, s2, s3, offset + 4 * p);
    }
  }

  private double dot(double s0, double s1, double s2, double s3, int at) {
    double[] v = value;
    return (s0 * v[at] + s1 * v[at + 1]) + (s2 * v[at + 2] + s3 * v[at + 3]);
  }

  private double size(double s0, double s1, double s2, double s3, int at) {
    double[] v = value;
    return (Math.abs(s0 * v[at]) + Math.abs(s1 * v[at + 1]))
        + (Math.abs(s2 * v[at + 2]) + Math.abs(s3 * v[at + 3]));
  }
}
