package org.cleave.dc.internal.paper;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.cleave.engine.Options;
import org.cleave.engine.Result;
import org.cleave.engine.Sketch;
import org.cleave.engine.SolveListener;
import org.cleave.engine.Solver;
import org.cleave.engine.Status;
import org.cleave.engine.Step;
import org.cleave.engine.UnsupportedProblemException;
import org.cleave.engine.internal.method.AxisPlan;
import org.cleave.engine.spi.Region;
import org.cleave.model.Constraint;
import org.cleave.model.Declared;
import org.cleave.model.Expression;
import org.cleave.model.Functions;
import org.cleave.model.Problem;
import org.cleave.model.Sum;
import org.cleave.model.Variable;
import org.cleave.numerics.internal.lp.LinearProgram;
import org.cleave.numerics.internal.lp.LpStatus;
import org.cleave.numerics.internal.lp.Row;
import org.cleave.numerics.internal.simplex.Simplex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The paper's own claims, on seeded problems whose optimum is known apart from any solver. */
class MuuOettliTest {
  private static final double SLACK = 1e-9;

  private final Solver solver = Solver.of(new MuuOettliType());
  private final Options options =
      Options.builder().method("muu-oettli").threads(1).gap(1e-2).build();
  private final List<Step> steps = new ArrayList<>();

  /**
   * In Σ wₖ (x − tₖ)² √(yₖ + 0.1) over Σ y ≥ 1.5, some vertex is a best y, and x is then a mean.
   */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6})
  void holdsTheClaimsOfSections3And4(int seed) {
    Random random = new Random(seed);
    double[] targets = random.doubles(3, -1, 1).toArray();
    double[] weights = random.doubles(3, 0.5, 2).toArray();
    Variable x = Variable.of("x", -1, 1);
    List<Variable> y = variables("y", 3, 0, 1);
    Sum.Builder f = Sum.builder();
    for (int k = 0; k < 3; k++) {
      f.add(weights[k], x.minus(targets[k]).squared().times(Functions.sqrt(y.get(k).plus(0.1))));
    }
    double optimum = Double.POSITIVE_INFINITY;
    for (int full = 0; full < 3; full++) {
      for (int half : new int[] {(full + 1) % 3, (full + 2) % 3}) {
        double[] moments = new double[3];
        for (int k = 0; k < 9; k++) {
          double level = k / 3 == full ? 1.1 : k / 3 == half ? 0.6 : 0.1;
          moments[k % 3] += weights[k / 3] * Math.sqrt(level) * Math.pow(targets[k / 3], k % 3);
        }
        optimum = Math.min(optimum, moments[2] - moments[1] * moments[1] / moments[0]);
      }
    }
    assertClaims(Problem.minimize(f.build()).subjectTo(total(y).atLeast(1.5)).build(), optimum);
  }

  /** |x|² − 2 max aᵢ·x has the minimum −max |aᵢ|². */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6})
  void holdsTheClaimsOfSection5(int seed) {
    Random random = new Random(seed);
    List<Variable> x = variables("x", 2, -2, 2);
    List<Expression> planes = new ArrayList<>();
    double optimum = 0;
    for (int i = 0; i < 4; i++) {
      double[] a = random.doubles(2, -1, 1).toArray();
      planes.add(x.get(0).times(2 * a[0]).plus(x.get(1).times(2 * a[1])));
      optimum = Math.min(optimum, -a[0] * a[0] - a[1] * a[1]);
    }
    Expression g = x.get(0).squared().plus(x.get(1).squared());
    assertClaims(Problem.minimize(g.minus(Functions.max(planes))).build(), optimum);
  }

  @Test
  void startsFromASimplexThatFitsInTheBox() {
    List<Variable> y = variables("y", 4, 0, Double.POSITIVE_INFINITY);
    assertClaims(Problem.minimize(negatedSquares(y)).subjectTo(total(y).atMost(2)).build(), -16);
    assertEquals(5, steps.get(0).sketch().vertices().size());
  }

  @Test
  void derivesMissingBoundsFromAConvexRow() {
    List<Variable> y = List.of(Variable.free("a"), Variable.free("b"));
    Constraint disc = y.get(0).squared().plus(y.get(1).squared()).atMost(9);
    assertClaims(Problem.minimize(negatedSquares(y)).subjectTo(disc).build(), -18);
  }

  @Test
  void provesThatNoPointIsFeasible() {
    List<Variable> y = variables("y", 2, 0, 1);
    Problem problem = Problem.minimize(negatedSquares(y)).subjectTo(total(y).atLeast(3)).build();
    assertEquals(Status.INFEASIBLE, solver.solve(problem, options).status());
  }

  @Test
  void stopsPastTheVertexLimit() {
    List<Variable> y = variables("y", 14, -1, 1);
    Result result = solver.solve(Problem.minimize(negatedSquares(y)).build(), options);
    assertEquals(Status.UNPROVEN, result.status());
    assertTrue(result.message().contains("2000 vertices; use the method auto"), result.message());
    assertTrue(result.bound() <= -105);
  }

  @Test
  void refusesByName() {
    List<Variable> y = variables("y", 2, 0, 1);
    Constraint ring = negatedSquares(y).atMost(-1).named("ring");
    assertRefuses("ring is not proved convex", Problem.minimize(y.get(0)).subjectTo(ring));
    assertRefuses("bounds on far", Problem.minimize(Variable.nonNegative("far").squared()));
    Expression wave = Functions.sin(y.get(0).times(y.get(1)));
    assertRefuses("sin(y0*y1) is neither", Problem.minimize(wave));
  }

  @Test
  void takesADifferenceAsOwnCodeAndAsAFormula() {
    List<Variable> x = variables("x", 2, -2, 2);
    Expression g =
        Declared.convex(
            "g",
            x,
            p -> p[0] * p[0] + p[1] * p[1] + p[0],
            p -> new double[] {2 * p[0] + 1, 2 * p[1]});
    Expression h = Declared.convex(Functions.norm(x.get(0), x.get(1)));
    assertClaims(Problem.minimize(g.minus(h)).build(), -1);
  }

  private void assertRefuses(String expected, Problem.Builder problem) {
    String message =
        assertThrows(
                UnsupportedProblemException.class, () -> solver.solve(problem.build(), options))
            .getMessage();
    assertTrue(message.contains(expected), message);
  }

  private void assertClaims(Problem problem, double optimum) {
    SolveListener recorder =
        new SolveListener() {
          @Override
          public boolean wantsSteps() {
            return true;
          }

          @Override
          public void stepped(Step step) {
            steps.add(step);
          }
        };
    Result result = solver.solve(problem, options, recorder);
    assertEquals(Status.OPTIMAL, result.status());
    assertEquals(optimum, result.objective().orElseThrow(), 0.011 * Math.abs(optimum) + 1e-6);
    assertTrue(result.bound() <= optimum + SLACK);
    double beta = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < steps.size(); i++) {
      Step step = steps.get(i);
      if (step.fate() == Step.Fate.SPLIT) {
        assertTrue(beta <= step.bound(), "β(Bₖ) never falls");
        beta = step.bound();
        assertTrue(beta <= optimum + SLACK, "β(Bₖ) ≤ f*");
        double alpha = step.progress().objective().orElse(Double.POSITIVE_INFINITY);
        assertTrue(optimum <= alpha + 1e-6, "f* ≤ αₖ");
        assertCut(step.sketch(), steps.get(i + 1).sketch(), steps.get(i + 2).sketch());
      }
    }
  }

  private static void assertCut(Sketch b, Sketch minus, Sketch plus) {
    assertTrue(minus.vertices().stream().anyMatch(v -> Arrays.equals(v, b.y())), "y ∈ B⁻");
    double[] u = b.u();
    Polytope.HalfSpace side = new Polytope.HalfSpace(b.cutNormal(), b.cutLevel());
    assertEquals(-side.excess(b.y()), side.excess(u), SLACK, "the cut is halfway");
    assertTrue(side.excess(u) > 0);
    assertTrue(minus.vertices().stream().allMatch(v -> side.excess(v) <= SLACK));
    assertTrue(plus.vertices().stream().allMatch(v -> side.excess(v) >= -SLACK));
    assertTrue(isInHull(u, plus.vertices()), "u ∈ B⁺");
  }

  private static boolean isInHull(double[] point, List<double[]> vertices) {
    LinearProgram weights = new LinearProgram(vertices.size());
    for (int v = 0; v < vertices.size(); v++) {
      weights.setBounds(v, 0, 1);
    }
    weights.addRow(Row.dense(vertices.stream().mapToDouble(v -> 1).toArray(), 1, 1));
    for (int k = 0; k < point.length; k++) {
      int axis = k;
      double[] entries = vertices.stream().mapToDouble(v -> v[axis] - point[axis]).toArray();
      weights.addRow(Row.dense(entries, -1e-7, 1e-7));
    }
    return new Simplex(weights, () -> {}).solve() == LpStatus.OPTIMAL;
  }

  private static Expression negatedSquares(List<Variable> y) {
    Sum.Builder sum = Sum.builder();
    for (int k = 0; k < y.size(); k++) {
      sum.add(-1 - k, y.get(k).squared());
    }
    return sum.build();
  }

  private static Expression total(List<Variable> y) {
    return y.stream().map(Expression.class::cast).reduce(Expression::plus).orElseThrow();
  }

  private static List<Variable> variables(String name, int count, double lower, double upper) {
    return IntStream.range(0, count).mapToObj(k -> Variable.of(name + k, lower, upper)).toList();
  }

  @Test
  void recognizesItsOwnRegionsAndNotThoseOnOtherAxes() {
    Variable a = Variable.of("a", 0, 1);
    Variable b = Variable.of("b", 5, 6);
    AxisPlan onA = planOf(b.squared().minus(a.squared()), a, b);
    AxisPlan onB = planOf(a.squared().minus(b.squared()), a, b);
    Region saved =
        Polytope.box(new double[] {0.5}, new double[] {1}).toRegion().withNumbers(0.7, 5, 1);
    assertTrue(onA.recognizes(saved));
    assertFalse(onB.recognizes(saved));
    assertFalse(onA.recognizes(saved.withNumbers(5, 0.7, 1)));
  }

  private static AxisPlan planOf(Expression objective, Variable... variables) {
    return (AxisPlan)
        new MuuOettliType()
            .plan(Problem.minimize(objective).variables(List.of(variables)).build(), () -> {});
  }
}
