package org.dpadmm.benchmarks.kernels;

import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.dpadmm.formats.Families;
import org.dpadmm.internal.model.Model;
import org.dpadmm.spi.CsrData;

/**
 * The two matrices of a QP.
 *
 * @param hessian Q
 * @param rows A
 */
public record Workload(CsrData hessian, CsrData rows) {
  /** Reads FAMILY:SIZE, where the family is {@code banded} or a sparse one of {@link Families}. */
  static Workload named(String name) {
    int colon = name.indexOf(':');
    String family = name.substring(0, colon);
    int size = Integer.parseInt(name.substring(colon + 1));
    if (family.equals("banded")) {
      return new Workload(band(size, size, 3, true), band(size / 2, size, 2, false));
    }
    Model model = Families.generate(family, size, 0).model();
    return new Workload((CsrData) model.f().hessian(), (CsrData) model.rows().matrix().explicit());
  }

  /** Each row holds the columns within {@code reach} of its place on the diagonal. */
  private static CsrData band(int rows, int columns, int reach, boolean symmetric) {
    int[] start = new int[rows + 1];
    int[] column = new int[rows * (2 * reach + 1)];
    double[] value = new double[column.length];
    int k = 0;
    for (int i = 0; i < rows; i++) {
      int centre = i * (columns / rows);
      for (int j = Math.max(0, centre - reach); j <= Math.min(columns - 1, centre + reach); j++) {
        column[k] = j;
        value[k++] = (centre + j) % 7 / 3.5 - 0.9;
      }
      start[i + 1] = k;
    }
    return new CsrData(
        rows, columns, start, Arrays.copyOf(column, k), Arrays.copyOf(value, k), symmetric);
  }

  /**
   * Takes pairs of a workload's name and a file, and writes big-endian integers for SciPy to read:
   * the rows and entries of Q and of A, then the row starts and columns of Q.
   */
  public static void main(String[] args) throws IOException {
    for (int k = 0; k + 1 < args.length; k += 2) {
      named(args[k]).write(Path.of(args[k + 1]));
    }
  }

  private void write(Path file) throws IOException {
    int[] sizes = {hessian.rows(), hessian.value().length, rows.rows(), rows.value().length};
    try (DataOutputStream out =
        new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
      for (int[] part : List.of(sizes, hessian.rowStart(), hessian.column())) {
        for (int number : part) {
          out.writeInt(number);
        }
      }
    }
  }
}
