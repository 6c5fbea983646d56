// Reductions in two stages, each a tree of fixed shape. A kernel reduces `count` scalars at once:
// the first `sums` are added, and the rest are maximised.

#define REDUCTION_SPACE(count) ((count) * (SERIAL ? 1 : MAX_GROUP))

// Magnitudes order as their bits do, with NaN on top, and an integer maximum vectorises.
FUNCTION Wide raisePeak(Wide peak, double value) {
  Wide bits = BITS_OF(value) & 0x7fffffffffffffff;
  return bits > peak ? bits : peak;
}

FUNCTION double join(bool add, double a, double b) { return add ? a + b : larger(a, b); }

// Leaves the work-group's k-th result in shared[k * THREADS].
FUNCTION void foldGroup(const double* values, int count, int sums, LOCAL double* shared) {
  for (int k = 0; k < count; k++) {
    shared[k * THREADS + THREAD] = values[k];
  }
  BARRIER();
  for (int gap = THREADS / 2; gap > 0; gap /= 2) {
    if (THREAD < gap) {
      for (int k = 0; k < count; k++) {
        int at = k * THREADS + THREAD;
        shared[at] = join(k < sums, shared[at], shared[at + gap]);
      }
    }
    BARRIER();
  }
}

// The first stage: each work-group writes its results.
FUNCTION void publish(const double* values, int count, int sums, LOCAL double* shared,
                      GLOBAL double* partial) {
  foldGroup(values, count, sums, shared);
  if (THREAD == 0) {
    for (int k = 0; k < count; k++) {
      partial[k * GROUPS + GROUP] = shared[k * THREADS];
    }
  }
}

// Adds over each run of `lanes` threads, a power of two. The run's first thread gets the sum.
FUNCTION double sumLanes(double value, int lanes, LOCAL double* shared) {
  if (SERIAL) {
    return value;
  }
  shared[THREAD] = value;
  for (int gap = lanes / 2; gap > 0; gap /= 2) {
    BARRIER();
    if ((THREAD & (lanes - 1)) < gap) {
      shared[THREAD] += shared[THREAD + gap];
    }
  }
  double sum = shared[THREAD];
  BARRIER();
  return sum;
}

// The second stage: work-group k folds the partial results of scalar k, which is a maximum if bit k
// of `maxima` is set.
KERNEL void finishReduction(int parts, int maxima, GLOBAL const double* partial,
                            GLOBAL double* result) {
  SHARED double shared[REDUCTION_SPACE(1)];
  bool add = ((maxima >> GROUP) & 1) == 0;
  double value = add ? 0.0 : -POSITIVE_INFINITY;
  for (int part = THREAD; part < parts; part += THREADS) {
    value = join(add, value, partial[GROUP * parts + part]);
  }
  foldGroup(&value, 1, add, shared);
  if (THREAD == 0) {
    result[GROUP] = shared[0];
  }
}

// In the order of Reduction.java.
enum { FOLD_SUM, FOLD_DOT, FOLD_MAX, FOLD_MIN, FOLD_MAX_ABS, FOLD_MAX_ABS_PRODUCT };

// FOLD_MIN yields the largest negated entry.
KERNEL void reduceVectors(int n, int op, IN(a), IN(b), GLOBAL double* partial) {
  SHARED double shared[REDUCTION_SPACE(1)];
  double value = 0;
  if (op == FOLD_SUM) {
    SIMD FOR_EACH(i, n) value += V(a)[i];
  } else if (op == FOLD_DOT) {
    SIMD FOR_EACH(i, n) value += V(a)[i] * V(b)[i];
  } else if (op == FOLD_MAX || op == FOLD_MIN) {
    value = -POSITIVE_INFINITY;
    FOR_EACH(i, n) value = larger(value, op == FOLD_MAX ? V(a)[i] : -V(a)[i]);
  } else {
    Wide peak = 0;
    if (op == FOLD_MAX_ABS) {
      SIMD FOR_EACH(i, n) peak = raisePeak(peak, V(a)[i]);
    } else {
      SIMD FOR_EACH(i, n) peak = raisePeak(peak, V(a)[i] * V(b)[i]);
    }
    value = FROM_BITS(peak);
  }
  publish(&value, 1, op == FOLD_SUM || op == FOLD_DOT, shared, partial);
}
