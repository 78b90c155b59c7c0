package org.cleave.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the command line tells of an infeasible model, and how it gets past rounded data. */
class NoAnswerTest {
  private static final String SEVENTHS =
      "var x{1..7} in [0, 0.1428571]; minimize f: sum{i in 1..7} i*x[i];"
          + " total: sum{i in 1..7} x[i] = 1;";

  /** Four depots hold 30 each, and the north was meant to need 50. */
  private static final String DEPOTS =
      """
      set D := 1..4; set C := {'north', 'south'};
      var ship{D, C} >= 0; var out{D} >= 0;
      minimize f: sum{d in D} sqrt(out[d]);
      s.t. handled{d in D}: out[d] = sum{c in C} ship[d,c];
      s.t. capacity{d in D}: out[d] <= 30;
      s.t. serve{c in C}: sum{d in D} ship[d,c] = if c = 'north' then 500 else 0;
      """;

  @TempDir Path folder;

  private Outcome solve(String model, String... options) throws IOException {
    return Outcome.ofSolving(folder, model, options);
  }

  private static void assertSays(String words, Outcome outcome) {
    assertTrue(outcome.out().replace("\r", "").contains(words), outcome.toString());
  }

  @Test
  void aNearMissKeepsItsVerdictAndNamesAToleranceThatTakesIt() throws IOException {
    Outcome strict = solve(SEVENTHS, "--json");
    assertEquals(List.of("infeasible", 0), List.of(strict.field("status"), strict.code()));
    assertEquals(3e-7, strict.number("largest_miss"), 1e-8);
    assertSays("by only 3e-7; if the data are rounded, try --tolerance 1e-6", strict);

    Outcome lenient = solve(SEVENTHS, "--json", "--duals", "--tolerance=1e-6");
    assertEquals("optimal", lenient.field("status"));
    assertEquals(4, lenient.number("objective"), 1e-4);
    assertEquals(1e-6, lenient.number("tolerance"));
    assertTrue(lenient.number("largest_miss") <= 1.0001e-6);
    assertSays("each row is widened by 1e-6", lenient);
    assertSays(
        "infeasible: each row is widened by 1e-7; a point misses",
        solve(SEVENTHS, "--tolerance=1e-7"));
  }

  @Test
  void aReportSaysThatItsRowsAreWidened() throws IOException {
    Path report = folder.resolve("report.html");
    solve(SEVENTHS, "--tolerance=0.5", "--report=" + report);
    assertTrue(Files.readString(report).contains("each row widened by 0.5"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "var x in [0, 1]; minimize f: x; c: x >= 1.1;",
        "var x in [-2, 1]; minimize f: log(x); c: x <= -1;",
        "var x in [1, 0]; minimize f: x; c: x <= 5;"
      })
  void aWideMissOrAnotherCauseIsNotCalledNear(String model) throws IOException {
    Outcome outcome = solve(model, "--json");
    assertEquals("infeasible", outcome.field("status"));
    assertFalse(outcome.out().contains("miss"), outcome.out());
  }

  @Test
  void aToleranceLeavesBoundsAndLogicAlone() throws IOException {
    String model =
        "var x in [0, 9]; var y in [0, 9]; minimize f: x + y; c: x >= 5; d: y = 4 or y = 7;";
    assertEquals(7, solve(model, "--json", "--tolerance=2").number("objective"), 1e-3);
    assertEquals(4, solve(model, "--json", "--tolerance=20").number("objective"), 1e-3);
  }

  @ParameterizedTest
  @ValueSource(strings = {"-1", "1e999", "small", "0,1"})
  void aBadToleranceIsRefused(String text) throws IOException {
    Outcome outcome = solve(SEVENTHS, "--tolerance=" + text);
    assertEquals(2, outcome.code());
    assertTrue(outcome.err().contains("--tolerance " + text), outcome.err());
  }

  @Test
  void theShortfallGoesToTheMistypedRow() throws IOException {
    assertSays(
        """
        relaxation: 1 row missed, by 380 in all, which is the least within the gap

        constraint      side  value  shortfall
        serve['north']  500   120    380
        """,
        solve(DEPOTS, "--relax"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0.5 | var n integer in [0, 9]; minimize f: n; c: n = 2.5;
          7   | var x in [0, 1]; var y in [0, 1]; maximize f: x; c: x >= 4; d: -9 <= y <= -4;
          1   | var x in [-1, 2]; var slack0 in [0, 2]; minimize f: x; c: x^2 + slack0^2 >= 9;
          2   | var x in [0, 9]; minimize f: x; c: x = 5; d: x <= 1 or x >= 7;
          3   | var x in [-9, 9]; minimize f: sqrt(x); c: x <= -3;
          """)
  void theLeastViolationIsGlobal(double total, String model) throws IOException {
    Outcome outcome = solve(model, "--relax", "--json");
    assertEquals("infeasible", outcome.field("status"));
    assertSays("\"relaxation\": {\"status\": \"optimal\"", outcome);
    assertEquals(total, outcome.number("total"), 1e-3);
  }

  @Test
  void aRelaxationSaysWhenRowsCannotHelpOrNeedNone() throws IOException {
    assertSays(
        "relaxation: no change to the rows' sides helps",
        solve("var n integer in [0.2, 0.8]; minimize f: n; c: n <= 5;", "--relax"));
    assertFalse(solve("var x in [0, 1]; minimize f: x;", "--relax").out().contains("relaxation"));
  }

  @Test
  void aLargeConflictIsGroupedAndItsJsonIsWhole() throws IOException {
    assertSays(
        """
        serve['north']  ship[1,'north'] + ship[2,'north'] + ship[3,'north'] + ship[4,'north'] = 500
        """,
        solve(DEPOTS, "--conflict"));
    String model =
        "var x{1..20} >= 0; var y; minimize f: y; cap: y + sum{i in 1..20} x[i] <= 1; need: y >= 2;";
    assertSays("need  y >= 2\n\n20 sign bounds of x\n", solve(model, "--conflict"));
    assertSays("\"x[20].lb\"", solve(model, "--conflict", "--json"));
    assertSays(
        "4 rows of capacity: capacity[1], capacity[2], capacity[3], capacity[4]\n"
            + "  the first is out[1] <= 30\n",
        solve(DEPOTS, "--conflict"));
  }
}
