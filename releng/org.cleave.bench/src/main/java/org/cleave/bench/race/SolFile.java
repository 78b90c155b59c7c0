package org.cleave.bench.race;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** What a solver wrote to a text {@code .sol} file: its result code and its point, if any. */
record SolFile(int code, List<Double> point) {
  private static final int CODES_PER_KIND = 100;

  /** A larger count tells that a tolerance follows the sizes, and is two too high. */
  private static final int MOST_OPTIONS = 4;

  static SolFile read(Path file) throws IOException {
    List<String> lines = Files.readAllLines(file, ISO_8859_1).stream().map(String::strip).toList();
    try {
      int options = lines.indexOf("Options");
      int count = Integer.parseInt(lines.get(options + 1));
      int sizes = options + 2 + (count > MOST_OPTIONS ? count - 2 : count);
      int values = Integer.parseInt(lines.get(sizes + 3));
      int end = sizes;
      while (!lines.get(end).startsWith("objno ")) {
        end++;
      }
      return new SolFile(
          Integer.parseInt(lines.get(end).substring(lines.get(end).lastIndexOf(' ') + 1)),
          lines.subList(end - values, end).stream().map(Double::valueOf).toList());
    } catch (IndexOutOfBoundsException | NumberFormatException e) {
      throw new IOException("not a text .sol file with a result code: " + file, e);
    }
  }

  Verdict verdict() {
    return switch (Math.floorDiv(code, CODES_PER_KIND)) {
      case 0 -> Verdict.OPTIMAL;
      case 2 -> Verdict.INFEASIBLE;
      case 3 -> Verdict.UNBOUNDED;
      case 1, 4 -> Verdict.OPEN;
      default -> Verdict.FAILED;
    };
  }
}
