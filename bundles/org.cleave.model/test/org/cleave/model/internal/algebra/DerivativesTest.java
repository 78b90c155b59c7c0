package org.cleave.model.internal.algebra;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.cleave.model.Expression;
import org.cleave.model.Functions;
import org.cleave.model.Variable;
import org.junit.jupiter.api.Test;

/** Sparse derivatives against central differences. */
class DerivativesTest {
  private static final double STEP = 1e-5;

  @Test
  void everyKindOfStepHasItsDerivatives() {
    List<Variable> x = variables(3);
    Expression a = x.get(0).times(x.get(1)).plus(x.get(2).times(0.1));
    Expression b = x.get(1).plus(x.get(2));
    List<Expression> outputs =
        new ArrayList<>(
            List.of(x.get(0), a.times(a), a.times(b), a.dividedBy(b), a.pow(b), b.pow(-1.5)));
    outputs.add(Functions.acosh(b.plus(1)));
    List<UnaryOperator<Expression>> functions =
        List.of(
            Functions::acos,
            Functions::asin,
            Functions::asinh,
            Functions::atan,
            Functions::atanh,
            Functions::cos,
            Functions::cosh,
            Functions::exp,
            Functions::log,
            Functions::log10,
            Functions::sin,
            Functions::sinh,
            Functions::sqrt,
            Functions::tan,
            Functions::tanh);
    functions.forEach(function -> outputs.add(function.apply(a).times(b)));
    assertMatchesDifferences(x, outputs);
  }

  @Test
  void wideOperandsBecomeLinks() {
    List<Variable> x = variables(40);
    Expression squares = Functions.sum(40, j -> x.get(j).squared());
    Expression ratio = Functions.sqrt(squares).dividedBy(Functions.sum(x));
    assertEquals(2, assertMatchesDifferences(x, List.of(ratio, squares)).linkCount());
  }

  @Test
  void sumsInsideSumsNeedNoLinks() {
    List<Variable> x = variables(40);
    Expression chain = Functions.sum(40, j -> Functions.exp(x.get(j)));
    for (Variable variable : x) {
      chain = chain.times(0.9).plus(variable.squared());
    }
    assertEquals(0, assertMatchesDifferences(x, List.of(chain)).linkCount());
  }

  @Test
  void theSquareOfALongSumHasOneSecondDerivative() {
    List<Variable> x = variables(5000);
    List<int[]> places = new ArrayList<>();
    Tape.of(x, List.of(Functions.sum(x).squared()))
        .derivatives()
        .hessianPattern((row, column) -> places.add(new int[] {row, column}));
    assertEquals(1, places.size());
  }

  @Test
  void cornersAreReported() {
    List<Variable> x = variables(2);
    assertFalse(Tape.of(x, List.of(Functions.max(x))).derivatives().isSmooth());
    assertTrue(Tape.of(x, List.of(Functions.exp(x.get(0)))).derivatives().isSmooth());
  }

  private static List<Variable> variables(int count) {
    return IntStream.range(0, count).mapToObj(j -> Variable.free("x" + j)).toList();
  }

  private static Derivatives assertMatchesDifferences(List<Variable> x, List<Expression> outputs) {
    Random random = new Random(1);
    Tape tape = Tape.of(x, outputs);
    Derivatives derivatives = tape.derivatives();
    double[] point = derivatives.withLinks(random.doubles(x.size(), 0.3, 0.7).toArray());
    double[] weights = random.doubles(outputs.size() + derivatives.linkCount(), -1, 1).toArray();
    double[] values = new double[weights.length];
    derivatives.evaluate(point, values);
    for (int f = 0; f < values.length; f++) {
      assertEquals(f < outputs.size() ? tape.evaluator().at(point).value(f) : 0, values[f]);
    }
    double[] gradient = gradient(derivatives, weights, point);
    double[][] hessian = hessian(derivatives, weights, point.length);
    for (int j = 0; j < point.length; j++) {
      double[] up = point.clone();
      double[] down = point.clone();
      up[j] += STEP;
      down[j] -= STEP;
      double rise = value(derivatives, weights, up) - value(derivatives, weights, down);
      assertEquals(rise / (2 * STEP), gradient[j], 1e-6);
      double[] above = gradient(derivatives, weights, up);
      double[] below = gradient(derivatives, weights, down);
      for (int k = 0; k < point.length; k++) {
        assertEquals((above[k] - below[k]) / (2 * STEP), hessian[j][k], 1e-6);
      }
    }
    return derivatives;
  }

  private static double value(Derivatives derivatives, double[] weights, double[] point) {
    double[] values = new double[weights.length];
    derivatives.evaluate(point, values);
    return IntStream.range(0, values.length).mapToDouble(f -> weights[f] * values[f]).sum();
  }

  private static double[] gradient(Derivatives derivatives, double[] weights, double[] point) {
    List<int[]> places = new ArrayList<>();
    derivatives.jacobianPattern((function, variable) -> places.add(new int[] {function, variable}));
    double[] entries = new double[places.size()];
    derivatives.evaluate(point, new double[weights.length]);
    derivatives.jacobian(entries);
    double[] gradient = new double[point.length];
    for (int t = 0; t < entries.length; t++) {
      gradient[places.get(t)[1]] += weights[places.get(t)[0]] * entries[t];
    }
    return gradient;
  }

  private static double[][] hessian(Derivatives derivatives, double[] weights, int order) {
    List<int[]> places = new ArrayList<>();
    derivatives.hessianPattern((row, column) -> places.add(new int[] {row, column}));
    double[] entries = new double[places.size()];
    derivatives.hessian(weights, entries);
    double[][] hessian = new double[order][order];
    for (int t = 0; t < entries.length; t++) {
      int[] place = places.get(t);
      hessian[place[0]][place[1]] += entries[t];
      hessian[place[1]][place[0]] += place[0] == place[1] ? 0 : entries[t];
    }
    return hessian;
  }
}
