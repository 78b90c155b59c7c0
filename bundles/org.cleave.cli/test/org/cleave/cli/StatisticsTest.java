package org.cleave.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What {@code --stats} and {@code --seed} add to a result. */
class StatisticsTest {
  private static final String MODEL =
      """
      var y {1..3} binary; var x >= 0, <= 2;
      maximize o: 5 * y[1] + 4 * y[2] + 3 * y[3] + sin(3 * x);
      s.t. room: 4 * y[1] + 3 * y[2] + 2 * y[3] + x <= 6.3;
      """;

  @TempDir Path folder;

  @Test
  void tableNamesThePartsOnlyOnRequest() throws IOException {
    String table = Outcome.ofSolving(folder, MODEL, "--stats").out();

    assertTrue(table.matches("(?s).*\\nrelaxation +relaxator +[1-9].*\\nroot bound +\\d.*"), table);
    assertFalse(Outcome.ofSolving(folder, MODEL).out().contains("relaxator"));
  }

  @Test
  void jsonHoldsTheOptionsAndTheRootsBound() throws IOException {
    Outcome outcome = Outcome.ofSolving(folder, MODEL, "--stats", "--json", "--seed", "12");

    assertEquals(12, outcome.number("seed"));
    assertTrue(outcome.number("root_bound") >= outcome.number("bound"));
    assertTrue(outcome.number("largest_violation") <= 1e-6);
    assertTrue(outcome.field("version").startsWith("Cleave "));
  }

  @Test
  void seedMustBeWhole() throws IOException {
    Outcome outcome = Outcome.ofSolving(folder, MODEL, "--seed", "soon");

    assertEquals(2, outcome.code());
    assertTrue(outcome.err().contains("--seed"), outcome.err());
  }
}
