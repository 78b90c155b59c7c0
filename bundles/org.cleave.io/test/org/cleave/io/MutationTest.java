package org.cleave.io;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever is done to a file, the outcome is a problem or an error with a place. */
class MutationTest {
  private static final int MUTANTS = Integer.getInteger("mutants", 3000);
  private static final List<String> FRAGMENTS =
      List.of(
          ";",
          ":",
          ",",
          "(",
          ")",
          "[",
          "]",
          "{",
          "}",
          "*",
          "-",
          "^",
          "/",
          ".",
          "..",
          ":=",
          "=",
          "<=",
          "'",
          "#",
          "\n",
          " ",
          "\0",
          "0",
          "-1",
          "1e999",
          "1e308",
          "2147483647",
          " Infinity ",
          " in ",
          " if ",
          " sum",
          " data;",
          " default ",
          " {} ",
          "é");

  @ParameterizedTest
  @ValueSource(strings = {"mod", "nl", "lp", "mps"})
  void mutantsOfTheSamples(String format) {
    mutate("m." + format, Samples.of(format), MUTANTS);
  }

  @Test
  void mutantsOfTheExamples() throws IOException {
    List<Path> examples;
    try (Stream<Path> files = Files.list(Path.of("../../examples"))) {
      examples = files.filter(file -> ModelReader.isModelFile(file.toString())).toList();
    }
    assertFalse(examples.isEmpty());
    for (Path example : examples) {
      mutate(example.toString(), Files.readString(example), MUTANTS / 10);
    }
  }

  private static void mutate(String name, String text, int mutants) {
    Random random = new Random(1989);
    int refused = 0;
    for (int k = 0; k < mutants; k++) {
      String mutant = text;
      for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
        mutant = change(mutant, random);
      }
      try {
        ModelReader.create().read(name, mutant);
      } catch (ModelException e) {
        refused++;
        assertTrue(
            e.line() > 0 && e.line() <= mutant.split("\n", -1).length && e.column() > 0,
            e.getMessage());
      } catch (RuntimeException e) {
        throw new AssertionError(e + " on\n" + mutant, e);
      }
    }
    assertTrue(refused > 0 && refused < mutants, "both outcomes are reached");
  }

  /** Replaces a few characters, or none, by nothing, a fragment or another piece of the text. */
  private static String change(String text, Random random) {
    int start = random.nextInt(text.length());
    int end = Math.min(text.length(), start + random.nextInt(random.nextBoolean() ? 2 : 12));
    int from = random.nextInt(text.length());
    String inserted =
        switch (random.nextInt(3)) {
          case 0 -> "";
          case 1 -> FRAGMENTS.get(random.nextInt(FRAGMENTS.size()));
          default -> text.substring(from, Math.min(text.length(), from + random.nextInt(20)));
        };
    return text.substring(0, start) + inserted + text.substring(end);
  }
}
