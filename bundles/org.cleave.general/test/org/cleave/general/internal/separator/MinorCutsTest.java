package org.cleave.general.internal.separator;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.cleave.model.Constraint;
import org.cleave.model.Expression;
import org.cleave.model.Functions;
import org.cleave.model.Problem;
import org.cleave.model.Variable;
import org.cleave.numerics.internal.lp.Row;
import org.cleave.reform.internal.lift.LiftedGraph;
import org.cleave.reform.internal.range.Box;
import org.cleave.reform.internal.term.Cuts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Cuts at random points of the columns, tried on the true columns of random variables. */
class MinorCutsTest {
  private static final List<Variable> X =
      IntStream.range(0, 7).mapToObj(j -> Variable.of("x" + j, -2 - j, 3)).toList();

  private static void assertCutsHold(int leastLength, Constraint... rows) {
    LiftedGraph graph =
        new LiftedGraph(Problem.minimize(X.get(0)).variables(X).subjectTo(rows).build(), () -> {});
    Box box = graph.newRootBox();
    MinorCuts minors = new MinorCuts(graph.lifting(), graph.terms(), () -> {});
    Cuts cuts = new Cuts(new double[box.size()]);
    Random random = new Random(1);
    int longest = 0;
    for (int trial = 0; trial < 300; trial++) {
      double[] truth =
          graph.columnsAt(
              IntStream.range(0, X.size())
                  .mapToDouble(j -> random.nextDouble(box.lower(j), box.upper(j)))
                  .toArray());
      // Cuts at a point so near are almost tight at the true one.
      double noise = Math.pow(10, -(trial % 4));
      double[] point =
          Arrays.stream(truth).map(value -> value + noise * random.nextGaussian()).toArray();
      cuts.start(point, false);
      minors.separate(point, box, cuts);
      for (Row cut : cuts.rows()) {
        assertTrue(cut.dot(truth) >= cut.lower(), "trial " + trial);
        longest = Math.max(longest, cut.size());
      }
    }
    assertTrue(longest >= leastLength, "the longest cut has " + longest);
  }

  private static Constraint loose(Expression body) {
    return body.between(-1e3, 1e3);
  }

  private static Constraint product(int j, int k) {
    return loose(j == k ? X.get(j).squared() : X.get(j).times(X.get(k)));
  }

  @Test
  void realCliquesHaveValidCuts() {
    assertCutsHold(
        9,
        product(0, 0),
        product(1, 1),
        product(2, 2),
        product(0, 1),
        product(0, 2),
        product(1, 2));
  }

  /** Three complex numbers and a real one, without the products of a number's own parts. */
  @Test
  void complexCliquesHaveValidCuts() {
    List<Constraint> rows = new ArrayList<>(List.of(product(6, 6)));
    for (int j = 0; j < 6; j++) {
      rows.add(loose(X.get(j).squared().plus(X.get(j ^ 1).squared()).plus(X.get(6))));
      for (int k = j / 2 * 2 + 2; k < 7; k++) {
        rows.add(product(j, k));
      }
    }
    assertCutsHold(22, rows.toArray(new Constraint[0]));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.3})
  void polarProductsHaveValidCuts(double phase) {
    List<Constraint> rows = new ArrayList<>(List.of(product(0, 0), product(1, 1)));
    for (int sign = -1; sign <= 1; sign += 2) {
      for (double shift : new double[] {phase, -phase}) {
        Expression angle = X.get(2).minus(X.get(3)).plus(shift).times(sign);
        rows.add(loose(X.get(0).times(X.get(1)).times(Functions.cos(angle))));
        rows.add(loose(X.get(1).times(Functions.sin(angle)).times(X.get(0))));
      }
    }
    assertCutsHold(4, rows.toArray(new Constraint[0]));
  }
}
