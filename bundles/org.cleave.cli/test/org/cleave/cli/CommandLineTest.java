package org.cleave.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The commands, their output and their exit codes. */
class CommandLineTest {
  @TempDir Path folder;

  private Outcome solve(String... options) throws IOException {
    return Outcome.of(Sawtooth.solveIn(folder, options));
  }

  @Test
  void jsonIsOneObjectWithTheFieldsInOrder() throws IOException {
    Outcome outcome = solve("--json");
    String shape = outcome.out().strip().replaceAll("-?\\d[\\d.E-]*", "N");
    assertEquals(
        "{'status': 'optimal', 'objective': N, 'bound': N, 'gap': N, 'nodes': N, 'seconds': N,"
            + " 'method': 'sawtooth', 'solution': {'x': N}}",
        shape.replace('"', '\''));
    assertEquals(0, outcome.code());
    assertEquals(0.3, outcome.number("x"), 1.1e-4);
    assertTrue(outcome.err().contains("method sawtooth, concave dimension 1"), outcome.err());
  }

  @Test
  void aPersonGetsTheStatusAndThePoint() throws IOException {
    Outcome outcome = solve("--node-limit", "1", "--quiet");
    assertEquals(
        List.of(
            "status     node_limit",
            "objective  1.2",
            "bound      0.2",
            "gap        83.3%",
            "nodes      1",
            "",
            "x = 0.5"),
        outcome.out().lines().filter(line -> !line.startsWith("seconds")).toList());
    assertEquals(3, outcome.code());
    assertEquals("", outcome.err());
  }

  @Test
  void whatIsMissingIsNull() throws IOException {
    Outcome outcome = solve("--json", "--time-limit", "0");
    assertEquals(3, outcome.code());
    assertEquals("time_limit", outcome.field("status"));
    for (String name : List.of("objective", "bound", "gap", "solution")) {
      assertEquals("null", outcome.field(name));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--gap 5 | from 0 to 1",
        "--gap 0,01 | no comma",
        "--abs-gap NaN | expected a number",
        "--time-limit 1d | expected a number",
        "--time-limit -1 | 0 or more",
        "--threads 0 | 1 or more",
        "--node-limit 2.5 | whole number",
        "--method simplex | no method named simplex",
        "--gap | --gap needs a value",
        "--trace --json | --trace needs a value",
        "--data= | --data needs a value",
        "--json=no | --json takes no value",
        "other.mod | did not expect 'other.mod'",
        "-- --json | did not expect '--json'",
        "-x | there is no option -x",
        "-timelimit=5 | did you mean --time-limit?",
        "--jsn | did you mean --json?",
        "--plugins nowhere | no such folder",
        "--trace nowhere/trace | there is no folder",
        "--checkpoint-every 5 | needs --checkpoint",
        "--resume nothing | no such file"
      })
  void aMistakeGetsASentence(String options, String expected) throws IOException {
    Outcome outcome = solve(options.split(" "));
    assertEquals(2, outcome.code());
    assertEquals("", outcome.out());
    assertTrue(outcome.err().contains(expected) && !outcome.err().contains("\tat "), outcome.err());
  }

  @Test
  void theLastValueOfAnOptionCounts() throws IOException {
    assertEquals(1, solve("--node-limit=9", "--json", "--node-limit", "1").number("nodes"));
  }

  @ParameterizedTest
  @CsvSource({
    "solve --help, 0, --time-limit SECONDS",
    "explain a.mod -h, 0, --method NAME",
    "help convert, 0, cleave convert [OPTIONS] FILE OUT",
    "help help, 0, cleave explain FILE",
    "--help --help, 0, cleave explain FILE",
    "convert a.mod, 2, OUT is missing",
    "slove, 2, no command named slove",
    "ide, 2, not part of this archive"
  })
  void theUserIsShownTheWay(String call, int code, String expected) {
    Outcome outcome = Outcome.of(call.split(" "));
    assertEquals(code, outcome.code());
    assertTrue((code == 0 ? outcome.out() : outcome.err()).contains(expected), outcome.toString());
  }

  @ParameterizedTest
  @CsvSource({
    "1.2.3.202701011200, 1.2.3-SNAPSHOT",
    "1.2.3.qualifier, 1.2.3-SNAPSHOT",
    "1.2.3, 1.2.3"
  })
  void aSnapshotsVersionSaysSo(String bundleVersion, String shown) {
    assertEquals(shown, Version.shown(bundleVersion));
  }

  @Test
  void aMistakeInAFileGetsItsPlace() throws IOException {
    Path model = Files.writeString(folder.resolve("a.mod"), "var x;\nminimize f: cost(x);");
    Outcome outcome = Outcome.of("solve", model.toString());
    assertEquals(2, outcome.code());
    assertTrue(outcome.err().startsWith(model + ":2:13: ") && outcome.err().contains("cost"));
  }

  @Test
  void anOutputNeverReplacesTheModel() throws IOException {
    Path model = folder.resolve("vee.mod");
    assertEquals(2, solve("--trace", model.toString()).code());
    assertEquals(Sawtooth.MODEL, Files.readString(model));
  }

  @Test
  void theTraceHasALineForEachIteration() throws IOException {
    Path trace = folder.resolve("trace.jsonl");
    Outcome outcome = solve("--json", "--threads", "1", "--trace", trace.toString());
    List<String> lines = Files.readAllLines(trace);
    assertEquals(outcome.number("nodes"), 2 * lines.size() + 1);
    assertEquals(
        "{'iteration': 0, 'node': 0, 'fate': 'split', 'bound': 0.2, 'objective': 1.05,"
            + " 'region': {'lower': [0.0], 'upper': [1.0], 'vertices': []},"
            + " 'x': [], 'y': [], 'u': [], 'cut': {'normal': [1.0], 'level': 0.5},"
            + " 'children': [{'node': 1, 'bound': 0.55, 'fate': 'open'},"
            + " {'node': 2, 'bound': 0.95, 'fate': 'open'}], 'discarded': []}",
        lines.get(0).replace('"', '\'').replace("0.19999999999999996", "0.2"));
    long discarded =
        lines.stream()
            .map(line -> line.substring(line.indexOf("discarded")))
            .mapToLong(rest -> rest.contains("[]") ? 0 : rest.split(",").length)
            .sum();
    assertEquals(lines.size() + 1, discarded, "each leaf is discarded once");
  }

  @Test
  void theReportShowsTheRun() throws IOException {
    Path page = folder.resolve("run.html");
    assertEquals(0, solve("--report", page.toString()).code());
    String html = Files.readString(page);
    assertTrue(html.contains("vee.mod") && html.contains("sawtooth") && html.contains("<svg"));
  }

  @Test
  void explainAndListShowAContribution() throws IOException {
    List<String> arguments = Sawtooth.solveIn(folder);
    arguments.set(0, "explain");
    String explained = Outcome.of(arguments).out().replaceAll("\\s+", " ");
    assertTrue(explained.contains("convex part none concave part all of it"), explained);
    assertTrue(explained.contains("1 dimension x method sawtooth reason it has one"), explained);
    String listed = Outcome.of("list", "--plugins", folder.toString()).out().replaceAll(" +", " ");
    assertTrue(listed.contains("sawtooth by name") && listed.contains("exp org.cleave.model"));
  }

  @Test
  void aTerminalsLiveLineGivesWayToANote() {
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Terminal terminal = new Terminal(new ByteArrayOutputStream(), err, true);
    terminal.showLive("live");
    terminal.note("note");
    assertEquals("\r\033[Klive\r\033[Knote", err.toString(StandardCharsets.UTF_8).stripTrailing());
  }

  @Test
  void namesStayTextInJson() {
    assertEquals("{\"a\\\"\\\\\\u000a\\u00e9\": 1}", new Json().put("a\"\\\né", 1).toString());
  }

  @ParameterizedTest
  @CsvSource({
    "0, 0",
    "-17, -17",
    "1200, 1200",
    "0.123456, 0.1235",
    "-2.5e-9, -2.5e-9",
    "1e20, 1e20"
  })
  void numbersAreShort(double value, String text) {
    assertEquals(text, Numbers.rounded(value, 4));
  }
}
