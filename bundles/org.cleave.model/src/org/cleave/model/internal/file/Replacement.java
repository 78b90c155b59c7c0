package org.cleave.model.internal.file;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;

/**
 * The next content of a file. It goes to {@code FILE.part}, and takes the file's place in one step
 * when it is committed. Closed before that, it leaves an earlier file as it was. A device or a pipe
 * has nothing to lose, and is written directly.
 */
public final class Replacement implements Closeable {
  private final Path target;
  private final Path partial;
  private final FileChannel channel;

  public Replacement(Path file) throws IOException {
    this(file, Files.exists(file) && !Files.isRegularFile(file));
  }

  private Replacement(Path file, boolean directly) throws IOException {
    if (directly) {
      target = file;
      partial = file;
      channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    } else {
      target = Files.exists(file) ? file.toRealPath() : file;
      partial = target.resolveSibling(target.getFileName() + ".part");
      Files.deleteIfExists(partial);
      channel = FileChannel.open(partial, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
    }
  }

  /** Opens a log, which grows under its own name unless there is an earlier one to lose. */
  public static Replacement ofLog(Path file) throws IOException {
    return new Replacement(file, !Files.isRegularFile(file) || Files.size(file) == 0);
  }

  /** Replaces a file by a text in UTF-8. */
  public static void write(Path file, String text) throws IOException {
    try (Replacement next = new Replacement(file)) {
      next.stream().write(text.getBytes(StandardCharsets.UTF_8));
      next.commit();
    }
  }

  /** Says what went wrong, where the exception's own message is only a path. */
  public static String reasonOf(IOException e) {
    if (e instanceof NoSuchFileException) {
      return "no such file or folder";
    } else if (e instanceof AccessDeniedException) {
      return "permission denied";
    }
    String reason = e instanceof FileSystemException system ? system.getReason() : e.getMessage();
    return reason == null ? e.toString() : reason;
  }

  /** Returns an unbuffered stream, which must stay open until the commit. */
  public OutputStream stream() {
    return Channels.newOutputStream(channel);
  }

  /** Flushes the content to the disk, and puts it in the file's place with the same permissions. */
  public void commit() throws IOException {
    if (partial.equals(target)) {
      return;
    }
    channel.force(true);
    channel.close();
    PosixFileAttributeView posix =
        Files.getFileAttributeView(partial, PosixFileAttributeView.class);
    if (posix != null && Files.exists(target)) {
      posix.setPermissions(Files.getPosixFilePermissions(target));
    }
    Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
  }

  @Override
  public void close() throws IOException {
    channel.close();
    if (!partial.equals(target)) {
      Files.deleteIfExists(partial);
    }
  }
}
