package org.dpadmm.backend.cpu;

import org.dpadmm.spi.DenseData;

/** What a {@link DenseLoop} works on. */
@SuppressWarnings("NullAway.Init") // A product binds the vectors.
final class DenseOperands {
  final double[] matrix;
  final int columns;
  HostVec x;
  HostVec y;

  /** The distance between the rows of a strip. */
  int gap;

  DenseOperands(double[] matrix, int columns) {
    this.matrix = matrix;
    this.columns = columns;
  }

  /** One for each chunk, since chunks add to different vectors. */
  static DenseOperands[] forChunks(DenseData data, int chunks) {
    DenseOperands[] all = new DenseOperands[chunks];
    for (int chunk = 0; chunk < chunks; chunk++) {
      all[chunk] = new DenseOperands(data.value(), data.columns());
    }
    return all;
  }

  DenseOperands bind(HostVec input, HostVec output, int rowGap) {
    gap = rowGap;
    x = input;
    y = output;
    return this;
  }
}
