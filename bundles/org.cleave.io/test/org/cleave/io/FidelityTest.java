package org.cleave.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.cleave.model.Declared;
import org.cleave.model.Expression;
import org.cleave.model.Functions;
import org.cleave.model.Problem;
import org.cleave.model.Sense;
import org.cleave.model.Variable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A file means to Cleave what it meant to its author, and one from Cleave means the same to others.
 */
class FidelityTest {
  private static List<String> names(Problem problem) {
    return problem.variables().stream().map(Variable::name).toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      textBlock =
          """
          minimize f: sum{i in 1..6: 2 <= i <= 4} i; @ 9
          minimize f: sum{i in 1..6: 5 > i >= 3 > 0} i; @ 7
          minimize f: sum{i in 1..6: not 1 < i < 6} i; @ 7
          minimize f: if 2 = 2 = 2 then 1; @ 1
          minimize f: if (3 < 2) < 1 then 1; @ 1
          param s symbolic within {'a'} default 'a'; minimize f: if s = 'a' then 4; @ 4
          param p in interval (0, 1] default 1; param n in integer [1, 3] default 2; minimize f: p + n; @ 3
          c := 0.5: x >= 1; s.t. d{1..2} default 1: x <= 2; let c := 3; minimize f: 8; @ 8
          param A{1..2, 1..2}; minimize f: A[2,1]; data; param A [tr]: 1 2 := 1 11 21 2 12 22; @ 21
          param A{{'tr'}, 1..1}; minimize f: A['tr',1]; data; param A := (tr,*) 1 5; @ 5
          set E dimen 2; param d{E}; minimize f: d[1,3]; data; param: E: d := 1,2 9 1,3 6 2,3 1; @ 6
          param p{1..3}; minimize f: p[2]; data; param p := 1,9 2,6 3,7; @ 6
          param p{1..3,1..2}; minimize f: p[2,2]; data; param p: 1,2 := 1 1,2,2 3,4,3 5,6; @ 4
          """)
  void readsWhatWasMeant(String statements, double value) throws ModelException {
    assertEquals(value, Models.read("mod", "var x; " + statements).objective().valueAt(x -> 0));
  }

  @Test
  void commasThatLeaveTwoReadingsAreNotGuessedAt() throws ModelException {
    String model = "param p{1..9} default 0; var x >= p[1]; data; param p := ";
    Models.assertRefused("mod", model + "1 1,5 2 2,5;", "decimal comma");
    Models.assertRefused("mod", model + "1 1,000,000 2 5;", "decimal comma");
    assertTrue(
        Models.warnings("mod", "set S; var x{S}; data; set S := 0,5 1,25;")
            .get(0)
            .contains("decimal comma"));
  }

  @Test
  void stringsAndNamesStayAsTyped(@TempDir Path folder) throws Exception {
    String model =
        "set S; var x{S}; data; set S := 'A–B' 'A-B' 'King’s' ‘Land’s End’ \"6″ “pipe”\";";
    List<String> expected =
        List.of("x['A–B']", "x['A-B']", "x['King’s']", "x['Land’s End']", "x['6″ “pipe”']");
    Problem problem = Models.read("mod", model);
    assertEquals(expected, names(problem));
    ModelWriter.create().write(problem, folder.resolve("m.nl"));
    assertEquals(expected, names(ModelReader.create().read(folder.resolve("m.nl"))));
    assertEquals(
        List.of("a–b", "a-b"),
        names(Models.read("mps", "ROWS\n N o\nCOLUMNS\n a–b o −1\n a-b o 1\nENDATA\n")));
    assertEquals(List.of("a’", "a'"), names(Models.read("lp", "min a’ − a'\nend")));
  }

  @Test
  void aProductInBracketsNeedsNoStar() throws ModelException {
    assertEquals(
        "x*y - y^2", Models.read("lp", "min [ 2 x y - 2 y y ] / 2\nend").objective().toString());
  }

  @Test
  void aColumnMayFirstAppearInAQuadraticSection() throws ModelException {
    String text = "ROWS\n N o\nCOLUMNS\n y o 1\nBOUNDS\n UP B x 2\nQUADOBJ\n x x -2\nENDATA\n";
    assertEquals("y >= 0\n0 <= x <= 2\nmin y - x^2\n", Models.listing(Models.read("mps", text)));
    assertEquals(List.of(), Models.warnings("mps", text));
    Models.assertRefused(
        "mps", text.replace("B x", "B X"), "6:7: expected a column from COLUMNS but found 'X'");
    assertTrue(
        Models.warnings("mps", text.replace("B x", "B y")).get(0).contains("x is in neither"));
  }

  @Test
  void aStartingValueThatIsNoNumberIsIgnored() throws ModelException {
    String text =
        "g3 1 1 0\n2 0 1 0 0\n0 0\n0 0\n0 0 0\n0 0 0 1\n0 0 0 0 0\n0 0\n0 0\n0 0 0 0 0\nO0 0\nn0\nx2\n0 NaN\n1 3\nb\n3\n3\n";
    assertEquals("{v1=3.0}", Models.read("nl", text).start().toString());
  }

  @ParameterizedTest
  @ValueSource(strings = {"m.mod", "m.nl"})
  void differentFunctionsNeverShareAName(String name, @TempDir Path folder) throws Exception {
    Variable x = Variable.free("x");
    Expression sum = Functions.exp(x);
    for (String called : List.of("f", "f", "f_2", "exp", "sin", "floor", "my cost")) {
      sum = sum.plus(Declared.convex(called, List.of(x), at -> at[0], at -> new double[] {1}));
    }
    List<String> warnings = new ArrayList<>();
    ModelWriter.create()
        .withWarnings(warnings::add)
        .write(Problem.minimize(sum).build(), folder.resolve(name));
    String text = Files.readString(folder.resolve(name));
    for (String written : List.of("f", "f_2", "f_3", "exp_2", "sin_2", "floor_2", "my_cost")) {
      assertTrue(
          text.contains(name.endsWith("nl") ? "-1 " + written + "\n" : " " + written + "(x)"),
          text);
    }
    assertTrue(warnings.get(0).contains("a function 'f' is written as 'f_3'"), warnings.get(0));
  }

  @ParameterizedTest
  @ValueSource(strings = {"m.lp", "m.mps"})
  void aLinearModelKeepsToWhatEveryReaderTakes(String name, @TempDir Path folder) throws Exception {
    Variable x = Variable.of("größe[Köln]", 0, 4);
    Variable y = Variable.of("y".repeat(300), 0, 1);
    ModelWriter.create().write(Problem.maximize(x.minus(y).plus(3)).build(), folder.resolve(name));
    String text = Files.readString(folder.resolve(name));
    assertTrue(text.chars().allMatch(c -> c <= '~') && text.contains("Koln"), text);
    assertFalse(text.contains("y".repeat(256)) || text.contains("OBJSENSE"), text);
    assertTrue(
        text.contains(name.endsWith("lp") ? "+ 3 constant" : "constant  objective  -3"), text);
    Problem copy = ModelReader.create().read(folder.resolve(name));
    assertEquals(2, copy.variables().size());
    assertEquals(Sense.MAXIMIZE, copy.sense());
    assertEquals(6, copy.objective().valueAt(Variable::upper));
  }
}
