package org.cleave.io;

import static org.cleave.io.Models.listing;
import static org.cleave.io.Models.read;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A file gives the same problem however it was saved, and none if it was cut short. */
class SavedFormsTest {
  @TempDir Path folder;

  private String listingOf(String name, byte[] bytes) throws Exception {
    return listing(ModelReader.create().read(Files.write(folder.resolve(name), bytes)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"mod", "nl", "lp", "mps"})
  void anyEncodingReadsAlike(String format) throws Exception {
    String text = Samples.of(format);
    String expected = listing(read(format, text));
    assertEquals(expected, listingOf("m." + format, text.getBytes("windows-1252")));
    for (String charset : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE")) {
      assertEquals(expected, listingOf("m." + format, text.getBytes(charset)), charset);
      assertEquals(
          expected, listingOf("m." + format, ("\uFEFF" + text).getBytes(charset)), charset);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"mod", "nl", "lp", "mps"})
  void anyTypingReadsAlike(String format) throws Exception {
    String text = Samples.of(format).replace("Le Havre", "Havre");
    for (String typed :
        List.of(
            text.replace("\n", "\r\n"),
            text.replace('\n', '\r'),
            text.replace(' ', '\t'),
            text.replace(' ', '\u00A0'),
            text.replace('-', '\u2212'),
            text.replace("\n", " \n\n"),
            text.replaceFirst("(?s)(\n.*?)è", "$1e\u0300").replace("ö 3", "o\u0308 3"),
            text.strip(),
            text + "\u001A")) {
      assertEquals(
          listing(read(format, text)), listing(read(format.toUpperCase(Locale.ROOT), typed)));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"mod", "nl", "lp", "mps"})
  void aGzippedFileReadsAlikeUnlessItIsCutShort(String format) throws Exception {
    ByteArrayOutputStream zipped = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(zipped)) {
      out.write(Samples.of(format).getBytes(StandardCharsets.UTF_8));
    }
    String name = "m." + format + ".GZ";
    assertEquals(listing(read(format, Samples.of(format))), listingOf(name, zipped.toByteArray()));
    byte[] cut = Arrays.copyOf(zipped.toByteArray(), zipped.size() - 1);
    assertTrue(
        assertThrows(ModelException.class, () -> listingOf(name, cut))
            .reason()
            .contains("cut short"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"nl", "lp", "mps"})
  void noBeginningOfAFilePassesForTheWhole(String format) {
    String text = Samples.of(format).strip();
    for (int length = 0; length < text.length(); length++) {
      String cut = text.substring(0, length);
      assertThrows(ModelException.class, () -> read(format, cut), cut);
    }
  }

  @Test
  void aFaultOfTheWholeFileHasNoLine() {
    Path missing = folder.resolve("none.lp");
    assertEquals(
        missing + ": there is no such file",
        assertThrows(ModelException.class, () -> ModelReader.create().read(missing)).getMessage());
    assertEquals(0, Models.assertRefused("txt", "", "must end in .mod").line());
  }
}
