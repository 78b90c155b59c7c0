package org.cleave.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import org.cleave.model.Problem;
import org.cleave.model.Variable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What SCIP, HiGHS, GLPK and AMPL's libraries need of a written file. */
class OtherReadersTest {
  @TempDir Path folder;

  private String written(Problem problem, String extension) throws Exception {
    Path file = folder.resolve("m." + extension);
    ModelWriter.create().write(problem, file);
    return Files.readString(file).replaceAll(" +", " ").replace('\n', '|');
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          lp @ var x; minimize f: x^2; @ [ + 2 x^2 ] / 2
          lp @ var n integer >= 0.5, <= 3.5; @ | 1 <= n <= 3|
          lp @ var n integer >= -2.5, <= 0.3 / 0.1; @ | -2 <= n <= 3|
          lp @ var n integer >= 1000.3 - 997.3, <= 1024.1 - 1020.1; @ | 3 <= n <= 4|
          lp @ var x; c: x + 1000000.1 >= 1000000.3; @ | c: + 1 x >= 0.2|
          nl @ var x; c: x + 1000000.1 = 1000000.3; @ |r|4 0.2|
          mps @ var n integer >= -2.5, <= -0.5; @ | LO vector n -2| UP vector n -1|
          mps @ var n in {0} union integer[3, 7]; @ | LO vector n 3| SI vector n 7|
          mps @ var s in {0} union [3, 7]; @ | SC vector s 7|
          mps @ var vector <= 4; @ | UP vector_2 vector 4|
          lp @ var z binary >= 1; var x; c: z = 1 ==> x >= 2; @ | c: + 1 x >= 2|
          nl @ var w{i in 1..3} suffix sosno -1, suffix ref i; @ |S0 3 sosno|0 -1|1 -1|2 -1|S4 3 ref|
          nl @ var x; minimize f: floor(x / 49); @ |o13|o3|v0|n49|
          mod @ var x; minimize f: floor(-3 * x / 49); @ floor(-3*x/49)
          nl @ var x; minimize f: ceil(x / 10); @ |o14|o3|v0|n10|
          nl @ var x; minimize f: floor(-3 * x / 49); @ |o13|o3|o2|n-3|v0|n49|
          nl @ var x; minimize f: floor(x / 1.2347); @ |o13|o3|v0|n1.2347|
          nl @ var x; minimize f: if x / 49 >= 1 then 2; @ |o28|o3|v0|n49|n1|
          nl @ var x; minimize f: floor(sqrt(2) * x); @ |o13|o2|n1.4142135623730951|v0|
          """)
  void aFileSaysItTheirWay(String extension, String model, String piece) throws Exception {
    String text = written(Models.read("mod", model), extension);
    assertTrue(text.contains(piece), text);
  }

  @Test
  void aRowWhoseIndicatorIsFixedOffIsLeftOut() throws Exception {
    String text =
        written(Models.read("mod", "var z binary <= 0; var x; c: z = 1 ==> x >= 2;"), "lp");
    assertFalse(text.contains("c:"), text);
  }

  @ParameterizedTest
  @CsvSource({
    "lp, inflow",
    "lp, Nano",
    "lp, S1",
    "lp, s2",
    "lp, bin",
    "lp, free",
    "lp, partial",
    "mps, RHS",
    "mps, name",
    "mps, Bounds",
    "mps, S1",
    "mps, QMATRIX",
    "mps, MODELCUTS"
  })
  void aNameThatTheyTakeForSomethingElseIsChanged(String extension, String name) throws Exception {
    written(Problem.minimize(Variable.of(name, 1, 9)).build(), extension);
    Problem copy = ModelReader.create().read(folder.resolve("m." + extension));
    assertEquals("_" + name, copy.variables().get(0).name());
  }
}
