package org.cleave.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import org.cleave.model.Constraint;
import org.cleave.model.Problem;
import org.cleave.model.Variable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Logic, as each format states it. */
class LogicFormatsTest {
  private static final String NL_HEADER =
      "g3 1 1 0\n3 %d 1 0 0 %d\n0 0\n0 0\n0 0 0\n0 0 0 1\n0 0 0 0 0\n0 0\n0 0\n0 0 0 0 0\n";
  private static final String NL_BOUNDS = "b\n2 0\n0 1 4\n3\n";

  private static String rows(Problem problem) {
    return String.join("; ", problem.constraints().stream().map(Constraint::toString).toList());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      textBlock =
          """
          c: x <= 2 or x >= 7 and y = 1; @ x <= 2 or (x >= 7 and y = 1)
          c: z = 1 ==> x <= y; @ (z != 1) or x - y <= 0
          c: x >= 1 <== z; @ z = 0 or x >= 1
          c: z = 1 ==> x = 0 else y = 0; @ (z = 1 and x = 0) or ((z != 1) and y = 0)
          c: z = 0 <==> 2 >= x; @ (z = 0 and x <= 2) or ((z != 0) and (x > 2))
          c: 1 > 2 or not x in {1, 3}; @ not (x = 1 or x = 3)
          c: exists{i in 1..3: i != 2} x = i; @ x = 1 or x = 3
          c: count{i in 1..2} (x >= i) <= 1; @ (x >= 1) + (x >= 2) <= 1
          c: z < 1; @ z < 1
          c: x >= 0 complements y <= 3; @ x >= 0 and y <= 3 and (x <= 0 or y >= 3)
          c: y complements 1 <= x <= Infinity; @ x >= 1 and (x <= 1 or y <= 0) and y >= 0
          c: (if x > 0 then log(x)) + ceil(y/2) <= 1; @ (if x > 0 then log(x) else 0) + ceil(0.5*y) <= 1
          var k in {9, 1, 4, 5}, <= 8; @ k = 1 or (k >= 4 and k <= 5)
          var s in {0} union [2.5, 6]; @ s = 0 or (s >= 2.5 and s <= 6)
          let x.sosno := 4; let y.sosno := 4; let x.ref := 2; @ sos1(y, x)
          var w{i in 1..3} suffix sosno -1, suffix ref -i; @ sos2(w[3], w[2], w[1])
          """)
  void inAModel(String statements, String expected) throws ModelException {
    assertEquals(expected, rows(Models.read("mod", "var x; var y; var z binary; " + statements)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      textBlock =
          """
          round(x) @ -2.5 @ -3
          round(x, 1) @ 1.26 @ 1.3
          trunc(x) @ -2.7 @ -2
          x mod 3 @ -7 @ -1
          x div 3 @ 7 @ 2
          floor(x / 49) @ 49 @ 1
          if x > 0 then log(x) else 7 @ 0 @ 7
          if x <= 0 or log(x) >= 1 then 2 @ -1 @ 2
          if alldiff{i in 1..2} (i * x) then 5 @ 0 @ 0
          """)
  void aFormulaOfVariablesHasTheValueThatOneOfParametersHas(String formula, double at, double value)
      throws ModelException {
    for (String x : List.of("var x;", "var y; param x := " + at + ";")) {
      assertEquals(
          value,
          Models.read("mod", x + "minimize f: " + formula + ";").objective().valueAt(v -> at),
          1e-12);
    }
  }

  @Test
  void inAnLpFile() throws ModelException {
    String text =
        """
        min x + y + s
        st
         on: z = 1 -> x + y <= 4
         both: z = 0 <-> x >= 1
         z = 1
        bounds
         2 <= s <= 9
        binaries z
        semi-continuous s
        sos
         pair: S1:: y:2 x:1
         S2:: x:1 y:2
           s:3
        end
        """;
    Problem problem = Models.read("lp", text);
    assertEquals(
        "(z != 1) or x + y <= 4; ((z != 0) or x >= 1) and ((x < 1) or z = 0); z = 1;"
            + " s = 0 or (s >= 2 and s <= 9); sos1(x, y); sos2(x, y, s)",
        rows(problem));
    assertEquals(0, problem.variables().get(2).lower());
    Models.assertRefused(
        "lp", text.replace("binaries z", ""), "3:6: the indicator z must be a binary");
    Models.assertRefused("lp", text.replace("y:2 x:1", "y:2 y:1"), "'y' is in this set twice");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        " S2 set| s 3| x 1| z 2",
        " S2 SOS set 1| set x 1| set z 2| set s 3",
        " S2| x| z| s",
        " S2 SOS| x:1| z:2| s:3"
      })
  void inAnMpsFile(String set) throws ModelException {
    String text =
        "ROWS| N o| L r|COLUMNS| x r 1| z o 1| s o 1|RHS| R r 4|BOUNDS| BV B z| LO B s 2| SC B s 9|SOS|"
            + set
            + "|INDICATORS| IF r z 0|ENDATA|";
    assertEquals(
        "(z != 0) or x <= 4; s = 0 or (s >= 2 and s <= 9); sos2(x, z, s)",
        rows(Models.read("mps", text.replace('|', '\n'))));
  }

  @Test
  void inAnNlFile() throws ModelException {
    String sets = "S0 3 sosno\n0 -1\n1 -1\n2 -1\nS4 3 ref\n0 5\n1 4.5\n2 6\n";
    String segments =
        "C0\nv2\nL0\no72\no29\nv0\nn1\no24\nv1\nn2\nn1\nO0 0\no35\no21\no23\nn0\nv0\no22\nv0\nv1\nv2\no13\nv2\nr\n5 3 2\n";
    Problem problem = Models.read("nl", NL_HEADER.formatted(1, 1) + sets + segments + NL_BOUNDS);
    assertEquals(
        "if v0 >= 0 and (v0 - v1 < 0) then v2 else floor(v2)", problem.objective().toString());
    assertEquals(
        "v1 >= 1 and v1 <= 4 and (v1 <= 1 or v2 <= 0) and (v1 >= 4 or v2 >= 0); v0 <= 1 or v1 = 2; sos2(v1, v0, v2)",
        rows(problem));
  }

  @ParameterizedTest
  @ValueSource(strings = {"m.lp", "m.mps", "m.mod", "m.nl"})
  void indicatorsSetsAndSemicontinuousVariablesAreWrittenInEveryFormat(
      String name, @TempDir Path folder) throws Exception {
    Variable x = Variable.free("x");
    Variable s = Variable.of("s", 0, 9);
    Variable z = Variable.binary("z");
    Problem problem =
        Problem.maximize(x.plus(s).plus(z))
            .subjectTo(
                z.equalTo(0).implies(x.plus(s).atMost(4)),
                s.equalTo(0).or(s.between(2, 9)),
                Constraint.sos2(List.of(s, x, z)))
            .build();
    ModelWriter.create().write(problem, folder.resolve(name));
    assertEquals(rows(problem), rows(ModelReader.create().read(folder.resolve(name))));
  }

  @Test
  void setsThatShareAVariableAreSpeltOutWhereSuffixesCannotStateThem(@TempDir Path folder)
      throws Exception {
    Variable x = Variable.free("x");
    Variable y = Variable.free("y");
    Variable w = Variable.free("w");
    Problem problem =
        Problem.minimize(x)
            .subjectTo(Constraint.sos1(List.of(x, y)), Constraint.sos1(List.of(y, w)))
            .build();
    for (String name : List.of("m.mod", "m.nl")) {
      ModelWriter.create().write(problem, folder.resolve(name));
      assertEquals(
          "y = 0 or w = 0; sos1(x, y)", rows(ModelReader.create().read(folder.resolve(name))));
    }
    Problem either =
        Problem.minimize(x).subjectTo(x.atMost(1).or(y.atMost(1)).named("either")).build();
    assertTrue(
        assertThrows(
                ModelException.class,
                () -> ModelWriter.create().write(either, folder.resolve("m.lp")))
            .reason()
            .startsWith("the constraint either is no indicator row"));
  }
}
