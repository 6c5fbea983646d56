package org.dpadmm.backend.cpu;

import static org.dpadmm.backend.cpu.SimdLanes.all;
import static org.dpadmm.backend.cpu.SimdLanes.load;
import static org.dpadmm.backend.cpu.SimdLanes.total;
import static org.dpadmm.backend.cpu.Sums.LANES;

import jdk.incubator.vector.DoubleVector;

/** {@link DenseLoops} four columns at a time. */
final class SimdDenseLoops extends DenseLoops implements Simd.Twin {
  private final double[] zeros = new double[2 * Simd.TOY_SIZE + 4 * STRIP];

  @Override
  public void rehearse() {
    addDots(zeros, 0, 1, Simd.TOY_SIZE, zeros, 0, zeros, 0);
    addRows(zeros, 0, 1, Simd.TOY_SIZE, zeros, 0, zeros, 0);
    addBoth(zeros, 1, Simd.TOY_SIZE, zeros, 0, zeros, 0);
  }

  @Override
  void addDots(
      double[] m, int at, int stride, int length, double[] x, int xAt, double[] y, int yAt) {
    int at1 = at + stride;
    int at2 = at1 + stride;
    int at3 = at2 + stride;
    DoubleVector first = all(0);
    DoubleVector second = first;
    DoubleVector third = first;
    DoubleVector fourth = first;
    for (int j = 0; j < length; j += LANES) {
      DoubleVector factor = load(x, xAt + j);
      first = first.add(load(m, at + j).mul(factor));
      second = second.add(load(m, at1 + j).mul(factor));
      third = third.add(load(m, at2 + j).mul(factor));
      fourth = fourth.add(load(m, at3 + j).mul(factor));
    }
    y[yAt] += total(first);
    y[yAt + 1] += total(second);
    y[yAt + 2] += total(third);
    y[yAt + 3] += total(fourth);
  }

  @Override
  void addRows(
      double[] m, int at, int stride, int length, double[] x, int xAt, double[] y, int yAt) {
    int at1 = at + stride;
    int at2 = at1 + stride;
    int at3 = at2 + stride;
    DoubleVector x0 = all(x[xAt]);
    DoubleVector x1 = all(x[xAt + 1]);
    DoubleVector x2 = all(x[xAt + 2]);
    DoubleVector x3 = all(x[xAt + 3]);
    for (int j = 0; j < length; j += LANES) {
      DoubleVector upper = load(m, at + j).mul(x0).add(load(m, at1 + j).mul(x1));
      DoubleVector lower = load(m, at2 + j).mul(x2).add(load(m, at3 + j).mul(x3));
      load(y, yAt + j).add(upper.add(lower)).intoArray(y, yAt + j);
    }
  }

  @Override
  void addBoth(double[] m, int stride, int length, double[] x, int xAt, double[] y, int yAt) {
    int at = length * stride;
    int at1 = at + stride;
    int at2 = at1 + stride;
    int at3 = at2 + stride;
    DoubleVector x0 = all(x[xAt + length]);
    DoubleVector x1 = all(x[xAt + length + 1]);
    DoubleVector x2 = all(x[xAt + length + 2]);
    DoubleVector x3 = all(x[xAt + length + 3]);
    DoubleVector first = all(0);
    DoubleVector second = first;
    DoubleVector third = first;
    DoubleVector fourth = first;
    for (int j = 0; j < length; j += LANES) {
      DoubleVector factor = load(x, xAt + j);
      DoubleVector m0 = load(m, at + j);
      DoubleVector m1 = load(m, at1 + j);
      DoubleVector m2 = load(m, at2 + j);
      DoubleVector m3 = load(m, at3 + j);
      first = first.add(m0.mul(factor));
      second = second.add(m1.mul(factor));
      third = third.add(m2.mul(factor));
      fourth = fourth.add(m3.mul(factor));
      DoubleVector mirrored = m0.mul(x0).add(m1.mul(x1)).add(m2.mul(x2).add(m3.mul(x3)));
      load(y, yAt + j).add(mirrored).intoArray(y, yAt + j);
    }
    y[yAt + length] += total(first);
    y[yAt + length + 1] += total(second);
    y[yAt + length + 2] += total(third);
    y[yAt + length + 3] += total(fourth);
  }
}
