package org.cleave.solving;

import static org.cleave.solving.Texts.SOLVER;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.cleave.engine.Conflict;
import org.cleave.engine.Options;
import org.cleave.engine.Result;
import org.cleave.engine.SolveListener;
import org.cleave.engine.Status;
import org.cleave.model.Constant;
import org.cleave.model.Declared;
import org.cleave.model.Expression;
import org.cleave.model.Functions;
import org.cleave.model.Problem;
import org.cleave.model.Variable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A conflict is infeasible, and each of its members is needed. */
class ConflictTest {
  private static final Options CONFLICT = Options.builder().threads(1).conflict(true).build();

  /** Solves the rows and bounds that are named, and nothing else. */
  private static Status statusOf(Problem problem, List<String> names) {
    Problem.Builder builder = Problem.minimize(Constant.of(0));
    builder.subjectTo(
        problem.constraints().stream().filter(row -> names.contains(row.name())).toList());
    for (Variable x : problem.variables()) {
      builder.variables(List.of(x));
      builder.bounds(
          x,
          names.contains(x.name() + ".lb") ? x.lower() : Double.NEGATIVE_INFINITY,
          names.contains(x.name() + ".ub") ? x.upper() : Double.POSITIVE_INFINITY);
    }
    return SOLVER.solve(builder.build(), Options.builder().threads(1).build()).status();
  }

  private static void assertLeast(Problem problem, Conflict conflict) {
    assertTrue(conflict.isLeast(), problem.toString());
    assertEquals(Status.INFEASIBLE, statusOf(problem, conflict.names()));
    for (String name : conflict.names()) {
      List<String> rest = new ArrayList<>(conflict.names());
      rest.remove(name);
      assertEquals(Status.OPTIMAL, statusOf(problem, rest), name + " in " + problem);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a c y.lb       | var x >= 0; var y >= 0; a: x + y <= 1; b: x - y <= 7; c: x >= 2;
          disc line      | var x in [-9, 9]; var y; disc: x^2 + y^2 <= 1; b: x <= y; line: x + y >= 2;
          p s x.lb       | var x >= 0; var y <= 9; p: x*y >= 2; b: x <= 5; s: x + y <= 2;
          even           | var m integer in [0, 9]; var n integer in [0, 9]; even: 2*m = 5; b: m >= n;
          gap lo x.ub    | var x in [0, 6]; var y in [0, 9]; gap: x <= 1 or x >= 7; b: x <= y; lo: x >= 2;
          x.lb x.ub      | var w >= 0; var x >= 3, <= 2; a: x + w <= 9;
          n.lb n.ub      | var n integer >= 0.2, <= 0.8; var w; a: n + w <= 9;
          root x.ub      | var x in [-5, -1]; var y; root: y >= sqrt(x); b: y <= 3;
          """)
  void theClashIsNamed(String names, String model) {
    Problem problem = Texts.read(model + " minimize f: 0;");
    Conflict conflict = SOLVER.solve(problem, CONFLICT).conflict().orElseThrow();
    assertEquals(List.of(names.split(" ")), conflict.names());
    assertLeast(problem, conflict);
  }

  @Test
  void randomConflictsAreLeast() {
    SplittableRandom random = new SplittableRandom(5);
    int infeasible = 0;
    for (int trial = 0; trial < 24; trial++) {
      Variable[] x = Variable.of("x", -1, 2).array(4);
      Problem.Builder builder = Problem.minimize(x[0].times(x[1]));
      for (int i = 0; i < 10; i++) {
        Expression body = Functions.dot(random.doubles(4, -1, 1).toArray(), x);
        body = trial % 2 == 1 && i < 4 ? body.plus(x[i].squared()) : body;
        builder.subjectTo(body.atMost(random.nextDouble(-1, 0.6)));
      }
      Problem problem = builder.build();
      Result result = SOLVER.solve(problem, CONFLICT);
      assertEquals(result.status() == Status.INFEASIBLE, result.conflict().isPresent());
      if (result.conflict().isPresent()) {
        assertLeast(problem, result.conflict().get());
        infeasible++;
      }
    }
    assertTrue(infeasible >= 10, infeasible + " were infeasible");
  }

  @Test
  void theObjectivesDomainTakesPart() {
    Problem problem = Texts.read("var x >= -5; minimize f: sqrt(x); a: x <= -1; b: x <= 4;");
    Conflict conflict = SOLVER.solve(problem, CONFLICT).conflict().orElseThrow();
    assertEquals(List.of("a"), conflict.names());
    assertTrue(conflict.isLeast());
  }

  @Test
  void aSearchThatIsStoppedKeepsAProvedSetAndSaysSo() {
    Problem problem =
        Texts.read("var x; var y; minimize f: x; a: x + y <= 1; b: x + y >= 2; c: x <= y;");
    SolveListener afterTheProof =
        new SolveListener() {
          @Override
          public boolean isCancelled() {
            return StackWalker.getInstance()
                .walk(frames -> frames.anyMatch(f -> f.getClassName().contains(".conflict.")));
          }
        };
    Result result = SOLVER.solve(problem, CONFLICT, afterTheProof);
    Conflict conflict = result.conflict().orElseThrow();
    assertFalse(conflict.isLeast());
    assertTrue(result.message().contains("may not be least"), result.message());
    assertEquals(Status.INFEASIBLE, statusOf(problem, conflict.names()));
  }

  @Test
  void aBoundThatADeclarationNeedsIsKept() {
    Variable x = Variable.of("x", 0, 1);
    Problem problem =
        Problem.minimize(x).subjectTo(Declared.convex(x.squared()).atMost(-1).named("r")).build();
    Conflict conflict = SOLVER.solve(problem, CONFLICT).conflict().orElseThrow();
    assertEquals(List.of("r", "x.lb", "x.ub"), conflict.names());
    assertFalse(conflict.isLeast());
  }

  @Test
  void crossedBoundsAreNamedUnasked() {
    Result result = Texts.solve("var w; var x >= 3, <= 2.5; minimize f: w + x;", 100);
    assertEquals("the bounds of x cross: 3 is above 2.5", result.message());
    assertTrue(result.conflict().isEmpty());
  }
}
