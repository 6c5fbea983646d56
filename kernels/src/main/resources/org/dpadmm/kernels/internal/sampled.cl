// The two products of a factorisation over observed entries.

// `lanes` neighbours share an entry, so that they read along the two factor rows.
KERNEL void sampledProduct(int n, int rank, int lanes, GLOBAL const int* row,
                           GLOBAL const int* column, IN(u), IN(v), OUT(out)) {
  SHARED double shared[REDUCTION_SPACE(1)];
  int lane = THREAD & (lanes - 1);
  Wide end = (Wide)n * (GROUP + 1) / GROUPS;
  for (Wide first = (Wide)n * GROUP / GROUPS; first < end; first += THREADS / lanes) {
    Wide k = first + THREAD / lanes;
    double sum = 0;
    if (k < end) {
      for (int r = lane; r < rank; r += lanes) {
        sum += V(u)[(Wide)row[k] * rank + r] * V(v)[(Wide)column[k] * rank + r];
      }
    }
    sum = sumLanes(sum, lanes, shared);
    if (k < end && lane == 0) {
      V(out)[k] = sum;
    }
  }
}

// One thread for each of the n entries of out. The transpose finds its values through `order`.
KERNEL void addSampled(int n, int rank, GLOBAL const int* rowStart, GLOBAL const int* column,
                       int reordered, GLOBAL const int* order, IN(values), IN(factor), OUT(out)) {
  FOR_EACH(at, n) {
    int row = (int)at / rank;
    int r = (int)at - row * rank;
    double sum = V(out)[at];
    for (int k = rowStart[row]; k < rowStart[row + 1]; k++) {
      sum += V(values)[reordered ? order[k] : k] * V(factor)[(Wide)column[k] * rank + r];
    }
    V(out)[at] = sum;
  }
}
