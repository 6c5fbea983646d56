package org.dpadmm.formats.internal.io;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.zip.GZIPInputStream;
import org.dpadmm.formats.FormatException;
import org.jspecify.annotations.Nullable;

/** An open file's bytes, decompressed. It is read once, in order, so a pipe will do. */
public final class Input implements AutoCloseable {
  private static final int LOOK_AHEAD = 64;
  private static final int MOST_WARNINGS = 20;
  private static final int MOST_GZIP_LAYERS = 2;

  private final String name;
  private final @Nullable Consumer<String> warnings;
  private PushbackInputStream stream;
  private int warningCount;
  private long bytesRead;

  private Input(String name, InputStream raw, @Nullable Consumer<String> warnings) {
    this.name = name;
    this.warnings = warnings;
    stream = new Peekable(raw);
  }

  /** Opens a file. Gzip is told by content. */
  public static Input open(Path file, @Nullable Consumer<String> warnings) throws FormatException {
    Place place = new Place(file.toString(), 0);
    if (Files.isDirectory(file)) {
      throw place.error("this is a directory, not a file");
    } else if (!Files.isReadable(file)) {
      throw place.error(Files.notExists(file) ? "no such file" : "cannot read: permission denied");
    }
    Input input = null;
    try {
      // Channels seek, which pipes refuse.
      boolean local = file.getFileSystem().equals(FileSystems.getDefault());
      InputStream raw = local ? new FileInputStream(file.toFile()) : Files.newInputStream(file);
      input = new Input(place.file(), raw, warnings);
      input.unpack();
      return input;
    } catch (IOException e) {
      if (input != null) {
        input.close();
      }
      throw Failures.at(place, "cannot read: ", e);
    }
  }

  /** The extension in lower case, without a final {@code .gz}; perhaps empty. */
  public static String extension(String fileName) {
    String lower = fileName.toLowerCase(Locale.ROOT);
    String bare = lower.endsWith(".gz") ? lower.substring(0, lower.length() - 3) : lower;
    return bare.indexOf('.') < 0 ? "" : bare.substring(bare.lastIndexOf('.') + 1);
  }

  /** The file's name as the user gave it. */
  public String name() {
    return name;
  }

  /** Whether the bytes to come begin with these, given one to a character. */
  public boolean startsWith(String magic) throws FormatException {
    return new String(peek(), StandardCharsets.ISO_8859_1).startsWith(magic);
  }

  /** Fills the array from the offset, and returns the count: less than asked only at the end. */
  public int read(byte[] into, int offset, int length, int line) throws FormatException {
    try {
      int count = stream.readNBytes(into, offset, length);
      bytesRead += count;
      if (bytesRead > Limits.BYTES) {
        throw new Place(name, line).error("the file is over " + (Limits.BYTES >> 30) + " GiB");
      }
      return count;
    } catch (IOException e) {
      throw Failures.at(new Place(name, line), "cannot read: ", e);
    }
  }

  /** Reports something doubtful that does not stop the reading. */
  public void warn(int line, String text) {
    if (warnings != null && warningCount <= MOST_WARNINGS) {
      String said = warningCount++ < MOST_WARNINGS ? text : "further warnings are left out";
      warnings.accept(name + (line > 0 ? ":" + line : "") + ": " + said);
    }
  }

  @Override
  public void close() {
    try {
      stream.close();
    } catch (IOException ignored) {
      // Nothing was written, so nothing is lost.
    }
  }

  byte[] peek() throws FormatException {
    try {
      byte[] head = stream.readNBytes(LOOK_AHEAD);
      stream.unread(head);
      return head;
    } catch (IOException e) {
      throw Failures.at(new Place(name, 0), "cannot read: ", e);
    }
  }

  private void unpack() throws IOException {
    for (int layer = 0; layer < MOST_GZIP_LAYERS && startsWith("\037\213"); layer++) {
      stream = new Peekable(new GZIPInputStream(stream, 1 << 16));
    }
    String[][] archives = {
      {"PK\003\004", "a zip archive or a workbook"},
      {"BZh91AY", "bzip2 data"},
      {"\3757zXZ", "xz data"},
      {"(\265/\375", "zstd data"},
      {"\320\317\021\340", "an Office document"}
    };
    for (String[] archive : archives) {
      if (startsWith(archive[0])) {
        throw new Place(name, 0)
            .error("this is " + archive[1] + ". Unpack or export it: only gzip is read directly");
      }
    }
  }

  private static final class Peekable extends PushbackInputStream {
    Peekable(InputStream in) {
      super(in, LOOK_AHEAD);
    }

    /** Gzip looks for a further member only if bytes are available, which a pipe may deny. */
    @Override
    public int available() {
      return 1;
    }
  }
}
