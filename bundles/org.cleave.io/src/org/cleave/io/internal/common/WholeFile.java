package org.cleave.io.internal.common;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.SplittableRandom;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;

/** Writes a file whole or not at all, so that a failure leaves an earlier one as it was. */
public final class WholeFile {
  /** What goes into a file. */
  public interface Content {
    void writeTo(Writer out) throws IOException;
  }

  private WholeFile() {}

  /** Writes UTF-8, gzipped if the name says so. */
  public static void write(Path file, Content content) throws IOException {
    if (Files.isDirectory(file)) {
      throw new IOException(file + ": this is a folder, not a file");
    }
    Path target = Files.exists(file) ? file.toRealPath() : file;
    // Files.createTempFile would leave the result readable by its owner alone.
    Path partial =
        target.resolveSibling(".cleave-" + Long.toHexString(new SplittableRandom().nextLong()));
    boolean zipped = !FileBytes.withoutGzipSuffix(file.toString()).equals(file.toString());
    try {
      try (OutputStream bytes = Files.newOutputStream(partial, StandardOpenOption.CREATE_NEW);
          Writer out =
              new BufferedWriter(
                  new OutputStreamWriter(
                      zipped ? new GZIPOutputStream(bytes) : bytes, StandardCharsets.UTF_8))) {
        content.writeTo(out);
      }
      Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw new IOException(file + ": it cannot be written: " + reason(e), e);
    } finally {
      if (Files.exists(partial)) {
        Files.delete(partial);
      }
    }
  }

  private static @Nullable String reason(IOException failure) {
    if (failure instanceof NoSuchFileException) {
      return "there is no such folder";
    }
    if (failure instanceof AccessDeniedException) {
      return "there is no permission";
    }
    return failure instanceof FileSystemException system
        ? system.getReason()
        : failure.getMessage();
  }
}
