package org.dpadmm.formats;

import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Immutable choices for reading a problem. */
public final class ReadOptions {
  final @Nullable FileFormat format;
  final boolean mirroredQplib;
  final @Nullable Consumer<String> warnings;

  private ReadOptions(
      @Nullable FileFormat format, boolean mirroredQplib, @Nullable Consumer<String> warnings) {
    this.format = format;
    this.mirroredQplib = mirroredQplib;
    this.warnings = warnings;
  }

  /** Detects the format, follows the official QPLIB convention, and discards warnings. */
  public static ReadOptions defaults() {
    return new ReadOptions(null, false, null);
  }

  /** Reads this format, whatever the file's name and content suggest. */
  public ReadOptions withFormat(FileFormat value) {
    return new ReadOptions(Objects.requireNonNull(value, "format"), mirroredQplib, warnings);
  }

  /**
   * Whether an off-diagonal QPLIB entry (i, j, v) is mirrored and adds v·xᵢxⱼ, as in the CUTEst
   * conversions. In the official library it adds ½·v·xᵢxⱼ.
   */
  public ReadOptions withMirroredQplib(boolean value) {
    return new ReadOptions(format, value, warnings);
  }

  /** Sends each warning, as {@code file:line: text}, to the sink. */
  public ReadOptions withWarnings(Consumer<String> sink) {
    return new ReadOptions(format, mirroredQplib, Objects.requireNonNull(sink, "sink"));
  }
}
