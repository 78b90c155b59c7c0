package org.cleave.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Duals, conflicts, solutions and starts, as the command line prints and takes them. */
class AnswersTest {
  private static final String CONCAVE =
      "var x in [0, 3]; var y in [0, 2]; maximize f: x^2 + 2*y^2; c: x + y <= 4; d: x - y <= 5;";
  private static final String CLASH =
      "var x >= 0; var y; minimize f: y; a: x + y <= 1; b: y >= 2; c: y <= 9;";

  @TempDir Path folder;

  private Outcome solve(String model, String... options) throws IOException {
    return Outcome.ofSolving(folder, model, options);
  }

  private static String from(String start, Outcome outcome) {
    assertTrue(outcome.out().contains(start), outcome.toString());
    String rest = outcome.out().substring(outcome.out().indexOf(start));
    return String.join("\n", rest.lines().toList()).replace('"', '\'');
  }

  @Test
  void dualsAreListedByName() throws IOException {
    assertEquals(
        "'constraints': {'c': {'value': 4.0, 'slack': 0.0, 'dual': 4.0},"
            + " 'd': {'value': 0.0, 'slack': 5.0, 'dual': 0.0}},"
            + " 'reduced_costs': {'x': 0.0, 'y': 4.0}}",
        from("\"constraints", solve(CONCAVE, "--duals", "--json")));
    assertEquals(
        """
        x = 2
        y = 2  reduced cost 4

        constraint  value  slack  dual
        c           4      0      4
        d           0      5      0\
        """,
        from("x =", solve(CONCAVE, "--duals")));
    assertEquals(
        "'e': {'value': 2.0, 'slack': 0.0, 'dual': null}}, 'reduced_costs': {'x': 0.0, 'y': null}}",
        from("\"e\"", solve(CONCAVE + "e: y <= 2;", "--duals", "--json")));
    assertEquals("null", solve(CLASH, "--duals", "--json").field("constraints"));
  }

  @Test
  void aConflictIsListedWithItsConditions() throws IOException {
    assertEquals(
        "'conflict': ['a', 'b', 'x.lb'], 'conflict_is_least': true}",
        from("\"conflict", solve(CLASH, "--conflict", "--json")));
    assertEquals(
        """
        conflict: these cannot all hold

        a     x + y <= 1
        b     y >= 2
        x.lb  x >= 0\
        """,
        from("conflict", solve(CLASH, "--conflict")));
  }

  @Test
  void solutionsComeBestFirst() throws IOException {
    assertEquals(
        "'solutions': [{'objective': 12.0, 'solution': {'x': 2.0, 'y': 2.0}},"
            + " {'objective': 11.0, 'solution': {'x': 3.0, 'y': 1.0}}], 'solutions_are_best': false}",
        from("\"solutions", solve(CONCAVE, "--solutions", "4", "--json")));
    assertEquals(
        "solution 2, objective 11\n\nx = 3\ny = 1\n\nbetter solutions than the second may exist",
        from("solution 2", solve(CONCAVE, "--solutions", "4")));
    assertEquals(2, solve(CONCAVE, "--solutions", "0").code());
  }

  @Test
  void anEarlierResultIsAStart() throws IOException {
    String model =
        "set S := {'é \"1\"', 'b\\c'}; var x{S} in [0, 3]; maximize f: sum{s in S} x[s]^2;";
    String earlier = solve(model, "--json", "--solutions", "2").out();
    Path file = folder.resolve("earlier.json");
    for (var charset : List.of(StandardCharsets.UTF_8, StandardCharsets.UTF_16)) {
      Files.writeString(file, earlier, charset);
      Outcome again = solve(model + " var z;", "--json", "--node-limit=0", "--start=" + file);
      assertEquals(18, again.number("objective"));
      assertTrue(again.err().contains("has no value for 1 variable"), again.err());
    }
    assertEquals(2, solve(model, "--start=" + file, "--trace=" + file).code());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {"solution": {"x": 1 "y": 2}}  | start.json:1:22: this is no JSON
          status optimal                 | start.json:1:
          {"solution": {"x\\u00": 1}}    | start.json:1:21: this is no JSON: Unexpected character
          {"solution": {"x": 1}          | end-of-input
          {"solution": {"x": 1}} {}      | start.json:1:24: text follows the result
          {"solution": null}             | it has no "solution"
          {"solution": {"x": "1"}}       | the value of x is not a finite number
          {"solution": {"x": 1e999}}     | the value of x is not a finite number
          {"solution": {"w": 1}}         | it names no variable of this model
          """)
  void aBadStartIsRefusedWithItsCause(String json, String cause) throws IOException {
    Outcome outcome =
        solve(CONCAVE, "--start=" + Files.writeString(folder.resolve("start.json"), json));
    assertEquals(2, outcome.code());
    assertTrue(outcome.err().contains(cause), outcome.err());
  }

  @Test
  void aCutoffAndATargetHaveStatusesOfTheirOwn() throws IOException {
    Outcome cut = solve(CONCAVE, "--json", "--cutoff", "13");
    assertEquals(List.of("cutoff", 3), List.of(cut.field("status"), cut.code()));
    Outcome met = solve(CONCAVE + "let x := 1;", "--json", "--target", "-5");
    assertEquals(List.of("target", 3), List.of(met.field("status"), met.code()));
  }

  @Test
  void aResumeWithoutTimePrintsTheSavedPointAndBound() throws IOException {
    Path file = folder.resolve("search");
    Outcome first = solve(CONCAVE, "--json", "--checkpoint=" + file, "--resume=" + file);
    Outcome again = solve(CONCAVE, "--json", "--resume=" + file, "--time-limit=0");
    assertEquals(12, again.number("objective"));
    assertEquals(first.number("bound"), again.number("bound"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"--report", "--trace"})
  void anOutputThatFailsLeavesTheEarlierFile(String option) throws IOException {
    Path file = Files.writeString(folder.resolve("out"), "earlier");
    assertEquals(2, solve(CONCAVE, option + "=" + file, "--method=none").code());
    Path obstacle = Files.createDirectories(folder.resolve("out.part/in the way"));
    assertEquals(1, solve(CONCAVE, option + "=" + file).code());
    assertEquals("earlier", Files.readString(file));
    Files.delete(obstacle);
    assertEquals(0, solve(CONCAVE, option + "=" + file).code());
    assertTrue(Files.readString(file).contains("bound"));
  }

  @Test
  void aGapOfRoundingAloneReadsAsZero() {
    assertEquals(List.of("0%", "1e-6%"), List.of(Numbers.percent(1e-13), Numbers.percent(1e-8)));
  }
}
