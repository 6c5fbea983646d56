package org.dpadmm.internal.ldl;

/**
 * Subtracts L D Lᵀ over a finished strip from a front, in scalar code. Row p of the strip has the
 * slot {@code slot[p]}, and its values start at {@code offset + width * p}. The columns that change
 * are those of the rows from top to bottom. They go in pairs, which share each row's loads.
 */
final class StripUpdate {
  private final double[] value;
  private final double[] pivot;
  private final Front front;

  StripUpdate(FactorValues values, Front front) {
    value = values.value();
    pivot = values.pivot();
    this.front = front;
  }

  void one(int column, int offset, int[] slot, int top, int bottom, int end) {
    double[] v = value;
    double[] sum = front.sum;
    for (int j = top; j < bottom; j += 2) {
      int left = slot[j] * front.stride;
      double s = v[offset + j] * pivot[column];
      double square = s * v[offset + j];
      front.magnitude[slot[j]] += Math.abs(square);
      sum[left + slot[j]] -= square;
      if (j + 1 == bottom) {
        for (int p = bottom; p < end; p++) {
          sum[left + slot[p]] -= s * v[offset + p];
        }
        return;
      }
      int right = slot[j + 1] * front.stride;
      double t = v[offset + j + 1] * pivot[column];
      front.magnitude[slot[j + 1]] += Math.abs(t * v[offset + j + 1]);
      for (int p = j + 1; p < end; p++) {
        double x = v[offset + p];
        sum[left + slot[p]] -= s * x;
        sum[right + slot[p]] -= t * x;
      }
    }
  }

  void two(int column, int offset, int[] slot, int top, int bottom, int end) {
    double[] v = value;
    double[] sum = front.sum;
    for (int j = top; j < bottom; j += 2) {
      int left = slot[j] * front.stride;
      int q = offset + 2 * j;
      double s0 = v[q] * pivot[column];
      double s1 = v[q + 1] * pivot[column + 1];
      front.magnitude[slot[j]] += Math.abs(s0 * v[q]) + Math.abs(s1 * v[q + 1]);
      sum[left + slot[j]] -= s0 * v[q] + s1 * v[q + 1];
      if (j + 1 == bottom) {
        for (int p = bottom; p < end; p++) {
          sum[left + slot[p]] -= s0 * v[offset + 2 * p] + s1 * v[offset + 2 * p + 1];
        }
        return;
      }
      int right = slot[j + 1] * front.stride;
      double t0 = v[q + 2] * pivot[column];
      double t1 = v[q + 3] * pivot[column + 1];
      front.magnitude[slot[j + 1]] += Math.abs(t0 * v[q + 2]) + Math.abs(t1 * v[q + 3]);
      for (int p = j + 1; p < end; p++) {
        double x = v[offset + 2 * p];
        double y = v[offset + 2 * p + 1];
        sum[left + slot[p]] -= s0 * x + s1 * y;
        sum[right + slot[p]] -= t0 * x + t1 * y;
      }
    }
  }

  void four(int column, int offset, int[] slot, int top, int bottom, int end) {
    double[] v = value;
    double[] sum = front.sum;
    for (int j = top; j < bottom; j += 2) {
      int left = slot[j] * front.stride;
      int q = offset + 4 * j;
      double s0 = v[q] * pivot[column];
      double s1 = v[q + 1] * pivot[column + 1];
      double s2 = v[q + 2] * pivot[column + 2];
      double s3 = v[q + 3] * pivot[column + 3];
      front.magnitude[slot[j]] += size(s0, s1, s2, s3, q);
      sum[left + slot[j]] -= dot(s0, s1, s2, s3, q);
      if (j + 1 == bottom) {
        for (int p = bottom; p < end; p++) {
          sum[left + slot[p]] -= dot(s0, s1, s2, s3, offset + 4 * p);
        }
        return;
      }
      int right = slot[j + 1] * front.stride;
      double t0 = v[q + 4] * pivot[column];
      double t1 = v[q + 5] * pivot[column + 1];
      double t2 = v[q + 6] * pivot[column + 2];
      double t3 = v[q + 7] * pivot[column + 3];
      front.magnitude[slot[j + 1]] += size(t0, t1, t2, t3, q + 4);
      for (int p = j + 1; p < end; p++) {
        int at = offset + 4 * p;
        double x = v[at];
        double y = v[at + 1];
        double z = v[at + 2];
        double w = v[at + 3];
        int row = slot[p];
        sum[left + row] -= (s0 * x + s1 * y) + (s2 * z + s3 * w);
        sum[right + row] -= (t0 * x + t1 * y) + (t2 * z + t3 * w);
      }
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
