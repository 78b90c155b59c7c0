package org.cleave.solving;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import org.cleave.engine.Explanation;
import org.cleave.engine.Options;
import org.cleave.engine.Result;
import org.cleave.engine.Status;
import org.cleave.model.Declared;
import org.cleave.model.Problem;
import org.cleave.model.Variable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Models with few nonconvex directions go to a method that branches on those alone. */
class FewDirectionsTest {
  private static final String FIT =
      "var b{1..4} in [-4,4]; var r{i in 1..25} = sum{k in 1..4} sin(i*k*k + k)*b[k] - 3*cos(i*i);";

  private static final String POLYTOPE =
      "var x{1..110} in [0,1]; s.t. few: sum{j in 1..110} x[j] <= 20;"
          + " s.t. many: sum{j in 1..110} (1 + cos(j*j))*x[j] >= 15;"
          + " var y{k in 1..6} = 1 + sum{j in 1..110} sin(j*k*k + k)^2*x[j];";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          vertex | minimize f: sum{i in 1..25} min(r[i]^2, 1);
          vertex | minimize f: sum{i in 1..25} min(abs(r[i]), 1);
          vertex | minimize f: sum{i in 1..25} log(1 + r[i]^2); s.t. ball: sum{k in 1..4} b[k]^2 >= 4;
          vertex | minimize f: sum{i in 1..25} log(1 + exp(r[i])) + sum{k in 1..4} sqrt(abs(b[k]));
          dc     | minimize f: sum{k in 1..3} y[k]/y[k+3];
          dc     | minimize f: prod{k in 1..6} y[k];
          dc     | maximize f: sum{k in 1..6} 1/(1 + exp(14 - y[k]));
          """)
  void aSearchInThemEndsAndResumes(String method, String goal, @TempDir Path scratch) {
    Problem problem = Texts.read((method.equals("dc") ? POLYTOPE : FIT) + goal);
    Path file = scratch.resolve("search");
    Options.Builder options = Options.builder().threads(1).checkpoint(file);
    Result begun = Texts.SOLVER.solve(problem, options.nodeLimit(3).build());
    Result ended = Texts.SOLVER.solve(problem, options.resume(file).nodeLimit(20_000).build());
    assertEquals(method, begun.method());
    assertEquals(Status.OPTIMAL, ended.status());

    // Each of two unrelated bounds must allow the other's point.
    Result other =
        Texts.SOLVER.solve(problem, Options.builder().method("envelope").nodeLimit(1).build());
    double sign = goal.startsWith("minimize") ? 1 : -1;
    assertTrue(sign * (other.objective().orElseThrow() - ended.bound()) >= -1e-7);
    assertTrue(sign * (ended.objective().orElseThrow() - other.bound()) >= -1e-7);
  }

  /** By the inequality of the means, equal factors are cheapest. */
  @ParameterizedTest
  @CsvSource({"3, 2, 1, 0", "40, 0.02, 1e-6, 0", "40, 0.5, -1e6, 0", "40, 0.5, 1, 1e-11"})
  void aProductThatMustBeLargeIsConvex(int count, double exponent, double scale, double least) {
    String row =
        scale + " * prod{j in J} x[j]^" + exponent + (scale > 0 ? " >= " : " <= ") + 5 * scale;
    Problem problem =
        Texts.read(
            "set J := 1.."
                + count
                + "; var x{J} in ["
                + least
                + ", 100]; minimize f: sum{j in J} x[j]; s.t. output: "
                + row
                + ";");
    Result result = Texts.SOLVER.solve(problem, Options.builder().nodeLimit(1).build());
    Texts.assertProves(count * Math.pow(5, 1 / (count * exponent)), problem, result);
  }

  @Test
  void aTinyModelStaysWithTheGeneralMethod() {
    Problem problem = Texts.read("var x in [0,3]; var y in [0,3]; minimize f: sin(x*y) + x/9;");
    Explanation choice = Texts.SOLVER.explain(problem, Options.builder().build());
    assertEquals("envelope", choice.method());
    assertEquals(
        "it applies, but envelope is expected to be faster", choice.declined().get("vertex"));
  }

  @Test
  void aUsersConcaveFunctionGetsSecants() {
    Variable x = Variable.of("x", 0, 4);
    Variable y = Variable.of("y", 0, 8);
    var fee =
        Declared.concave(
            "fee", List.of(y), p -> 3 * Math.log1p(p[0]), p -> new double[] {3 / (1 + p[0])});
    Problem problem =
        Problem.minimize(x.times(2).plus(fee)).subjectTo(x.plus(y).atLeast(4)).build();
    Result result = Texts.SOLVER.solve(problem, Options.builder().build());
    assertEquals("dc", result.method());
    Texts.assertProves(3 * Math.log(5), problem, result);
  }
}
