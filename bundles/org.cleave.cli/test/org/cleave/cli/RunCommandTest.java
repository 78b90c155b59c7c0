package org.cleave.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Scripts that run whole. */
class RunCommandTest {
  /** With a cap from 1 to 4, the best is x = 4 − cap and y = cap. */
  private static final String MODEL =
      """
      param cap default 3; var x >= 0, <= 3; var y >= 0; var spent = 2 * x + y;
      minimize cost: spent; subject to need: 4 <= x + y; subject to room: y <= cap;
      """;

  @TempDir Path folder;

  @Test
  void aSweepShowsValuesDualsAndResults() throws IOException {
    String script =
        """
        param total{0..2};
        for {c in 2..0 by -1} {
          let cap := c + c / 2; solve; let total[c] := cost;
          printf "%d %s %g %g %g %g %g\\n", c, solve_result, spent, need.dual, room.dual, need.body, x.uslack;
        }
        display total, solve_result_num;
        """;
    assertEquals(
        """
        2 solved 5 2 -1 4 2
        1 solved 6.5 2 -1 4 0.5
        0 infeasible . . . . .
        total [*] :=
        0    .
        1  6.5
        2    5
        ;

        solve_result_num = 200

        """,
        output(MODEL + script));
  }

  @Test
  void aToleranceLetsRoundedDataThrough() throws IOException {
    String script =
        """
        var s {1..3} <= 0.333333333; minimize f: s[1]; total: sum {i in 1..3} s[i] = 1;
        solve; print solve_result;
        option cleave_options 'tolerance=1e-8'; solve; print solve_result;
        """;
    Outcome own = run(script);
    assertEquals("infeasible\nsolved\n", own.out());
    assertTrue(own.err().contains("try --tolerance 1e-8"), own.err());
    assertTrue(own.err().contains("each row is widened by 1e-8"), own.err());
    assertEquals("solved\nsolved\n", run(script, "--tolerance", "1e-7").out());
  }

  @Test
  void atADegeneratePointReducedCostsGoWithTheDuals() throws IOException {
    String script =
        """
        var x >= 0; var y >= 0; minimize f: 2 * x + 3 * y; none: x + 2 * y <= 0; solve;
        print round(x.rc + none.dual, 9), round(y.rc + 2 * none.dual, 9);
        """;
    assertEquals("2 3\n", output(script));
  }

  @Test
  void oneObjectiveFollowsAnother() throws IOException {
    String script =
        """
        param best; solve; let best := cost;
        subject to keep: spent <= best + 1; maximize wide: x; objective wide; solve;
        print round(x, 6), round(cost, 6), round(wide.bestbound, 3);
        """;
    assertEquals("2 6 2\n", output(MODEL + script));
  }

  @Test
  void eachSolveStartsFromTheLastPoint() throws IOException {
    String script =
        "solve; option cleave_options 'time_limit=0'; let cap := 4; solve; print solve_result, x, y;";
    Outcome outcome = run(MODEL + script);
    assertEquals("limit 1 3\n", outcome.out());
    assertEquals(Exit.UNSETTLED, outcome.code());
  }

  /** Rolls 10 wide are cut into 9 pieces of 3 and 6 of 4. The pattern 3 + 3 + 4 must be found. */
  @Test
  void namedProblemsGenerateColumns() throws IOException {
    String script =
        """
        set W := {3, 4}; param n default 2; param price{W};
        param cuts{w in W, j in 1..n} default if ord(w) = j then floor(10 / w) else 0;
        var rolls{1..n} integer >= 0; minimize used: sum{j in 1..n} rolls[j];
        subject to fill{w in W}: sum{j in 1..n} cuts[w, j] * rolls[j] >= if w = 3 then 9 else 6;
        var take{W} integer >= 0; maximize worth: sum{w in W} price[w] * take[w];
        subject to width: sum{w in W} w * take[w] <= 10;
        problem Pricing: take, worth, width;
        problem Master: rolls, used, fill; option relax_integrality 1;
        repeat search {
          solve Master; let {w in W} price[w] := fill[w].dual;
          solve Pricing; if worth < 1.001 then break search;
          let n := n + 1; let {w in W} cuts[w, n] := take[w];
        }
        print used; option Master.relax_integrality 0; solve Master; print used, n;
        """;
    assertEquals("5.25\n6 3\n", output(script));
  }

  @Test
  void scenariosComeFromDataFilesAndTheCommandLine() throws IOException {
    Files.writeString(folder.resolve("case1.dat"), "param cap := 2;");
    Files.writeString(folder.resolve("case2.dat"), "param cap := 4;");
    String data = folder.resolve("case1.dat").toString();
    String loop =
        "solve; print cost; for {k in 2..1 by -1} { reset data cap; data ('case' & k & '.dat'); solve; print cost; }";
    assertEquals("6\n4\n6\n", output(MODEL + loop, "--data", data));
    assertEquals(
        "7\n6\n",
        output(
            MODEL
                + "let cap := 3; repeat { solve; print cost; let cap := cap + 1; } until cap > 2;",
            "--param",
            "cap=1"));
    assertTrue(run(MODEL + "solve;", "--param", "cab=1").err().contains("did you mean 'cap'?"));
    assertTrue(run(MODEL + "solve;", "--param", "cap=1,5").err().contains("write a point"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      textBlock =
          """
          printf "%5.2f|%-4d|%+04d|%e", 2.675, 2.5, 7, 1234.5; @ ` 2.67|3   |+007|1.234500e+03`
          printf "%g %g %.3g %.0g %G", 1e-5, 1234567, 0.5, 0.1 + 0.2, 1e20; @ 1e-05 1.23457e+06 0.5 0.30000000000000004 1E+20
          printf "%s %q %Q %.2s %*d %%", 'a b', 'a b', 'c', 'xyz', 3, 1; @ a b 'a b' 'c' xy   1 %
          printf "%d=%d;", {i in 1..2} (i, i * i); @ 1=1;2=4;
          printf {i in 1..2}: "%s,", sprintf("%02d", i); @ 01,02,
          printf("%d%d,", {i in 1..2} (i, (i + 1) > 2)); @ 10,21,
          print {i in 1..2} i / 4, 'a'; @ 0.25 0.5 a/
          set S := {('a', 1), ('b c', 2)}; display S, card(S); @ set S := (a,1) ('b c',2);//card(S) = 2//
          option omit_zero_rows 1, display_precision 2; display {i in 0..1} (i / 3, 2 * i); @ :  i ÷ 3  2 * i  :=/1   0.33      2/;//
          for outer {i in 1..3} for {j in 1..3} { if j > i then continue outer; if i = 3 then break outer; printf "%d", j; } @ 112
          param k default 0; repeat while k < 2 { let k := k + 1; printf "%d", k; } quit; print 9; @ 12
          var x := 2; print x; reset; param x := 3; print x; @ 2/3/
          minimize f; node N: net_in = 4; arc a >= 1, to N 2, obj f 3; solve; print f, N.body, N.dual, a.lb; @ 6 4 1.5 1/
          """)
  void printsAsAmplDoes(String script, String expected) throws IOException {
    assertEquals(expected.replace('/', '\n').replace('÷', '/'), output(script));
  }

  @Test
  void textGoesIntoFilesAndComesBack() throws IOException {
    Files.writeString(folder.resolve("out.txt"), "old\n");
    String script =
        """
        param p{1..3};
        print 1 > out.txt; print 2 > out.txt; close out.txt; print 3 >> ('out' & '.txt'); close;
        read {i in 1..3} p[i] < out.txt; print {i in 3..1 by -1} p[i];
        """;
    assertEquals("3 2 1\n", output(script));
    assertEquals("1\n2\n3\n", Files.readString(folder.resolve("out.txt")));
  }

  @Test
  void aTableThatIsAlsoInputKeepsTheRestOfItsFile() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("t.csv"), "Plan;;\nItem;low;note\na;0,5;\"x;y\"\n'=b;2;\n");
    String script =
        """
        set S; param low{S}; var x{i in S} >= low[i]; minimize f: sum{i in S} x[i];
        table t "amplcsv": S <- [i ~ item], low IN, x OUT, -x[i] / 4 ~ share OUT;
        read table t; solve; write table t;
        table copy OUT "amplcsv" "copy": {j in S} -> [key], j & '!' ~ label, x.rc;
        write table copy;
        """;
    output(script);
    assertEquals(
        "Plan;;\nItem;low;note;x;share\na;0,5;\"x;y\";0,5;-0,125\n'=b;2;;2;-0,5\n",
        Files.readString(file));
    assertEquals(
        "key,label,x.rc\na,a!,1\n'=b,'=b!,1\n", Files.readString(folder.resolve("copy.csv")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      textBlock =
          """
          print 1 > ../out.txt; @ is outside the model's folder
          print 1 > up/out.txt; @ is outside the model's folder
          table t OUT '../out.txt': [], 1 ~ a; write table t; @ is outside the model's folder
          print 1 > go.run; @ is an input of this script
          model m.mod; print 1 > m.mod; @ is an input of this script
          shell 'ls'; @ the statement 'shell' is not supported
          model m.mod; option cleave_options 'checkpoint=../out.txt'; solve; @ a script may set only method
          model m.mod; let cap := 0; solve; if cost > 1 then print 1; @ go.run:1:38: 'cost' has no value, as a solve ended with no point
          printf "%d", 'a'; @ %d needs a number
          printf "%d %d", 1; @ needs more arguments
          table t IN 'amplxl' 'a.xlsx': [k] ; param p; table u IN 'a.xlsx': [], p; read table u; @ only CSV tables
          """)
  void refusesAndWritesNothing(String script, String words) throws IOException {
    Path inside = Files.createDirectory(folder.resolve("model"));
    Files.createSymbolicLink(inside.resolve("up"), folder);
    Files.writeString(inside.resolve("m.mod"), MODEL);
    Outcome outcome =
        Outcome.of("run", Files.writeString(inside.resolve("go.run"), script).toString());
    assertEquals(Exit.BAD_INPUT, outcome.code());
    assertTrue(outcome.err().contains(words), outcome.err());
    assertFalse(Files.exists(folder.resolve("out.txt")));
    assertEquals(MODEL, Files.readString(inside.resolve("m.mod")));
  }

  @Test
  void aResultHasDefinedVariablesAndATable() throws IOException {
    String model =
        "var x{{'a,b', '+c'}, 1..1} >= 1; var sum_x = x['a,b', 1] + x['+c', 1]; minimize f: 2 * sum_x;";
    String file = Files.writeString(folder.resolve("m.mod"), model).toString();
    Path table = folder.resolve("result.csv");
    Outcome json = Outcome.of("solve", file, "--defined", "--json", "--csv", table.toString());
    assertEquals(2, json.number("sum_x"));
    assertEquals(
        "kind,name,index1,index2,value\nvariable,x,\"a,b\",1,1\nvariable,x,'+c,1,1\ndefined,sum_x,,,2\n",
        Files.readString(table));
    assertTrue(
        Outcome.of("solve", file, "--defined").out().endsWith("defined variables\nsum_x = 2\n"));
    assertEquals(Exit.DONE, Outcome.of("solve", file, "--csv", table.toString()).code());
    Files.writeString(table, "town,demand\n");
    assertEquals(Exit.BAD_INPUT, Outcome.of("solve", file, "--csv", table.toString()).code());
    assertEquals("town,demand\n", Files.readString(table));
  }

  @Test
  void theExampleDoesWhatTheManualSays() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("../../examples/scenarios"))) {
      for (Path file : files.filter(file -> !file.endsWith("results.csv")).toList()) {
        Files.copy(file, folder.resolve(file.getFileName()));
      }
    }
    Outcome outcome =
        Outcome.of("run", folder.resolve("scenarios.run").toString(), "--threads", "1");
    String page = Files.readString(Path.of("../../docs/scenarios.md"));
    String table = Files.readString(folder.resolve("results.csv"));
    assertEquals(4, table.lines().count());
    assertEquals(3, outcome.out().lines().count());
    Stream.concat(table.lines(), outcome.out().lines())
        .forEach(line -> assertTrue(page.contains(line + "\n"), line));
  }

  private String output(String script, String... options) throws IOException {
    Outcome outcome = run(script, options);
    assertEquals(Exit.DONE, outcome.code(), outcome.err());
    return outcome.out();
  }

  private Outcome run(String script, String... options) throws IOException {
    List<String> arguments =
        new ArrayList<>(
            List.of("run", Files.writeString(folder.resolve("go.run"), script).toString()));
    arguments.addAll(List.of(options));
    return Outcome.of(arguments);
  }
}
