package org.cleave.solving;

import static org.cleave.solving.Texts.SOLVER;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.cleave.engine.Incumbent;
import org.cleave.engine.Options;
import org.cleave.engine.Result;
import org.cleave.engine.SolveListener;
import org.cleave.engine.Status;
import org.cleave.io.ModelException;
import org.cleave.io.ModelReader;
import org.cleave.model.Problem;
import org.cleave.model.Sense;
import org.cleave.model.Variable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Starts, cutoffs, targets, several solutions and clean points. */
class GoalsTest {
  private static Options.Builder options() {
    return Options.builder().threads(1);
  }

  private static Problem example(String name) throws ModelException {
    return ModelReader.create().read(Path.of("../../examples", name + ".mod"));
  }

  private static List<Incumbent> incumbents(Problem problem) {
    List<Incumbent> told = new ArrayList<>();
    SolveListener listener =
        new SolveListener() {
          @Override
          public void improved(Incumbent incumbent) {
            told.add(incumbent);
          }
        };
    SOLVER.solve(problem, options().build(), listener);
    return told;
  }

  @Test
  void aFeasibleStartIsTheFirstIncumbent() {
    Problem problem =
        Texts.read("var x in [0, 3] := 1; var y in [0, 2]; maximize f: x^2 + y^2; c: x + y <= 4;");
    Incumbent first = incumbents(problem).get(0);
    assertArrayEquals(
        new double[] {1, 0}, first.values(problem.variable("x"), problem.variable("y")));
    for (Options.Builder none :
        List.of(options().nodeLimit(0), options().timeLimit(Duration.ZERO))) {
      assertEquals(1, SOLVER.solve(problem, none.build()).objective().orElseThrow());
      Problem outside =
          problem.toBuilder()
              .startAt(problem.variable("x"), 3)
              .startAt(problem.variable("y"), 2)
              .build();
      assertTrue(SOLVER.solve(outside, none.build()).objective().isEmpty());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"plants", "factories", "site"})
  void aSearchSavedUnderACutoffResumesWithoutIt(String name, @TempDir Path scratch)
      throws ModelException {
    Problem problem = example(name);
    double optimum = SOLVER.solve(problem, options().build()).objective().orElseThrow();
    Path file = scratch.resolve("search");
    Options.Builder strict = options().cutoff(0.9 * optimum);
    assertEquals(Status.CUTOFF, SOLVER.solve(problem, strict.checkpoint(file).build()).status());
    assertEquals(
        Status.CUTOFF, SOLVER.solve(problem, strict.resume(file).nodeLimit(0).build()).status());
    Result result = SOLVER.solve(problem, options().resume(file).build());
    assertEquals(Status.OPTIMAL, result.status());
    assertEquals(optimum, result.objective().orElseThrow(), 1e-4 * optimum);
  }

  /** Each cutoff narrows the integers at the root. Enumeration gives 229, at (17, 1, 2, 3). */
  @ParameterizedTest
  @ValueSource(doubles = {70, 100, 150, 228, 228.99})
  void boundsThatOnlyACutoffGaveAreNotResumed(double cutoff, @TempDir Path scratch) {
    Problem problem =
        Texts.read(
            """
            set I := 1..4; var n{I} integer in [0, 30];
            minimize f: n[1] + 2*n[2] + 30*n[3] + 50*n[4];
            c: 1013*n[1] + 1291*n[2] + 1759*n[3] + 541*n[4] = 23653;
            """);
    Path file = scratch.resolve("search");
    SOLVER.solve(problem, options().cutoff(cutoff).checkpoint(file).build());
    Texts.assertProves(229, problem, SOLVER.solve(problem, options().resume(file).build()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"plants", "portfolio", "pooling", "site", "phases"})
  void aCutoffProvesOnlyWhatIsTrue(String name) throws ModelException {
    Problem problem = example(name);
    double optimum = SOLVER.solve(problem, options().build()).objective().orElseThrow();
    double worse = (problem.sense() == Sense.MINIMIZE ? 0.01 : -0.01) * (0.1 + Math.abs(optimum));
    Result loose = SOLVER.solve(problem, options().cutoff(optimum + worse).build());
    assertEquals(Status.OPTIMAL, loose.status());
    assertEquals(optimum, loose.objective().orElseThrow(), 2e-4 * Math.abs(optimum) + 2e-6);

    Result tight = SOLVER.solve(problem, options().cutoff(optimum - worse).build());
    assertEquals(Status.CUTOFF, tight.status());
    assertEquals(optimum - worse, tight.bound());
    assertTrue(tight.message().contains("no point beats the cutoff"));
  }

  /** The optimum is 13, and the objective takes whole values only. */
  @ParameterizedTest
  @ValueSource(doubles = {12, 12.5, 12.99, 13.01, 14})
  void aCutoffBetweenWholeValuesLosesNoPoint(double cutoff) {
    Problem problem =
        Texts.read(
            "var a binary; var b binary; var c binary; var d binary;"
                + " maximize f: 8*a + 6*b + 5*c + 7*d; w: 5*a + 4*b + 3*c + 4.5*d <= 8.6;");
    Result result = SOLVER.solve(problem, options().cutoff(cutoff).build());
    assertTrue(result.bound() >= 13, result.toString());
    assertTrue(
        result.status() == Status.OPTIMAL || (cutoff > 13 && result.status() == Status.CUTOFF));
    assertTrue(result.status() == Status.CUTOFF || result.objective().orElseThrow() == 13);
  }

  @Test
  void aTargetEndsTheSearchAtAGoodEnoughPoint() throws ModelException {
    Result early = SOLVER.solve(example("portfolio"), options().target(3).build());
    assertEquals(Status.TARGET, early.status());
    assertTrue(early.objective().orElseThrow() >= 3);
    assertTrue(early.bound() >= 3.2311);
    Result never = SOLVER.solve(example("portfolio"), options().target(4).build());
    assertEquals(Status.OPTIMAL, never.status());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          9 | -1.03163 -1.03163 -0.21546 -0.21546 2.10425 2.10425 | var x in [-3, 3]; var y in [-2, 2]; \
            minimize f: (4 - 2.1*x^2 + x^4/3)*x^2 + x*y + (4*y^2 - 4)*y^2;
          3 | 13 10 5 | var x in [-1, 2]; var y in [-1, 3]; maximize f: x^2 + y^2;
          5 | 0       | var x in [-1, 1]; var y in [-1, 1]; minimize f: (x + y)^4;
          3 | 0.5 1.5 2.5 | var n integer in [0, 9]; var x >= 0; minimize f: x; c: x >= n + 0.5;
          5 | 4 9     | var x in [0, 9]; minimize f: (x - 4)^2; c: x <= 2 or x >= 7;
          5 | 1       | var x >= 0; var y >= 0; minimize f: x + y; c: x + y >= 1;
          5 | 1 1 0.5 | var n integer in [0, 3]; maximize f: 1 / ceil(n / 2);
          5 | -0.8 -0.4 0.2 0.6 | var x in [-3, 1]; var a binary; \
            minimize f: -0.3*(if 7*x + 2 <= x then x else -3) - 0.3*x - a;
          5 | -3 -1   | var x; var y; minimize f: -2*x^2 - x; c: x^2 + y^2 = 1;
          """)
  void theDistinctLocalOptimaComeInOrder(int wanted, String values, String model) {
    Problem problem = Texts.read(model);
    Result result = SOLVER.solve(problem, options().solutions(wanted).build());
    String[] expected = values.split(" ", -1);
    assertEquals(expected.length, result.solutions().size(), result.solutions().toString());
    for (int k = 0; k < expected.length; k++) {
      Incumbent optimum = result.solutions().get(k);
      assertEquals(Double.parseDouble(expected[k]), optimum.objective(), 2e-4);
      assertEquals(optimum.objective(), optimum.value(problem.objective()), 1e-12);
    }
    assertEquals(result.objective().orElseThrow(), result.solutions().get(0).objective());
  }

  @Test
  void pointsAreClean() throws ModelException {
    Problem problem = example("plants");
    Result result = SOLVER.solve(problem, options().build());
    result.solution().forEach((x, value) -> assertEquals(Math.rint(value), value, x.name()));
    assertEquals(result.value(problem.objective()), result.objective().orElseThrow());
    List<Incumbent> told = incumbents(problem);
    assertArrayEquals(result.solutions().get(0).point(), told.get(told.size() - 1).point());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "var x in [0, 1] := 3e-12; minimize f: x; c: 1e12 * x >= 3;",
        "var x in [0, 1] := 3e-12; minimize f: (1e12 * x - 3)^2;"
      })
  void aSmallValueThatMattersIsNotNoise(String model) {
    Problem problem = Texts.read(model);
    Variable x = problem.variable("x");
    assertEquals(3e-12, SOLVER.solve(problem, options().build()).value(x), 1e-15);
  }
}
