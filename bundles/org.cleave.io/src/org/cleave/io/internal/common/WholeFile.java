package org.cleave.io.internal.common;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPOutputStream;
import org.cleave.model.internal.file.Replacement;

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
    boolean zipped = !FileBytes.withoutGzipSuffix(file.toString()).equals(file.toString());
    try (Replacement next = new Replacement(file)) {
      OutputStream bytes = zipped ? new GZIPOutputStream(next.stream()) : next.stream();
      Writer out = new BufferedWriter(new OutputStreamWriter(bytes, StandardCharsets.UTF_8));
      content.writeTo(out);
      out.flush();
      if (bytes instanceof GZIPOutputStream gzip) {
        gzip.finish();
      }
      next.commit();
    } catch (IOException e) {
      throw new IOException(file + ": it cannot be written: " + Replacement.reasonOf(e), e);
    }
  }
}
