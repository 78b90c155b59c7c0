package org.cleave.solving;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.cleave.engine.Incumbent;
import org.cleave.engine.Options;
import org.cleave.engine.Result;
import org.cleave.engine.Status;
import org.cleave.model.Constraint;
import org.cleave.model.Expression;
import org.cleave.model.Interval;
import org.cleave.model.Problem;
import org.cleave.model.Sense;
import org.cleave.model.Sum;
import org.cleave.model.Variable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The further solutions of a model with integers, against an enumeration. */
class BestSolutionsTest {
  private static final int MODELS = Integer.getInteger("cleave.models", 40);

  private static Result solve(Problem problem, Options.Builder options) {
    return Texts.SOLVER.solve(problem, options.threads(1).gap(0).build());
  }

  /** Small whole coefficients make for ties, symmetry and dominated columns. */
  private static Expression randomSum(List<Variable> variables, Random random) {
    Sum.Builder sum = Sum.builder();
    variables.forEach(x -> sum.add(random.nextInt(-2, 4), x));
    return sum.build();
  }

  private static List<double[]> assignments(List<Variable> variables) {
    List<double[]> all = List.of(new double[variables.size()]);
    for (int j = 0; j < variables.size(); j++) {
      List<double[]> longer = new ArrayList<>();
      for (double[] point : all) {
        for (double v = Math.ceil(variables.get(j).lower()); v <= variables.get(j).upper(); v++) {
          point[j] = v;
          longer.add(point.clone());
        }
      }
      all = longer;
    }
    return all;
  }

  @Test
  void areThoseOfAnEnumeration() {
    for (int seed = 0; seed < MODELS; seed++) {
      Random random = new Random(seed * 7919L);
      List<Variable> integers = new ArrayList<>();
      for (int j = 0; j < 5; j++) {
        integers.add(
            random.nextBoolean() ? Variable.binary("b" + j) : Variable.integer("n" + j, -1.5, 2));
      }
      Expression cost =
          randomSum(integers, random).plus(integers.get(0).times(integers.get(1)).times(seed % 3));
      Expression load = randomSum(integers, random);
      Constraint room = randomSum(integers, random).between(-1, 3);
      // The excess is continuous, and least at max(0, load).
      Variable excess = Variable.nonNegative("excess");
      double price = seed % 2 * 0.7;
      double sign = seed % 4 < 2 ? 1 : -1;
      Problem.Builder model =
          Problem.builder(
                  sign > 0 ? Sense.MINIMIZE : Sense.MAXIMIZE,
                  cost.plus(excess.times(price)).times(sign))
              .variables(integers)
              .subjectTo(room);
      Problem problem = (price > 0 ? model.subjectTo(excess.atLeast(load)) : model).build();
      int wanted = random.nextInt(2, 9);
      double[] expected =
          assignments(integers).stream()
              .filter(x -> Interval.of(-1, 3).contains(room.body().valueAt(integers, x)))
              .mapToDouble(
                  x -> cost.valueAt(integers, x) + price * Math.max(0, load.valueAt(integers, x)))
              .sorted()
              .limit(wanted)
              .toArray();

      Result result = solve(problem, Options.builder().solutions(wanted));

      List<Incumbent> found = result.solutions();
      assertArrayEquals(
          expected,
          found.stream().mapToDouble(x -> sign * x.objective()).toArray(),
          2e-6,
          "seed " + seed);
      assertEquals(
          found.size(),
          found.stream().map(x -> Arrays.toString(Arrays.copyOf(x.point(), 5))).distinct().count(),
          "seed " + seed);
      assertTrue(result.areSolutionsBest(), "seed " + seed);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          9 | 2 2 2 1 1 1 0 | var x {1..3} binary; maximize f: sum {i in 1..3} x[i]; c: sum {i in 1..3} x[i] <= 2;
          4 | 0.09 0.49 1.69 2.89 | var n integer; minimize f: (n - 40.3)^2;
          3 | 7 | var n integer in [7, 7]; minimize f: n;
          4 | -4 -3 -1 0 | var x in [-1, 2]; var b binary; minimize f: b - x^2;
          """)
  void holdTiesUnboundedIntegersAndLocalOptima(int wanted, String values, String model) {
    Result result = solve(Texts.read(model), Options.builder().solutions(wanted));
    assertArrayEquals(
        Stream.of(values.split(" ")).mapToDouble(Double::parseDouble).toArray(),
        result.solutions().stream().mapToDouble(Incumbent::objective).toArray(),
        1e-6);
    assertTrue(result.areSolutionsBest());
  }

  @Test
  void areNotCalledBestWithoutAProof() {
    Problem problem =
        Texts.read(
            "var n {1..3} integer in [0, 9]; minimize f: sum {i in 1..3} (n[i] - 2.3 * i)^2;");
    long nodes = solve(problem, Options.builder().solutions(30)).nodes();

    Result stopped = solve(problem, Options.builder().solutions(30).nodeLimit(nodes + 1));

    assertEquals(Status.OPTIMAL, stopped.status());
    assertFalse(stopped.areSolutionsBest());
    assertFalse(
        solve(Texts.read("var x in [-1, 2]; maximize f: x^2;"), Options.builder().solutions(2))
            .areSolutionsBest());
  }
}
