package org.cleave.model;

import static org.cleave.model.Functions.abs;
import static org.cleave.model.Functions.exp;
import static org.cleave.model.Functions.log;
import static org.cleave.model.Functions.max;
import static org.cleave.model.Functions.min;
import static org.cleave.model.Functions.norm;
import static org.cleave.model.Functions.sin;
import static org.cleave.model.Functions.sqrt;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.cleave.model.internal.algebra.Tape;
import org.cleave.model.internal.curvature.ConvexConcave;
import org.cleave.model.internal.curvature.Curvatures;
import org.cleave.model.internal.curvature.NoSplitException;
import org.junit.jupiter.api.Test;

/** What the rules prove, what they must not claim, and that every claim survives sampling. */
class CurvatureTest {
  private final Variable x = Variable.of("x", -2, 3);
  private final Variable y = Variable.of("y", -1, 2);
  private final Variable p = Variable.of("p", 0, 2);
  private final Variable q = Variable.of("q", 0.5, 3);
  private final List<Variable> all = List.of(x, y, p, q);

  @Test
  void provesConvexForms() {
    assertAll(
        Curvature.CONVEX,
        exp(x.squared()),
        max(abs(x), y.squared()),
        norm(x.minus(1), y.plus(p)),
        abs(x).pow(3).plus(p.pow(3)).pow(1.0 / 3),
        sqrt(x.squared().plus(x.times(y)).plus(y.squared()).plus(1)),
        p.times(log(p)),
        log(p.dividedBy(q)).times(p.times(2)),
        log(exp(x).plus(exp(y.squared())).plus(1)),
        x.minus(y).squared().dividedBy(q),
        x.squared().minus(x.times(y).times(2)).plus(y.squared()),
        x.minus(1).times(x.minus(1)),
        Constant.of(1).dividedBy(sqrt(q)),
        Constant.of(2).pow(x),
        p.pow(3));
  }

  @Test
  void provesConcaveForms() {
    assertAll(
        Curvature.CONCAVE,
        log(min(p, q)),
        sqrt(p.times(q)),
        sin(p),
        x.times(x.times(-100)),
        p.times(log(q.dividedBy(p))),
        sqrt(x.squared().negated().plus(1)));
  }

  @Test
  void claimsNothingFalse() {
    assertAll(
        Curvature.UNKNOWN,
        x.times(y),
        x.pow(3),
        x.pow(-2),
        sqrt(x.squared().minus(1)),
        x.squared().minus(1).pow(1.5),
        sqrt(abs(x)),
        x.squared().dividedBy(y),
        p.times(log(q)),
        log(exp(x).minus(1).plus(exp(y))),
        x.squared().minus(x.times(y).times(2 + 1e-9)).plus(y.squared()));
  }

  @Test
  void multiplyingOutHidesNoTerm() {
    Expression far = Variable.of("far", 1e7 + 1, 1e7 + 3).minus(1e7);
    Expression penalty = x.minus(y).squared();

    assertAll(
        Curvature.UNKNOWN,
        penalty.times(1e15).minus(x.squared()),
        penalty.times(1e17).minus(x.times(y)),
        penalty.times(1e17).minus(x.plus(y).squared()),
        x.plus(y).times(x.plus(y.times(1 + 1e-8))).plus(p.squared()),
        sqrt(far.squared().minus(0.2)),
        sqrt(far.times(far.minus(2))));
  }

  @Test
  void provesSingularQuadraticsWithSumsAsFactors() {
    Expression squares = x.squared().plus(y.squared()).plus(p.squared());
    Expression cross = x.minus(1.1).times(y.minus(0.3));

    assertAll(
        Curvature.CONVEX,
        squares.minus(x.plus(y).plus(p).squared().dividedBy(3)),
        x.minus(y).squared().times(3).minus(x.minus(y).squared()),
        x.minus(1).squared().minus(x.times(y).times(2)).plus(y.squared()),
        sqrt(x.minus(1.1).squared().plus(cross).plus(y.minus(0.3).squared())));
  }

  @Test
  void holdsOtherVariablesFixed() {
    Expression saddle = log(q.plus(1)).times(x.squared());
    assertEquals(Curvature.UNKNOWN, saddle.curvature());
    assertEquals(Curvature.CONVEX, Curvatures.in(Set.of(x), List.of(saddle)).curvature(saddle));
    assertEquals(Curvature.CONCAVE, Curvatures.in(Set.of(q), List.of(saddle)).curvature(saddle));
  }

  @Test
  void followsAChainOfAnyDepth() {
    Expression chain = x.squared();
    for (int i = 0; i < 50_000; i++) {
      chain = max(chain, y).plus(1);
    }
    assertEquals(Curvature.CONVEX, chain.curvature());
  }

  @Test
  void splitsWithFewAxes() throws NoSplitException {
    Expression star = x.times(y).plus(p.times(y)).plus(y.times(q));
    assertEquals(List.of(y), ConvexConcave.of(star, 4, () -> {}).axes());
    assertEquals(List.of(q), ConvexConcave.of(sqrt(x.squared().plus(q)), 4, () -> {}).axes());
    assertThrows(NoSplitException.class, () -> ConvexConcave.of(sin(x.times(y)), 4, () -> {}));
  }

  @Test
  void everyProvedCurvatureHasItsTangentsOnTheRightSide() {
    Random random = new Random(1);
    int proved = 0;
    for (int trial = 0; trial < 6000; trial++) {
      Expression formula = formula(random, 3);
      List<Variable> free = all.subList(random.nextInt(3), 4);
      Curvature curvature = Curvatures.in(Set.copyOf(free), List.of(formula)).curvature(formula);
      if (curvature.isConvex()) {
        assertConvex(formula, all, free, random);
      }
      if (curvature.isConcave()) {
        assertConvex(formula.negated(), all, free, random);
      }
      proved += curvature == Curvature.UNKNOWN ? 0 : 1;
    }
    assertTrue(proved > 1000);
  }

  @Test
  void everySplitIsConvexConcaveAndAddsUp() {
    Random random = new Random(2);
    int refused = 0;
    for (int trial = 0; trial < 2000; trial++) {
      Expression formula = formula(random, 2).minus(formula(random, 2));
      try {
        assertSplits(formula, ConvexConcave.of(formula, 4, () -> {}), random);
      } catch (NoSplitException e) {
        refused++;
      }
    }
    assertTrue(refused < 1500);
  }

  private void assertSplits(Expression formula, ConvexConcave split, Random random) {
    Expression lifted = split.convex().plus(split.mixed()).plus(split.concave());
    List<Variable> both = new ArrayList<>(all);
    both.addAll(split.copies());
    assertConvex(lifted, both, all, random);
    assertConvex(lifted.negated(), both, split.copies(), random);
    Map<String, Double> point = new HashMap<>();
    all.forEach(v -> point.put(v.name(), random.nextDouble(v.lower(), v.upper())));
    double expected = formula.valueAt(v -> point.get(v.name()));
    if (!Double.isNaN(expected)) {
      assertEquals(
          expected, lifted.valueAt(v -> point.get(v.name())), 1e-8 * (1 + Math.abs(expected)));
    }
  }

  private static void assertConvex(
      Expression formula, List<Variable> variables, List<Variable> free, Random random) {
    Tape.Evaluator evaluator = Tape.of(variables, List.of(formula)).evaluator();
    double[] slope = new double[variables.size()];
    for (int sample = 0; sample < 20; sample++) {
      double[] from = variables.stream().mapToDouble(v -> draw(v, random)).toArray();
      double[] to = from.clone();
      double tangent = evaluator.at(from).value(0);
      evaluator.gradient(0, slope);
      for (Variable variable : free) {
        int j = variables.indexOf(variable);
        to[j] = draw(variable, random);
        tangent += slope[j] * (to[j] - from[j]);
      }
      double value = evaluator.at(to).value(0);
      assertFalse(
          Double.isFinite(tangent) && tangent > value + 1e-7 * (1 + Math.abs(value)),
          () -> formula + " in " + free + " from " + Arrays.toString(from));
    }
  }

  /** Favours the ends and zero, where the kinks are. */
  private static double draw(Variable variable, Random random) {
    return switch (random.nextInt(6)) {
      case 0 -> Math.max(0, variable.lower());
      case 1 -> variable.upper();
      default -> random.nextDouble(variable.lower(), variable.upper());
    };
  }

  private Expression formula(Random random, int depth) {
    if (depth == 0 || random.nextInt(6) == 0) {
      return all.get(random.nextInt(all.size()));
    }
    Expression a = formula(random, depth - 1);
    Expression b = formula(random, depth - 1);
    return switch (random.nextInt(15)) {
      case 0 -> a.plus(b);
      case 1 -> a.minus(b);
      case 2 -> a.times(b);
      case 3 -> a.dividedBy(b);
      case 4 -> a.pow(new double[] {-2, -1, 0.3, 0.5, 1.5, 2, 3, 4}[random.nextInt(8)]);
      case 5 -> a.pow(b);
      case 6 -> abs(a);
      case 7 -> max(a, b);
      case 8 -> min(a, b);
      case 9 -> log(a);
      case 10 -> norm(a, b);
      case 11 -> a.times(log(a.dividedBy(b)));
      case 12 -> log(exp(a).plus(exp(b)));
      case 13 -> sin(a);
      default -> a.times(-2).plus(1);
    };
  }

  private static void assertAll(Curvature expected, Expression... formulas) {
    for (Expression formula : formulas) {
      assertEquals(expected, formula.curvature(), formula.toString());
    }
  }
}
