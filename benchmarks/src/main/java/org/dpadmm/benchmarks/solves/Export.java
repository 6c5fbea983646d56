package org.dpadmm.benchmarks.solves;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.dpadmm.Problem;
import org.dpadmm.formats.ProblemFiles;
import org.dpadmm.internal.model.Model;
import org.dpadmm.spi.CsrData;
import org.dpadmm.spi.MatrixData;

/** Writes a generated QP as a problem file, or into a folder as the arrays that the peers read. */
final class Export {
  private Export() {}

  /** Takes family:size and a file or an existing folder. */
  public static void main(String[] args) throws IOException {
    Problem problem = Exchange.problem(args[0]);
    Path target = Path.of(args[1]);
    if (Files.isDirectory(target)) {
      writeArrays(problem.model(), target);
    } else {
      ProblemFiles.write(problem, target);
    }
  }

  private static void writeArrays(Model model, Path folder) throws IOException {
    if (!model.isQp()) {
      throw new IllegalArgumentException("only a QP has these arrays");
    }
    writeMatrix(model.f().hessian(), folder, "hessian");
    writeMatrix(model.rows().matrix().explicit(), folder, "matrix");
    Exchange.write(folder.resolve("linear"), model.f().linear());
    Exchange.write(folder.resolve("lower"), model.h().lower());
    Exchange.write(folder.resolve("upper"), model.h().upper());
    Exchange.write(folder.resolve("row_lower"), model.rows().lower());
    Exchange.write(folder.resolve("row_upper"), model.rows().upper());
    Exchange.write(
        folder.resolve("scalars"), new double[] {model.f().constant(), model.f().sense()});
  }

  private static void writeMatrix(MatrixData data, Path folder, String name) throws IOException {
    int[] start = new int[data.rows() + 1];
    int[] column = new int[data.value().length];
    if (data instanceof CsrData sparse) {
      start = sparse.rowStart();
      column = sparse.column();
    } else {
      Arrays.setAll(start, i -> i * data.columns());
      Arrays.setAll(column, k -> k % data.columns());
    }
    Exchange.write(folder.resolve(name + ".start"), start);
    Exchange.write(folder.resolve(name + ".column"), column);
    Exchange.write(folder.resolve(name + ".value"), data.value());
  }
}
