package org.dpadmm.examples;

import java.util.Arrays;
import java.util.Random;

/** Repeatable normal data for the examples. */
final class Gaussian {
  private final Random random;

  Gaussian(long seed) {
    random = new Random(seed);
  }

  double[] vector(int size, double mean, double deviation) {
    double[] values = new double[size];
    Arrays.setAll(values, i -> mean + deviation * random.nextGaussian());
    return values;
  }

  double[][] rows(int rows, int columns, double deviation) {
    double[][] values = new double[rows][];
    Arrays.setAll(values, i -> vector(columns, 0, deviation));
    return values;
  }
}
