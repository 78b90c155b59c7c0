package org.cleave.reform.internal.fit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.cleave.model.Expression;
import org.cleave.model.Functions;
import org.cleave.model.Problem;
import org.cleave.model.Sum;
import org.cleave.model.Variable;
import org.cleave.model.internal.algebra.Tape;
import org.cleave.reform.internal.lift.LiftedGraph;
import org.cleave.reform.internal.range.Box;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** On random boxes of random fits, the bound passes no point and the narrowing loses none. */
class FitBoundTest {
  private static final Variable A = Variable.of("a", -5, 5);
  private static final Variable B = Variable.of("b", -5, 5);
  private static final Variable K = Variable.of("k", -2, 3);
  private static final Variable W = Variable.of("w", -2, 3);
  private static final List<Variable> ALL = List.of(A, B, K, W);
  private static final double[] PLANTED = {1.5, -0.7, 0.6, 1.3};

  static Stream<DoubleFunction<Expression>> models() {
    return Stream.of(
        t -> A.times(Functions.exp(K.times(-t))).plus(B.times(Functions.exp(W.times(-t)))),
        t -> A.times(Functions.sin(W.times(t))).plus(B.times(Functions.cos(W.times(t)))).plus(K),
        t -> A.plus(B.times(t)).dividedBy(K.times(t).plus(W.times(t * t)).plus(1)),
        t -> A.times(Functions.exp(K.minus(t).squared().dividedBy(W.squared()).times(-1))).plus(B),
        t -> A.times(K.plus(t)).dividedBy(W.plus(t * t)).times(Functions.exp(B.times(t / 9))),
        t -> A.times(Functions.sqrt(K.plus(t))).plus(B.times(Functions.log(W.plus(t)))),
        t -> A.times(Functions.abs(K.minus(t))).plus(Functions.atan(W.times(t).plus(B))),
        t -> A.times(Functions.exp(K.times(90 * t).minus(54 * t))).plus(B.times(W).times(t)));
  }

  private static double valueAt(Expression expression, double[] point) {
    return Tape.of(ALL, List.of(expression)).evaluator().at(point).value(0);
  }

  private static Expression misfit(DoubleFunction<Expression> model, Random random) {
    Sum.Builder sum = Sum.builder();
    for (int i = 1; i <= 12; i++) {
      Expression curve = model.apply(0.3 * i);
      sum.add(
          0.5 + random.nextDouble(),
          curve.minus(valueAt(curve, PLANTED) + 0.05 * random.nextGaussian()).squared());
    }
    return sum.build();
  }

  private static SumOfSquares viewOf(Problem.Builder problem) {
    return SumOfSquares.of(new LiftedGraph(problem.variables(ALL).build(), () -> {}).lifting())
        .orElseThrow();
  }

  private static Box boxAround(double[] point, double size, Random random) {
    double[] lower = new double[point.length];
    double[] upper = new double[point.length];
    for (int j = 0; j < point.length; j++) {
      double reach = j < 2 && random.nextBoolean() ? 10 : size;
      lower[j] =
          Math.max(ALL.get(j).lower(), point[j] - reach * Math.max(0, random.nextDouble(-0.2, 1)));
      upper[j] =
          Math.min(ALL.get(j).upper(), point[j] + reach * Math.max(0, random.nextDouble(-0.2, 1)));
    }
    return new Box(lower, upper);
  }

  @ParameterizedTest
  @MethodSource("models")
  void keepsEachPointUnderTheCutoff(DoubleFunction<Expression> model) {
    Random random = new Random(5);
    int tried = 0;
    for (boolean hasMore : new boolean[] {false, true}) {
      Expression objective =
          hasMore ? misfit(model, random).plus(A.times(K).times(0.1)) : misfit(model, random);
      Expression row = A.times(W).plus(K.squared());
      Problem.Builder problem = Problem.minimize(objective);
      SumOfSquares fit = viewOf(hasMore ? problem.subjectTo(row.between(-20, 2.4)) : problem);
      Tape.Evaluator values = Tape.of(ALL, List.of(objective, row)).evaluator();
      FitBound bound = new FitBound(fit, () -> {});
      for (int trial = 0; trial < 400; trial++) {
        double size = Math.pow(10, random.nextDouble(-4, 0.7));
        double[] point = new double[ALL.size()];
        Arrays.setAll(
            point, j -> Math.max(-2, Math.min(3, PLANTED[j] + size * random.nextGaussian())));
        Box box = boxAround(point, size, random);
        if (trial % 4 > 0) {
          new FitDescent(fit, box, () -> {}).improve(point, Double.POSITIVE_INFINITY);
        }
        double value = values.at(point).value(0);
        if (Double.isFinite(value) && (!hasMore || values.value(1) <= 2.4)) {
          double ceiling = value + 1e-11 * Math.abs(value);
          double cutoff =
              trial % 3 == 0 ? Double.POSITIVE_INFINITY : ceiling + 1e-9 * Math.abs(value);
          assertTrue(
              bound.bound(box, cutoff, 1e-12, new double[ALL.size()]) <= ceiling, "trial " + trial);
          for (int j = 0; j < point.length; j++) {
            assertEquals(point[j], box.clamp(j, point[j]), "trial " + trial);
          }
          tried++;
        }
      }
    }
    assertTrue(tried > 300);
  }

  @Test
  void isTightHoweverWideTheLinearParametersAre() {
    SumOfSquares fit =
        viewOf(Problem.minimize(misfit(models().findFirst().orElseThrow(), new Random(1))));
    Box box = new Box(new double[] {0, -5, 0.2, 1.8}, new double[] {5, 0, 0.2001, 1.8001});
    double[] point = {1, -1, 0.2, 1.8};
    double least =
        new FitDescent(fit, box.copy(), () -> {}).improve(point, Double.POSITIVE_INFINITY);
    assertTrue(new FitBound(fit, () -> {}).bound(box, least, 1e-12, point) > 0.9999 * least);
  }
}
