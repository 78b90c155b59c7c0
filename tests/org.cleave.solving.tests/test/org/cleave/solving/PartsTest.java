package org.cleave.solving;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.stream.Stream;
import org.cleave.engine.Options;
import org.cleave.engine.Result;
import org.cleave.engine.Statistics;
import org.cleave.engine.Status;
import org.cleave.model.Problem;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Each part that prunes gains on a model made for it, and keeps the optimum found without it. */
class PartsTest {
  private static final String KNAPSACKS =
      """
      var y {1..14} binary;
      maximize o: sum {j in 1..14} (20 + (j * 17) mod 23) * y[j];
      s.t. r {i in 1..3}: sum {j in 1..14} (5 + (i * 7 + j * j * 3) mod 29) * y[j] <= 97 + i;
      """;
  private static final String CYCLES =
      """
      var y {0..22} binary; maximize o: sum {j in 0..22} (9.5 + sin(j * j)) * y[j];
      s.t. near {j in 0..22, step in {1, 7}}: y[j] + y[(j + step) mod 23] <= 1;
      """;
  private static final String SPLIT =
      """
      var y {1..13} binary; var miss {1..2} >= 0; minimize o: miss[1] + miss[2];
      s.t. r {i in 1..2}: sum {j in 1..13} (100 + (i * 311 + i * j * j * 97) mod 887) * y[j] + miss[i] = 3400;
      """;
  private static final String PLANTS =
      """
      var open {1..5} binary;
      var x {1..5, 1..6} >= 0, <= 4;
      minimize o: sum {i in 1..5} ((9 + 2 * i) * open[i]
        + sum {j in 1..6} (1 + (i * j * 5) mod 7) * x[i,j]);
      s.t. need {j in 1..6}: sum {i in 1..5} x[i,j] >= 2 + j / 3;
      s.t. room {i in 1..5}: sum {j in 1..6} x[i,j] <= (4 + 7 * i) * open[i];
      """;
  private static final String BILINEAR =
      """
      var x {1..5} >= 0, <= 3;
      minimize o: sum {i in 1..5, j in i + 1..5} ((i * j * 7) mod 11 - 5) * x[i] * x[j];
      s.t. a: sum {i in 1..5} x[i] = 6;
      s.t. b: sum {i in 1..5} (i - 3) * x[i] <= 1;
      s.t. c: x[1] * x[2] + x[3] * x[4] >= 1.5;
      """;
  private static final String SWITCHED =
      """
      var y {1..5} binary;
      var x {1..5} >= 0, <= 9;
      minimize o: sum {j in 1..5} ((2 + j) * y[j] + (1 + 1 / j) * x[j]^2);
      s.t. on {j in 1..5}: x[j] <= 9 * y[j];
      s.t. need: sum {j in 1..5} x[j] >= 6;
      """;
  private static final String APART =
      """
      var x {1..3, 1..2} >= 0, <= 1;
      minimize o: sum {i in 1..3} (i * x[i,1] + (4 - i) * x[i,2]);
      s.t. apart {i in 1..3, k in i + 1..3}: sum {d in 1..2} (x[i,d] - x[k,d])^2 >= 0.5;
      s.t. clear {i in 1..3}: (x[i,1] - 0.1)^2 + (x[i,2] - 0.2)^2 >= 0.09;
      """;
  private static final String LINE =
      """
      var v {1..2} >= 0.9, <= 1.1; var t >= -1, <= 1;
      minimize o: 3 * v[1]^2 - 3 * v[1] * v[2] * cos(t) + 9 * v[1] * v[2] * sin(t);
      s.t. load: 3 * v[2]^2 - 3 * v[1] * v[2] * cos(-t) + 9 * v[1] * v[2] * sin(-t) = -1;
      """;
  private static final String DECAY =
      """
      var a; var c; var k >= -3, <= 0;
      minimize o: sum {t in 1..8} (a * exp(k * t) + c - 3 / t - 0.1 * sin(5 * t))^2;
      """;
  private static final String CENTRES =
      """
      var c {1..3, 1..2} >= -3, <= 3;
      minimize o: sum {i in 1..9} min {k in 1..3}
        ((c[k,1] - 3 * sin(i * i))^2 + (c[k,2] - 3 * cos(2 * i))^2);
      """;
  private static final String BOX =
      """
      var x {1..6} >= 0, <= 1;
      minimize o: sum {i in 1..6, j in i..6} round(9 * sin(i * j * j + i)) * x[i] * x[j]
        + 70 * x[1] - 60 * x[2];
      """;

  static Stream<Arguments> parts() {
    return Stream.of(
        arguments("graph_propagation", "envelope", BILINEAR),
        arguments("reduced_costs", "envelope", KNAPSACKS),
        arguments("range_probing", "envelope", BILINEAR),
        arguments("row_products", "envelope", BILINEAR),
        arguments("clipped_secants", "envelope", APART),
        arguments("minors", "envelope", LINE),
        arguments("integer_estimators", "envelope", SWITCHED),
        arguments("coefficient_tightening", "envelope", PLANTS),
        arguments("probing_cuts", "envelope", PLANTS),
        arguments("rounding_cuts", "envelope", KNAPSACKS),
        arguments("gomory_cuts", "envelope", KNAPSACKS),
        arguments("zero_half_cuts", "envelope", CYCLES),
        arguments("tree_cuts", "envelope", SPLIT),
        arguments("dual_proofs", "envelope", SPLIT),
        arguments(
            "rounding_cuts",
            "dc",
            KNAPSACKS.replace("maximize o:", "var x in [0, 3]; maximize o: x^2 - x +")),
        arguments("separable_fit", "envelope", DECAY),
        arguments(
            "variable_elimination",
            "envelope",
"""
var y {1..9} binary; s.t. few: sum {j in 1..9} y[j] <= 6;
minimize o: sum {j in 1..6} (sin(j * j) * y[j] * y[j + 1] * y[j + 3] + cos(j) * y[j] * y[j + 2]);
"""),
        arguments(
            "pole_probing",
            "envelope",
"""
var w {1..3} in [0, 1]; s.t. all: w[1] + w[2] + w[3] = 1;
maximize o: (w[1] + 2 * w[2] + w[3]) / sqrt((w[1] - w[2])^2 + (w[2] - 2 * w[3])^2 + w[3]^2);
"""),
        arguments(
            "fit_descent",
            "vertex",
            DECAY.replace("var a; var c;", "var a in [0, 9]; var c in [-9, 9];")),
        arguments("optimality_conditions", "quadratic", BOX),
        arguments("centre_order", "vertex", CENTRES),
        arguments(
            "binary_probing",
            "envelope",
            """
            var y {1..4} binary;
            maximize o: 5 * y[1] + y[2] + 2 * y[3] + y[4];
            s.t. a: y[1] <= y[2]; s.t. b: y[1] <= y[3]; s.t. c: y[2] + y[3] + y[4] <= 1.5;
            """),
        arguments(
            "magnitudes",
            "envelope",
            "var x; var y; minimize o: x^4 + y^4 - 3 * x^2 * y + x * y^2 - x;"),
        arguments("axis_rows", "vertex", CENTRES + "s.t. far: c[1,1] + 2 * c[2,2] - c[3,1] >= 9;"),
        arguments(
            "leaf_refutation",
            "envelope",
            "var n integer >= 0, <= 5; minimize o: n * log(n) + n;"));
  }

  @AfterEach
  void switchAllOn() {
    System.clearProperty("cleave.off");
  }

  @ParameterizedTest(name = "{0} by {1}")
  @MethodSource("parts")
  void gainsAndKeepsTheOptimum(String part, String method, String model) {
    Problem problem = Texts.read(model);
    Options options = Options.builder().threads(1).method(method).nodeLimit(3000).build();
    Result with = Texts.SOLVER.solve(problem, options);
    System.setProperty("cleave.off", part);
    Result without = Texts.SOLVER.solve(problem, options);

    assertTrue(gainOf(part, with) > 0, "no gain");
    assertEquals(0, gainOf(part, without));
    Texts.assertProves(without.objective().orElseThrow(), problem, with);
  }

  private static long gainOf(String part, Result result) {
    return result.statistics().orElseThrow().parts().stream()
        .filter(entry -> entry.name().equals(part.replace('_', ' ')))
        .mapToLong(Statistics.Entry::gain)
        .sum();
  }

  @Test
  void aLongComparisonOfMagnitudesBoundsFreeVariables() {
    Problem chain =
        Texts.read(
            """
      var x {1..5};
      minimize o: (x[1] - 1)^2 + (x[1] - x[2])^2 + (x[2] - x[3])^3 + (x[3] - x[4])^4 + (x[4] - x[5])^4;
      s.t. a: x[1] + x[2]^2 + x[3]^3 = 6;
      s.t. b: x[2] - x[3]^2 + x[4] = 1;
      s.t. c: x[1] * x[5] = 2;
      """);

    Options options = Options.builder().threads(1).nodeLimit(1000).build();

    Texts.assertProves(0.06233101083, chain, Texts.SOLVER.solve(chain, options));
  }

  @Test
  void periodsCloseAnUnboundedBox() {
    Problem waves =
        Texts.read(
            "var x; var y; minimize o: sin(x) + sin(2 * x + y) + cos(3 * x - y) + sin(x) * cos(y);");
    Options options = Options.builder().threads(1).method("envelope").nodeLimit(500).build();
    Result with = Texts.SOLVER.solve(waves, options);
    System.setProperty("cleave.off", "periods");
    Result without = Texts.SOLVER.solve(waves, options);

    assertEquals(Status.NODE_LIMIT, without.status());
    Texts.assertProves(without.objective().orElseThrow(), waves, with);
  }
}
