package org.cleave.engine.internal.checkpoint;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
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
import java.util.Arrays;
import java.util.zip.CRC32;
import java.util.zip.CheckedOutputStream;
import org.cleave.engine.CheckpointException;
import org.cleave.engine.spi.Budget;

/** Frames a checkpoint with a mark, a version and a checksum, and replaces its file atomically. */
public final class CheckpointFile {
  private static final byte[] MARK = "CLEAVECP".getBytes(StandardCharsets.US_ASCII);
  private static final int BUFFER_BYTES = 1 << 16;

  private CheckpointFile() {}

  /** Writes beside the file and then renames, so that a failure leaves the last one whole. */
  public static void write(Checkpoint checkpoint, Path file, Budget budget) throws IOException {
    Path partial = file.resolveSibling(file.getFileName() + ".part");
    try {
      try (FileChannel channel =
          FileChannel.open(
              partial,
              StandardOpenOption.CREATE,
              StandardOpenOption.WRITE,
              StandardOpenOption.TRUNCATE_EXISTING)) {
        writeFramed(checkpoint, channel, budget);
        channel.force(true);
      }
      Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(partial);
    }
  }

  private static void writeFramed(Checkpoint checkpoint, FileChannel channel, Budget budget)
      throws IOException {
    CRC32 checksum = new CRC32();
    FieldWriter out =
        new FieldWriter(
            new BufferedOutputStream(
                new CheckedOutputStream(Channels.newOutputStream(channel), checksum),
                BUFFER_BYTES));
    out.write(MARK);
    out.writeInt(Checkpoint.VERSION);
    CheckpointFormat.write(checkpoint, out, budget);
    out.flush();
    out.writeInt((int) checksum.getValue());
    out.flush();
  }

  /**
   * Reads a file whose checksum holds.
   *
   * @throws CheckpointException if it cannot be read, or is no whole checkpoint of a known version
   */
  public static Checkpoint read(Path file, Budget budget) {
    try {
      long size = Files.size(file);
      try (DataInputStream in = open(file)) {
        if (!Arrays.equals(in.readNBytes(MARK.length), MARK)) {
          throw refusal(file, "this is not a Cleave checkpoint");
        } else if (!checksumHolds(file, size, budget)) {
          throw refusal(file, "the checkpoint is damaged or cut short; solve from the start");
        }
        int version = in.readInt();
        if (version < 1 || version > Checkpoint.VERSION) {
          throw refusal(file, "the checkpoint has version " + version + "; use a newer Cleave");
        }
        return CheckpointFormat.read(new FieldReader(in, size), version, budget);
      }
    } catch (IOException e) {
      throw refusal(file, "cannot read the checkpoint: " + reasonOf(e));
    }
  }

  /** Returns whether writing here would destroy something other than a checkpoint. */
  public static boolean isForeign(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] start = in.readNBytes(MARK.length);
      return start.length > 0 && !Arrays.equals(start, MARK);
    } catch (IOException absent) {
      return false;
    }
  }

  public static CheckpointException refusal(Path file, String why) {
    return new CheckpointException(file + ": " + why);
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

  private static boolean checksumHolds(Path file, long size, Budget budget) throws IOException {
    CRC32 checksum = new CRC32();
    try (DataInputStream in = open(file)) {
      byte[] block = new byte[BUFFER_BYTES];
      for (long left = size - Integer.BYTES; left > 0; left -= block.length) {
        budget.check();
        int length = (int) Math.min(left, block.length);
        in.readFully(block, 0, length);
        checksum.update(block, 0, length);
      }
      return in.readInt() == (int) checksum.getValue();
    }
  }

  private static DataInputStream open(Path file) throws IOException {
    return new DataInputStream(new BufferedInputStream(Files.newInputStream(file), BUFFER_BYTES));
  }
}
