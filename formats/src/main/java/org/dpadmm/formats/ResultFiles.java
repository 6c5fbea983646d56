package org.dpadmm.formats;

import java.nio.file.Path;
import org.dpadmm.Problem;
import org.dpadmm.Result;
import org.dpadmm.WarmStart;
import org.dpadmm.formats.internal.io.AtomicFile;
import org.dpadmm.formats.internal.io.Input;
import org.dpadmm.formats.internal.io.Text;
import org.dpadmm.formats.internal.json.ResultWriter;
import org.dpadmm.formats.internal.json.WarmStartReader;

/** Writes results and checkpoints, whole or not at all, and resumes from either. */
public final class ResultFiles {
  private ResultFiles() {}

  /** Writes a result as JSON. A number that is not finite is written as null. */
  public static void write(Result result, Path file) throws FormatException {
    AtomicFile.write(file, out -> ResultWriter.result(result, out));
  }

  /** Saves the state of a running solve, as {@link org.dpadmm.Iteration#snapshot} gives it. */
  public static void writeCheckpoint(Problem problem, WarmStart state, Path file)
      throws FormatException {
    AtomicFile.write(file, out -> ResultWriter.checkpoint(problem, state, out));
  }

  /**
   * Reads the point, multipliers and penalties of a result or a checkpoint.
   *
   * @throws FormatException if the file is neither, or its sizes or names are not the problem's
   */
  public static WarmStart readWarmStart(Path file, Problem problem) throws FormatException {
    try (Input input = Input.open(file, null)) {
      return WarmStartReader.read(new Text(input), problem);
    }
  }
}
