package org.cleave.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cleave.model.Problem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Models that are put together from columns, files, loops and Java objects. */
class ScriptTest {
  private static final String TRANSPORT =
      """
      set FROM; set TO; set BANNED within FROM cross TO;
      param cost{FROM, TO}; param limit{FROM}; param label symbolic;
      var ship{i in FROM, j in TO: (i, j) not in BANNED} <= limit[i];
      minimize total: sum{i in FROM, j in TO: (i, j) not in BANNED} cost[i, j] * ship[i, j];
      let limit['b'] := 2 * limit['b'];
      """;

  private static ModelReader transport() {
    return ModelReader.create()
        .withData("cost", new double[][] {{1, 2}, {3, 4}})
        .withData("FROM", List.of("a", "b"))
        .withData("TO", new int[] {7, 5})
        .withData("BANNED", List.of(List.of("a", 5)))
        .withData("limit", Map.of("a", 10, "b", 20.5))
        .withData("label", "north");
  }

  @Test
  void arcsEnterNodesAndObjectives() throws ModelException {
    String text =
        """
        maximize gain;
        node Source: net_out <= 8;
        node Hub{1..2};
        node Sink: 1 <= net_in <= 5;
        subject to share: 3 >= 2 * to_come;
        subject to plain{i in 1..2}: 0 <= i;
        arc feed{i in 1..2} from Source to Hub[i] 0.5, obj gain -i, coeff share i;
        arc out >= 0, from {i in 1..2} Hub[i], to Sink 2, obj gain 9, coeff plain[2] 4;
        """;
    Problem problem = Models.read("mod", text);
    assertEquals(
        List.of(
            "max -feed[1] - 2*feed[2] + 9*out",
            "Source: -(-feed[1] - feed[2]) <= 8",
            "Hub[1]: 0.5*feed[1] - out = 0",
            "Hub[2]: 0.5*feed[2] - out = 0",
            "Sink: 1 <= 2*out <= 5",
            "share: 2*(feed[1] + 2*feed[2]) <= 3",
            "plain[1]: 0 <= 1",
            "plain[2]: 4*out <= 2"),
        Models.listing(problem).lines().skip(3).toList());
  }

  @Test
  void loopsAndBranchesRunTheirCommands() throws ModelException {
    String text =
        """
        set S default {1, 2}; param p default 0; var x{1..4} integer;
        for {i in S} { let S := S union {i + 2}; if i = 1 then let p := p + 10; else { let p := p + 1; } }
        for {i in S: i > 2} for {j in {i}} fix x[j] := p;
        option solver other, relax_integrality 1;
        """;
    assertEquals(
        "x[1] >= -Infinity\nx[2] >= -Infinity\nx[3] = 11\nx[4] = 11\nmin 0\n",
        Models.listing(Models.read("mod", text)));
  }

  @Test
  void aScriptNamesFilesInItsFolder(@TempDir Path folder) throws Exception {
    Path parts = Files.createDirectories(folder.resolve("model/parts"));
    Files.writeString(
        parts.resolve("m-1.mod"), "param n; param k; include rest.mod\nminimize f: k * x;");
    Files.writeString(parts.resolve("rest.mod"), "var x >= n;");
    Path data =
        Files.writeString(parts.resolve("my data.dat"), "param n := 2;\nparam k := 1; end;");
    Path script = parts.resolveSibling("go.run");
    Files.writeString(
        script,
        "reset; model parts/m-1.mod;\ndata 'parts/my data.dat';\nlet k := 3; solve; data missing.dat; solve;");
    assertEquals("x >= 2\nmin 3*x\n", Models.listing(ModelReader.create().read(script)));
    Files.writeString(data, "param n := 2;\nparam k := one;");
    assertEquals(data + ":2:12: expected a number for k but found 'one'", refusal(script));
    Files.writeString(script, "model none.mod;");
    assertEquals(script + ":1:7: 'none.mod': there is no such file", refusal(script));
    Files.writeString(script, "include go.run;");
    assertTrue(refusal(script).contains("is being read already"));
    Files.writeString(folder.resolve("outside.mod"), "var x;");
    Files.writeString(script, "model ../outside.mod;");
    assertTrue(refusal(script).contains("is outside the model's folder"));
  }

  @Test
  void aLinkDoesNotLeadOutOfTheFolder(@TempDir Path folder) throws Exception {
    Path inside = Files.createDirectories(folder.resolve("model"));
    Files.writeString(folder.resolve("outside.mod"), "var x;");
    Files.writeString(inside.resolve("own.mod"), "var y;");
    Files.createSymbolicLink(inside.resolve("file.mod"), folder.resolve("outside.mod"));
    Files.createSymbolicLink(inside.resolve("up"), folder);
    Path script = inside.resolve("go.run");
    for (String name : List.of("file.mod", "up/outside.mod", "up/missing.mod")) {
      Files.writeString(script, "include " + name);
      assertTrue(refusal(script).contains("is outside the model's folder"), name);
    }
    Files.writeString(script, "include own.mod");
    Path throughLink = Files.createSymbolicLink(folder.resolve("link"), inside).resolve("go.run");
    assertEquals("y", ModelReader.create().read(throughLink).variables().get(0).name());
  }

  @Test
  void dataFilesAreReadInOrder(@TempDir Path folder) throws Exception {
    String model = "set S; param p{S}; param k default 1; param m; var x{i in S} >= p[i] * k + m;";
    Path base =
        Files.writeString(
            folder.resolve("base.dat"), "param: S: p := a 1 b 2 c 3; param k := 10; let m := 100;");
    Path other =
        Files.writeString(
            folder.resolve("other.dat"), "set S := a b; param p := b 5; param m := 0;");
    List<String> warnings = new ArrayList<>();
    Problem problem =
        ModelReader.create()
            .withWarnings(warnings::add)
            .withData(base)
            .withData(other)
            .read("m.mod", model);
    assertEquals("x['a'] >= 10\nx['b'] >= 50\nmin 0\n", Models.listing(problem));
    assertEquals(
        List.of(other + ":1:5: this replaces values from " + base + ", such as S"), warnings);
  }

  @Test
  void aParameterFromOutsideStandsInPlaceOfTheModelsOwn() throws ModelException {
    String text =
        """
        param a := 1; param b default 2; param c; param d{{'p', 'q r'}}; param e symbolic := 'p'; param f := 10 * a;
        var x >= a + b + c + f, <= d[e];
        let c := 3;
        data; param d := p 4 'q r' 5;
        """;
    ModelReader reader =
        ModelReader.create()
            .withParameter("a", 100)
            .withParameter("b", "200")
            .withParameter("c", 300.5)
            .withParameter("d['q r']", "9e3")
            .withParameter("e", "q r");
    assertEquals("1600.5 <= x <= 9000\nmin 0\n", Models.listing(reader.read("m.mod", text)));
    Map.of(
            "aa",
            "'aa', which is not declared",
            "x",
            "'x', which is no parameter",
            "d",
            "'d' takes 1 subscript, not 0",
            "d[z]",
            "there is no d['z']",
            "d[p",
            "is no name with subscripts",
            "e",
            "there is no d[1]")
        .forEach(
            (name, words) -> {
              String message =
                  assertThrows(
                          ModelException.class,
                          () -> reader.withParameter(name, 1).read("m.mod", text))
                      .getMessage();
              assertTrue(message.contains(words), message);
            });
  }

  @Test
  void definedVariablesAreHandedOver() throws ModelException {
    Map<String, String> defined = new LinkedHashMap<>();
    ModelReader.create()
        .withDefinedVariables((name, value) -> defined.put(name, value.toString()))
        .read("m.mod", "var x; var part{i in 0..1} = i * x^2;");
    assertEquals("{part[0]=0, part[1]=x^2}", defined.toString());
  }

  @Test
  void aNamedProblemTakesOtherVariablesAsConstants() throws ModelException {
    String text =
        """
        var x{1..2} integer, <= 8; var y := 5; minimize a: y; maximize b: x[1] + y; c{i in 1..2}: x[i] <= y + x[i].ub;
        problem First: y, a; problem Second: x[1], b, {i in 1..1} c[i]; option relax_integrality 1; problem First;
        solve Second;
        """;
    assertEquals(
        "x[1] <= 8\nx[2] = 0\nmax x[1] + 5\nc[1]: x[1] <= 13\n",
        Models.listing(Models.read("mod", text)));
  }

  private static String refusal(Path file) {
    return assertThrows(ModelException.class, () -> ModelReader.create().read(file)).getMessage();
  }

  @Test
  void dataComesFromJavaObjects() throws ModelException {
    String expected =
        "ship['a',7] <= 10\nship['b',7] <= 41\nship['b',5] <= 41\nmin ship['a',7] + 3*ship['b',7] + 4*ship['b',5]\n";
    assertEquals(expected, Models.listing(transport().read("m.mod", TRANSPORT)));
    Object mixed = Map.of(List.of("a", 7), 1, "b", List.of(3, 4));
    assertEquals(
        expected, Models.listing(transport().withData("cost", mixed).read("m.mod", TRANSPORT)));
  }

  @Test
  void dataThatDoesNotFitIsNamed() {
    assertMismatch(
        "cost",
        new double[][] {{1, 2}, {3}},
        "cost['b'] has 1 entries, but its next subscript takes 2");
    assertMismatch("cost", 3, "expected a map, a list or an array in the data for cost");
    assertMismatch("limit", Map.of("a", 1, "b", "2"), "limit['b'] needs a number");
    assertMismatch("limit", Map.of("a", 1, "b", 1, "c", 1), "there is no limit['c']");
    assertMismatch("limit", new double[] {1, Double.NaN}, "but found 'NaN'");
    assertMismatch("BANNED", List.of("a"), "expected members of 2 item(s)");
    assertMismatch("FROM", List.of("a", "a"), "listed twice");
    assertMismatch("costs", 1, "did you mean 'cost'?");
  }

  private static void assertMismatch(String name, Object value, String words) {
    String message =
        assertThrows(
                ModelException.class,
                () -> transport().withData(name, value).read("m.mod", TRANSPORT))
            .getMessage();
    assertTrue(message.contains(words), message);
  }
}
