package org.cleave.io;

import static org.cleave.io.Models.assertRefused;
import static org.cleave.io.Models.read;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.cleave.model.Constraint;
import org.cleave.model.Problem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The forms of AMPL data, and the mistakes in it. */
class DataSectionTest {
  private static final String MATRIX =
      """
      set R := {'a', 'b'}; param p{R, 1..2}; param q{R, 1..2}; param cube{R, 1..2, 1..2};
      var x; c{i in R, j in 1..2}: x <= p[i, j]; data;
      """;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "param p := a 1 10 a 2 -2.5 b 1 0 b 2 4e1;",
        "param p := a, 1, 10, 'a', 2, -2.5, \"b\", 1, 0, b, 2, 40;",
        "param p := a,1,10,\na,2,-2.5\nb,1,0\nb,2,40;",
        "param p := [a,*] 1 10 2 -2.5 [*,1] b 0 [b,2] 40;",
        "param p: 1 2 := a 10 -2.5 b 0 +40;",
        "param p default 0: 2 1 := a -2.5 10 b 40 .;",
        "param p: 1 := a 10 b 0 : 2 := a -2.5 b 40;",
        "param p (tr): a b := 1 10 0 2 -2.5 40;",
        "param: q p := a 1 . 10 a 2 7 -2.5 b 1 7 0 b 2 7 40;",
        "param default 0: q p := [a,*] 1 1 10 2 1 -2.5 [b,*] 2 1 40;",
        "param cube := [*,*,2]: 1 2 := a 10 -2.5 b 0 40; let {i in R, j in 1..2} p[i,j] := cube[i,j,2];",
        "param cube: 1 2 := a 1 10 -2.5 b 1 0 40; let {i in R, j in 1..2} p[i,j] := cube[i,1,j];",
        "let x := 1; param p: 1 2 := a 10 -2.5 b 0 40;"
      })
  void everyFormGivesTheSameMatrix(String data) throws ModelException {
    assertEquals(
        List.of(10.0, -2.5, 0.0, 40.0),
        read("mod", MATRIX + data).constraints().stream().map(Constraint::upper).toList());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "set E := (1,2-b) (1,c) (2,c);",
        "set E := 1 2-b, 1 c, 2 c;",
        "set E := (1,*) 2-b c (*,c) 2;",
        "set E: 2-b c := 1 + + 2 - +;",
        "set E (tr): 1 2 := 2-b + - c + +;",
        "param: E: w := 1 2-b 5 1 c 6 2 c 7;",
        "set F[1] := 2-b c; set F[2] := c; let E := {i in 1..2, j in F[i]};"
      })
  void everyFormGivesTheSamePairs(String data) throws ModelException {
    Problem problem = read("mod", "set E dimen 2; set F{1..2}; param w{E}; var x{E}; data;" + data);
    assertEquals("[x[1,'2-b'], x[1,'c'], x[2,'c']]", problem.variables().toString());
  }

  @Test
  void readsSymbolsInfinityAndStartingValues() throws ModelException {
    Problem problem =
        read(
            "mod",
            """
            set S; param home symbolic in S; param low{S}; var x{i in S diff {home}} >= low[i];
            data; set S := 1,2,z; param home := z; param: low x := 1 -Infinity 3  2 0 .;
            """);
    assertEquals("x[1] >= -Infinity\nx[2] >= 0\nmin 0\n", Models.listing(problem));
    assertEquals(Map.of(problem.variables().get(0), 3.0), problem.start());
  }

  @Test
  void commandsWaitForTheDataFileAndFaultsNameIt(@TempDir Path folder) throws Exception {
    String model = "param n; var x{1..n}; let {i in 1..n} x[i] := i;";
    Path data = Files.writeString(folder.resolve("m.dat"), "param n := 2;");
    ModelReader reader = ModelReader.create().withData(data);
    assertEquals(List.of(1.0, 2.0), List.copyOf(reader.read("m.mod", model).start().values()));
    Files.writeString(data, "data;\nparam n := two;");
    ModelException fault = assertThrows(ModelException.class, () -> reader.read("m.mod", model));
    assertEquals(data + ":2:12: expected a number for n but found 'two'", fault.getMessage());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      textBlock =
          """
          param p := a 1 10; @ p['a',2] has no value
          param p := A 1 10; @ 3:16: there is no p['A',1]
          param p default 0 := a 3 10; @ there is no p['a',3]
          param p := a 1 10 a 1 11; @ p['a',1] already has a value
          param p: 1 2 := a 1 2 b 3; @ expected a number for p but found ';'
          param p: 1 2 := a 1,5 2 b 3 4; @ 3:20: this looks like a decimal comma
          param p: 1 2 := a 1,5 b 3,5; @ decimal comma
          param p: 1 2 := a 1 2 b 3 4 @ cut short
          param p := [a] 1; @ expected 2 item(s)
          param r := 1; @ 'r' is not declared
          set R := c; @ R is defined in the model
          set p := c; @ p is not a set
          """)
  void namesThePlaceAndTheCause(String data, String words) {
    assertRefused("mod", MATRIX + data, words);
  }

  @Test
  void checksSetsAgainstTheirDeclarations() {
    String model = "set S within 1..3; var x{S}; data; set S := ";
    assertRefused("mod", model + "1 4;", "S has the member 4, which is not within '1..3'");
    assertRefused("mod", model + "1 2 set T := 3;", "is a ';' missing");
    assertRefused("mod", model + "1 1;", "the member 1 is listed twice");
  }
}
