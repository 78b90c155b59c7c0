package org.cleave.io.internal.common;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/** Loads a file, unzipping it if its first bytes say so. */
public final class FileBytes {
  private static final int CHUNK = 1 << 16;
  private static final String GZIP_SUFFIX = ".gz";

  private interface Loader {
    byte[] load(InputStream in) throws IOException;
  }

  private FileBytes() {}

  public static byte[] of(Path file, Reading reading) {
    return open(file, in -> drain(file, in, reading));
  }

  /** Returns the start of a file: enough for any header. */
  public static byte[] head(Path file) {
    return open(file, in -> in.readNBytes(CHUNK));
  }

  private static byte[] open(Path file, Loader loader) {
    String name = file.toString();
    if (Files.isDirectory(file)) {
      throw new Fault(name, "this is a folder, not a file");
    }
    try (PushbackInputStream in = new PushbackInputStream(Files.newInputStream(file), 2)) {
      byte[] magic = in.readNBytes(2);
      in.unread(magic);
      if (magic.length < 2 || magic[0] != 0x1f || magic[1] != (byte) 0x8b) {
        return loader.load(in);
      }
      try (InputStream unzipped = new GZIPInputStream(in, CHUNK)) {
        return loader.load(unzipped);
      }
    } catch (NoSuchFileException e) {
      throw new Fault(name, "there is no such file");
    } catch (AccessDeniedException e) {
      throw new Fault(name, "there is no permission to read it");
    } catch (EOFException | ZipException e) {
      throw new Fault(name, "the gzip data is damaged or cut short");
    } catch (IOException e) {
      throw new Fault(name, "it cannot be read: " + e.getMessage());
    }
  }

  public static String withoutGzipSuffix(String fileName) {
    int stem = fileName.length() - GZIP_SUFFIX.length();
    boolean zipped = fileName.regionMatches(true, stem, GZIP_SUFFIX, 0, GZIP_SUFFIX.length());
    return zipped ? fileName.substring(0, stem) : fileName;
  }

  /** Reads in chunks, so that the limit is met before twice its size has been allocated. */
  private static byte[] drain(Path file, InputStream in, Reading reading) throws IOException {
    requireWithinLimit(file, Files.size(file));
    List<byte[]> chunks = new ArrayList<>();
    int size = 0;
    for (byte[] chunk = in.readNBytes(CHUNK); chunk.length > 0; chunk = in.readNBytes(CHUNK)) {
      reading.poll();
      size += chunk.length;
      requireWithinLimit(file, size);
      chunks.add(chunk);
    }
    byte[] bytes = new byte[size];
    for (int k = 0; k < chunks.size(); k++) {
      System.arraycopy(chunks.get(k), 0, bytes, k * CHUNK, chunks.get(k).length);
    }
    return bytes;
  }

  private static void requireWithinLimit(Path file, long size) {
    if (size > Limits.FILE_BYTES) {
      throw new Fault(file.toString(), Limits.exceeded("MB in a file", Limits.FILE_BYTES >> 20));
    }
  }
}
