// Products with compressed rows. The transposed product runs on a stored transpose.

// In the order of Entries.java.
enum { ENTRIES_PLAIN, ENTRIES_ABSOLUTE, ENTRIES_SQUARED };

FUNCTION double entryAs(int entries, double value) {
  return entries == ENTRIES_PLAIN ? value
                                  : entries == ENTRIES_ABSOLUTE ? fabs(value) : value * value;
}

// With beta = 0 the old value is not read.
FUNCTION void accumulate(double sum, double beta, GLOBAL double* y) {
  *y = beta == 0 ? sum : sum + beta * *y;
}

FUNCTION double sparseDot(int entries, Wide from, Wide to, int stride, GLOBAL const int* column,
                          GLOBAL const double* value, GLOBAL const double* x) {
  double sum = 0;
  for (Wide k = from; k < to; k += stride) {
    sum += entryAs(entries, value[k]) * x[column[k]];
  }
  return sum;
}

// The work-group loads the rows' products side by side, then each row is added up by one thread or,
// where rows are few, by several.
FUNCTION void streamRows(int entries, int rows, GLOBAL const int* rowStart,
                         GLOBAL const int* column, GLOBAL const double* value,
                         GLOBAL const double* x, double beta, GLOBAL double* y, LOCAL double* tile,
                         LOCAL double* shared) {
  int first = rowStart[0];
  for (int k = THREAD; k < rowStart[rows] - first; k += THREADS) {
    tile[k] = entryAs(entries, value[first + k]) * x[column[first + k]];
  }
  BARRIER();
  int lanes = 1;
  while (2 * lanes * rows <= THREADS) {
    lanes *= 2;
  }
  int row = THREAD / lanes;
  int lane = THREAD & (lanes - 1);
  double sum = 0;
  if (row < rows) {
    for (int k = rowStart[row] - first + lane; k < rowStart[row + 1] - first; k += lanes) {
      sum += tile[k];
    }
  }
  sum = sumLanes(sum, lanes, shared);
  if (row < rows && lane == 0) {
    accumulate(sum, beta, y + row);
  }
}

FUNCTION void walkRows(int entries, int rows, GLOBAL const int* rowStart, GLOBAL const int* column,
                       GLOBAL const double* value, GLOBAL const double* x, double beta,
                       GLOBAL double* y) {
  for (int row = 0; row < rows; row++) {
    accumulate(sparseDot(entries, rowStart[row], rowStart[row + 1], 1, column, value, x), beta,
               y + row);
  }
}

// Each work-group takes one task of RowTasks.java: a run of short rows, one long row, or a piece of
// a very long one, whose sum it leaves for sumPieces.
KERNEL void sparseProduct(int entries, GLOBAL const int* tasks, GLOBAL const int* rowStart,
                          GLOBAL const int* column, GLOBAL const double* value, IN(x), double beta,
                          OUT(y), GLOBAL double* pieces) {
  SHARED double tile[SERIAL ? 1 : TILE];
  SHARED double shared[REDUCTION_SPACE(1)];
  GLOBAL const int* task = tasks + 4 * (Wide)GROUP;
  int target = task[0];
  int rows = task[1];
  if (rows <= 1) {
    double sum = sparseDot(entries, (Wide)task[2] + THREAD, task[3], THREADS, column, value, V(x));
    sum = sumLanes(sum, THREADS, shared);
    if (THREAD == 0) {
      accumulate(sum, rows == 0 ? 0.0 : beta, (rows == 0 ? pieces : V(y)) + target);
    }
  } else if (!SERIAL) {
    streamRows(entries, rows, rowStart + target, column, value, V(x), beta, V(y) + target, tile,
               shared);
  } else if (entries == ENTRIES_PLAIN) {
    // A constant, so that the usual product has no test in its loop.
    walkRows(ENTRIES_PLAIN, rows, rowStart + target, column, value, V(x), beta, V(y) + target);
  } else {
    walkRows(entries, rows, rowStart + target, column, value, V(x), beta, V(y) + target);
  }
}

// Each work-group finishes one very long row, given as its index and the range of its pieces.
KERNEL void sumPieces(GLOBAL const int* splitRows, GLOBAL const double* pieces, double beta,
                      OUT(y)) {
  SHARED double shared[REDUCTION_SPACE(1)];
  GLOBAL const int* split = splitRows + 3 * GROUP;
  double sum = 0;
  for (int k = split[1] + THREAD; k < split[2]; k += THREADS) {
    sum += pieces[k];
  }
  sum = sumLanes(sum, THREADS, shared);
  if (THREAD == 0) {
    accumulate(sum, beta, V(y) + split[0]);
  }
}
