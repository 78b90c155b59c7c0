package org.cleave.engine.internal.checkpoint;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.CRC32;
import java.util.zip.CheckedOutputStream;
import org.cleave.engine.Catalog;
import org.cleave.engine.CheckpointException;
import org.cleave.engine.internal.legacy.FirstRelease;
import org.cleave.engine.spi.Budget;
import org.cleave.model.Problem;
import org.cleave.model.internal.file.Replacement;

/** Frames a checkpoint with a mark, a version and a checksum, and replaces its file atomically. */
public final class CheckpointFile {
  private static final byte[] MARK = "CLEAVECP".getBytes(StandardCharsets.US_ASCII);
  private static final int BUFFER_BYTES = 1 << 16;

  private CheckpointFile() {}

  /** Writes the file whole, or else leaves the last one. */
  public static void write(Checkpoint checkpoint, Path file, Budget budget) throws IOException {
    try (Replacement next = new Replacement(file)) {
      writeFramed(checkpoint, next.stream(), budget);
      next.commit();
    }
  }

  /** Copies a file to the first of FILE.1.bak, FILE.2.bak, ... that is free, and returns that. */
  public static Path backUp(Path file) throws IOException {
    for (int number = 1; ; number++) {
      Path backup = file.resolveSibling(file.getFileName() + "." + number + ".bak");
      if (!Files.exists(backup, LinkOption.NOFOLLOW_LINKS)) {
        return Files.copy(file, backup);
      }
    }
  }

  private static void writeFramed(Checkpoint checkpoint, OutputStream stream, Budget budget)
      throws IOException {
    CRC32 checksum = new CRC32();
    FieldWriter out =
        new FieldWriter(
            new BufferedOutputStream(new CheckedOutputStream(stream, checksum), BUFFER_BYTES));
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
  public static Checkpoint read(Path file, Problem problem, Catalog catalog, Budget budget) {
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
        FieldReader fields = new FieldReader(in, size);
        return version == 1
            ? FirstRelease.read(fields, problem, catalog, budget)
            : CheckpointFormat.read(fields, version, budget);
      }
    } catch (IOException e) {
      throw refusal(file, "cannot read the checkpoint: " + Replacement.reasonOf(e));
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

  /** Returns whether there is no such file, or nothing in it. */
  public static boolean isBlank(Path file) {
    try {
      return Files.size(file) == 0;
    } catch (IOException e) {
      return e instanceof NoSuchFileException;
    }
  }

  public static CheckpointException refusal(Path file, String why) {
    return new CheckpointException(file + ": " + why);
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
