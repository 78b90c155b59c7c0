package org.cleave.solving;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.cleave.engine.Result;
import org.cleave.engine.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Large sparse models whose symmetry leaves a function of one number to minimize. */
class LargeModelsTest {
  /** A stiff chain from 0, whose least energy is x[n]², written entry by entry. */
  private static final String CHAIN =
      """
      param n := 2500; var x{1..n} in [-2, 2];
      minimize f: n*(sum{i in 1..n-1} 2*(x[i]^2 - x[i]*x[i+1]) + x[n]^2)
      """;

  @Test
  void aConvexQuadraticOfThousandsOfCoupledVariablesEndsAtTheRoot() {
    assertProves(-0.25, CHAIN + "- x[n];", 1);
  }

  @Test
  void oneConcaveEntryAmongThemIsOneAxis() {
    assertProves(-10, CHAIN + "- x[n] - 3*x[n]^2;", 100);
  }

  @Test
  void aConcaveTermBesideThemIsBranched() {
    double least = leastOf(y -> y * y - y + 3 * Math.sqrt(y + 2), -2, 2);
    assertProves(least, CHAIN + "- x[n] + 3*sqrt(x[n] + 2);", 100);
  }

  @Test
  void aLargeQuadraticGivenByEntriesStaysConvexBesideOtherFunctions() {
    double least = leastOf(y -> y * y - 3 * y + Math.exp(y), -2, 2);
    assertProves(least, CHAIN.replace("2500", "800") + "- 3*x[n] + exp(x[n]);", 1);
  }

  @Test
  void aLogarithmWhoseStatedRangeReachesZeroGetsItsRangeFromTheRows() {
    String model =
        """
        var y in [0, 9]; var x{1..600} in [0, 3]; minimize f: log(y) + sum{i in 1..600} x[i]/600;
        s.t. pair{i in 2..600}: x[i] + x[i-1] >= 2;
        s.t. mean: 600*y >= sum{i in 1..600} x[i];
        """;
    Result result = Texts.solve(model, 100);
    assertEquals("dc", result.method());
    Texts.assertProves(1, Texts.read(model), result);
  }

  @Test
  void hundredsOfEqualitiesMakeProductsConvex() {
    assertProves(
        -100,
        """
        var x{1..400} in [-5, 5]; var y{1..400} in [-5, 5];
        minimize f: sum{i in 1..400} (x[i]*y[i] - 2*x[i]);
        s.t. tie{i in 1..400}: y[i] = x[i] + 1;
        """,
        1);
  }

  @Test
  void aSmoothConvexModelWithoutBoundsEndsAtTheRoot() {
    assertProves(
        600 * Math.E,
        """
        var x{1..600};
        minimize f: sum{i in 1..600} exp(x[i]) + sum{i in 2..600} sqrt(1 + (x[i] - x[i-1])^2) - 599;
        s.t. total: sum{i in 1..600} x[i] = 600;
        """,
        1);
  }

  @ParameterizedTest
  @CsvSource({"60", "85", "110"})
  void aSmoothConvexRestIsSolvedAtEachNode(int price) {
    double least = leastOf(y -> 400 * Math.exp(1 - y / 100) + price * Math.sqrt(y), 0, 200);
    assertProves(
        least,
        """
        var x{1..400} in [-3, 3]; var y in [0, 200];
        minimize f: sum{i in 1..400} exp(x[i]) + PRICE*sqrt(y);
        s.t. total: sum{i in 1..400} x[i] + 4*y >= 400;
        """
            .replace("PRICE", Integer.toString(price)),
        200);
  }

  @Test
  void smoothConvexRowsThatContradictEachOtherAreInfeasible() {
    String model =
        """
        var x{1..400} in [-3, 3]; minimize f: x[1];
        s.t. small: sum{i in 1..400} exp(x[i]) <= 1000;
        s.t. large: sum{i in 1..400} x[i] >= 400;
        """;
    assertEquals(Status.INFEASIBLE, Texts.solve(model, 1).status());
  }

  @Test
  void conesWrittenAsSquaresEndAtTheRoot() {
    assertProves(
        60,
        """
        var a; var b; var t{1..60} >= 0; minimize f: sum{i in 1..60} t[i];
        s.t. far{i in 1..60}:
          t[i]^2 >= (a - cos(i*atan(1)/7.5))^2 + (b - sin(i*atan(1)/7.5))^2;
        """,
        1);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      rotated | 4.47213595499958 | var a >= 2; var y >= 0; var z >= 0; minimize f: y + z; s.t. c: a^2 + 1 <= y*z;
      rotated below zero | 2 | var a in [2,3]; var y <= 0; var z <= 0; minimize f: -y - z; s.t. c: 4*y*z >= a^2;
      the lower nappe | 2.5 | var a >= 3; var b >= 4; var t <= 0; minimize f: -t; s.t. c: 4*t^2 - a^2 >= b^2;
      both nappes | 0.64 | var a; var t in [-3,3]; minimize f: (t + 0.2)^2; s.t. c: t^2 >= a^2 + 1;
      a hyperboloid of one sheet | 0.75 | var a; var t >= 0; minimize f: (a - 2)^2 + t^2 - 0.25; s.t. c: a^2 - 1 <= t^2;
      """)
  void onlyOneNappeOfAConeIsConvex(String kind, double optimum, String model) {
    assertProves(optimum, model, 1000);
  }

  private static double leastOf(DoubleUnaryOperator function, double from, double to) {
    int steps = 1_000_000;
    return IntStream.rangeClosed(0, steps)
        .mapToDouble(k -> function.applyAsDouble(from + (to - from) * k / steps))
        .min()
        .orElseThrow();
  }

  private static void assertProves(double optimum, String model, int nodeLimit) {
    Result result = Texts.solve(model, nodeLimit);
    Texts.assertProves(optimum, Texts.read(model), result);
  }
}
