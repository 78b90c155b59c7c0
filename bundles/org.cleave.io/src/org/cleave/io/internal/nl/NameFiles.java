package org.cleave.io.internal.nl;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import org.cleave.io.internal.common.FileBytes;
import org.cleave.io.internal.common.Reading;
import org.cleave.io.internal.common.Source;
import org.jspecify.annotations.Nullable;

/** The .col and .row files beside an .nl file, which name its variables and rows, one a line. */
final class NameFiles {
  private NameFiles() {}

  /** Returns the file with the same stem and another extension, in the case of the one it had. */
  static Path beside(Path nlFile, String extension) {
    String name = FileBytes.withoutGzipSuffix(String.valueOf(nlFile.getFileName()));
    String stem = name.substring(0, name.lastIndexOf('.') + 1);
    Path capitals = nlFile.resolveSibling(stem + extension.toUpperCase(Locale.ROOT));
    return name.endsWith(".NL") && Files.exists(capitals)
        ? capitals
        : nlFile.resolveSibling(stem + extension);
  }

  /**
   * Returns the names that a file lists. If there is none, or it belongs to another model, they are
   * numbered from 0 as in the .nl file.
   *
   * @param optional how many more lines the file may have
   */
  static List<String> read(
      @Nullable Path file, int count, int optional, String prefix, Reading reading) {
    if (file != null && Files.isRegularFile(file)) {
      Source source = Source.load(file, reading);
      List<String> names = lines(source);
      if (names.size() >= count
          && names.size() - count <= optional
          && new HashSet<>(names.subList(0, count)).size() == count) {
        return names.subList(0, count);
      }
      reading.warnOnce(
          source.name(),
          source,
          0,
          "ignored, as it does not list the " + count + " different names that the model needs");
    }
    List<String> numbered = new ArrayList<>(count);
    for (int i = 0; i < count; i++) {
      numbered.add(prefix + i);
    }
    return numbered;
  }

  private static List<String> lines(Source source) {
    List<String> lines = new ArrayList<>();
    for (int at = 0; at < source.text().length(); at = source.lineEnd(at) + 1) {
      String line = source.text().substring(at, source.lineEnd(at));
      if (!line.isBlank()) {
        int start = at + line.length() - line.stripLeading().length();
        lines.add(source.typed().substring(start, at + line.stripTrailing().length()));
      }
    }
    return lines;
  }
}
