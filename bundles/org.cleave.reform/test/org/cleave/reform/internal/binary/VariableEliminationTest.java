package org.cleave.reform.internal.binary;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.cleave.model.Expression;
import org.cleave.model.Interval;
import org.cleave.model.Problem;
import org.cleave.model.Sum;
import org.cleave.model.Variable;
import org.cleave.model.internal.algebra.Tape;
import org.cleave.reform.internal.lift.BinaryPolynomials;
import org.cleave.reform.internal.lift.LiftedGraph;
import org.cleave.reform.internal.range.Box;
import org.junit.jupiter.api.Test;

/** Random polynomials under random rows and fixings, against the enumeration of all points. */
class VariableEliminationTest {
  private static final List<Variable> ALL =
      IntStream.range(0, 11).mapToObj(j -> Variable.binary("x" + j)).toList();

  private static Expression polynomial(Random random, int terms, int span) {
    Sum.Builder sum = Sum.builder();
    for (int t = 0; t < terms; t++) {
      int first = random.nextInt(ALL.size() - span + 1);
      Expression product = ALL.get(first + random.nextInt(span));
      for (int degree = random.nextInt(3); degree > 0; degree--) {
        product =
            product.times(ALL.get(first + random.nextInt(span)).times(2).minus(random.nextInt(2)));
      }
      sum.add(
          random.nextInt(-30, 30) / 10.0,
          random.nextInt(5) == 0 ? product.plus(ALL.get(first)).pow(3) : product);
    }
    return sum.build();
  }

  private static double[] pointOf(BitSet ones, Box box) {
    return IntStream.range(0, ALL.size())
        .mapToDouble(j -> box.clamp(j, ones.get(j) ? 1 : 0))
        .toArray();
  }

  @Test
  void isExactWithAllRowsAndBoundsWithPricedOnes() {
    Random random = new Random(3);
    int priced = 0;
    for (int trial = 0; trial < 60; trial++) {
      Expression objective = polynomial(random, 25, 3).plus(0.7);
      Expression narrow = polynomial(random, 1, 3).plus(ALL.get(4));
      Sum.Builder weights = Sum.builder();
      ALL.forEach(x -> weights.add(random.nextInt(1, 4) / 10.0, x));
      Expression wide = weights.build();
      double floor = trial % 2 == 0 ? 0.9 : 0.3;
      Problem problem =
          Problem.minimize(objective)
              .variables(ALL)
              .subjectTo(narrow.between(-1, 2))
              .subjectTo(wide.between(floor, 0.9))
              .build();
      LiftedGraph graph = new LiftedGraph(problem, () -> {});
      Box box = graph.lifting().newBox();
      int fixed = random.nextInt(ALL.size());
      box.narrow(fixed, Interval.of(box.clamp(fixed, random.nextInt(2))));
      Tape.Evaluator values = Tape.of(ALL, List.of(objective, narrow, wide)).evaluator();
      ToDoubleFunction<BitSet> valueOf =
          ones -> {
            values.at(pointOf(ones, box));
            boolean holds =
                Math.abs(values.value(1) - 0.5) < 1.5 + 1e-9
                    && values.value(2) > floor - 1e-9
                    && values.value(2) < 0.9 + 1e-9;
            return holds ? values.value(0) : Double.POSITIVE_INFINITY;
          };
      double least = leastOf(valueOf);
      BinaryProgram program =
          BinaryPolynomials.of(graph.lifting(), () -> {}).orElseThrow().within(box);

      List<Double> found = new ArrayList<>();
      double exact =
          VariableElimination.of(program, 1e9, () -> {})
              .orElseThrow()
              .bound(
                  Double.POSITIVE_INFINITY,
                  ones -> {
                    found.add(valueOf.applyAsDouble(ones));
                    return Double.POSITIVE_INFINITY;
                  },
                  () -> {});
      assertTrue(exact <= least);
      assertEquals(least, exact, 1e-5);
      assertEquals(least, found.isEmpty() ? Double.POSITIVE_INFINITY : found.get(0), 1e-9);

      double free = boundWithoutRows(program, least);
      double relaxed =
          VariableElimination.pricing(program).orElseThrow().bound(least, ones -> least, () -> {});
      assertTrue(relaxed <= least);
      priced += relaxed > (free + least) / 2 ? 1 : 0;
    }
    assertTrue(priced > 30, "the multipliers closed half the gap " + priced + " times");
  }

  private static double leastOf(ToDoubleFunction<BitSet> valueOf) {
    return IntStream.range(0, 1 << ALL.size())
        .mapToDouble(bits -> valueOf.applyAsDouble(BitSet.valueOf(new long[] {bits})))
        .min()
        .orElseThrow();
  }

  private static double boundWithoutRows(BinaryProgram program, double target) {
    BinaryProgram free =
        new BinaryProgram(ALL.size(), program.objective(), program.constant(), List.of());
    return VariableElimination.of(free, 1e9, () -> {})
        .orElseThrow()
        .bound(target, ones -> target, () -> {});
  }
}
