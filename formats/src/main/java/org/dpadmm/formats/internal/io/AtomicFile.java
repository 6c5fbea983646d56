package org.dpadmm.formats.internal.io;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Locale;
import java.util.concurrent.ThreadLocalRandom;
import java.util.zip.GZIPOutputStream;
import org.dpadmm.formats.FormatException;
import org.dpadmm.formats.OutputFiles;

/**
 * Replaces a file through a synced temporary one beside it. It uses streams, since a channel
 * refuses to write on an interrupted thread, and an interrupted solve still has a result to save.
 */
public final class AtomicFile {
  private static final int MOST_LINKS = 40;

  private AtomicFile() {}

  /** Fails if {@link #write} could not begin. */
  public static void check(Path file) throws FormatException {
    try {
      Path target = destination(file);
      if (!isStream(target)) {
        Files.delete(createBeside(target));
      }
    } catch (IOException e) {
      throw Failures.at(new Place(file.toString(), 0), "cannot write: ", e);
    }
  }

  /** Writes the file whole or not at all. A pipe or a device is written in place. */
  public static void write(Path file, OutputFiles.Content content) throws FormatException {
    boolean gzip = file.toString().toLowerCase(Locale.ROOT).endsWith(".gz");
    try {
      Path target = destination(file);
      if (isStream(target)) {
        stream(target, content, gzip);
      } else {
        replace(target, content, gzip);
      }
    } catch (IOException e) {
      throw Failures.at(new Place(file.toString(), 0), "cannot write: ", e);
    }
  }

  /** Follows links, even to a file that does not exist yet, and checks what is there. */
  private static Path destination(Path file) throws IOException {
    Path target = file.toAbsolutePath();
    for (int links = 0; Files.isSymbolicLink(target) && !isDescriptor(target); links++) {
      if (links == MOST_LINKS) {
        throw new FileSystemException(null, null, "the symbolic links form a loop");
      }
      target = target.resolveSibling(Files.readSymbolicLink(target));
    }
    if (Files.notExists(target)) {
      return target;
    } else if (Files.readAttributes(target, BasicFileAttributes.class).isDirectory()) {
      throw new FileSystemException(null, null, "this is a directory");
    } else if (!isDescriptor(target) && !Files.isWritable(target)) {
      throw new AccessDeniedException(target.toString());
    }
    return target;
  }

  /** Whether the path names an open descriptor, behind which even a regular file is a stream. */
  private static boolean isDescriptor(Path path) {
    String name = path.toString();
    return name.startsWith("/dev/fd/") || (name.startsWith("/proc/") && name.contains("/fd/"));
  }

  private static boolean isStream(Path target) {
    return Files.exists(target) && (isDescriptor(target) || !Files.isRegularFile(target));
  }

  private static void stream(Path target, OutputFiles.Content content, boolean gzip)
      throws IOException {
    // The process's own descriptor keeps this output in order with what it prints there.
    switch (target.toString()) {
      case "/dev/fd/1", "/proc/self/fd/1" ->
          fill(new FileOutputStream(FileDescriptor.out), content, gzip);
      case "/dev/fd/2", "/proc/self/fd/2" ->
          fill(new FileOutputStream(FileDescriptor.err), content, gzip);
      default -> {
        try (OutputStream out = new FileOutputStream(target.toString(), true)) {
          fill(out, content, gzip);
        }
      }
    }
  }

  private static void replace(Path target, OutputFiles.Content content, boolean gzip)
      throws IOException {
    Path temporary = createBeside(target);
    try {
      try (FileOutputStream out = new FileOutputStream(temporary.toFile())) {
        keepPermissions(target, temporary);
        fill(out, content, gzip);
        out.getFD().sync();
      }
      Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(temporary);
    }
  }

  private static Path createBeside(Path target) throws IOException {
    Path folder = target.getParent();
    if (folder == null || !Files.isDirectory(folder)) {
      throw new FileSystemException(null, null, "there is no directory " + folder);
    }
    String unique = Long.toHexString(ThreadLocalRandom.current().nextLong());
    return Files.createFile(folder.resolve(".dpadmm-" + unique + ".tmp"));
  }

  private static void keepPermissions(Path old, Path replacement) throws IOException {
    PosixFileAttributeView view = Files.getFileAttributeView(old, PosixFileAttributeView.class);
    if (view != null && Files.exists(old)) {
      try {
        Files.setPosixFilePermissions(replacement, view.readAttributes().permissions());
      } catch (FileSystemException ignored) {
        // Some mounts have one mode for all files, and refuse to change it.
      }
    }
  }

  private static void fill(OutputStream out, OutputFiles.Content content, boolean gzip)
      throws IOException {
    try (OutputStream sink = gzip ? new GZIPOutputStream(new Kept(out), 1 << 16) : new Kept(out)) {
      content.writeTo(sink);
    }
  }

  /** Keeps a stream open when its content closes it. */
  private static final class Kept extends FilterOutputStream {
    Kept(OutputStream out) {
      super(out);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      out.write(bytes, offset, length);
    }

    @Override
    public void close() {}
  }
}
