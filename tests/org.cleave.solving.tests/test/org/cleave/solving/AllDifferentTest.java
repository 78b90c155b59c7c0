package org.cleave.solving;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.StringJoiner;
import org.cleave.engine.Options;
import org.cleave.engine.Result;
import org.cleave.engine.Status;
import org.cleave.model.Problem;
import org.junit.jupiter.api.Test;

/** An alldiff is stated by values, which keeps its points and bounds them tightly. */
class AllDifferentTest {
  private static final int COUNT = 4;

  @Test
  void anOrderingIsProvedAtTheRoot() {
    String model =
        "var x {1..12} integer >= 1, <= 12; minimize o: sum {i in 1..12} i * x[i];"
            + " s.t. differ: alldiff {i in 1..12} x[i];";
    Texts.assertProves(364, Texts.read(model), Texts.solve(model, 1));
  }

  @Test
  void tooFewValuesAreRefutedAtTheRoot() {
    String model = "var x {1..12} integer >= 1, <= 11; s.t. differ: alldiff {i in 1..12} x[i];";
    assertEquals(Status.INFEASIBLE, Texts.solve(model, 1).status());
  }

  @Test
  void valuesBeyondEitherEndOfARangeAreStruckOut() {
    String model = "var x {1..12} integer >= 1, <= 12; s.t. differ: alldiff {i in 1..12} x[i];";
    for (String side : List.of("<=", ">=")) {
      Problem stairs = Texts.read(model + "s.t. step {i in 1..12}: x[i] " + side + " i;");
      assertTrue(Texts.SOLVER.explain(stairs, Options.defaults()).variableCount() <= 1, side);
    }
  }

  @Test
  void wideRangesAreBoundedByRanksAtTheRoot() {
    String model = "var x {1..12} integer >= 1, <= 999; s.t. differ: alldiff {i in 1..12} x[i];";
    String least = model + "minimize o: sum {i in 1..12} i * x[i];";
    String most = model + "maximize o: sum {i in 1..12} i * (x[i] - 1000);";
    Texts.assertProves(364, Texts.read(least), Texts.solve(least, 1));
    Texts.assertProves(-364, Texts.read(most), Texts.solve(most, 1));
    assertEquals(
        Status.INFEASIBLE,
        Texts.solve(model + "s.t. few: sum {i in 1..12} x[i] <= 77;", 1).status());
  }

  @Test
  void narrowedRangesGiveUpTheirRanks() {
    String model =
        "var x {1..12} integer >= 0, <= 999; var last; minimize o: last;"
            + " s.t. after {i in 1..12}: last >= x[i]; s.t. differ: alldiff {i in 1..12} x[i];";
    Texts.assertProves(11, Texts.read(model), Texts.solve(model, 1));
  }

  @Test
  void shiftsAndConstantsAgreeWithEnumeration() {
    Random random = new Random(1);
    for (int trial = 0; trial < 120; trial++) {
      int[] lower = random.ints(COUNT, -1, 2).toArray();
      int[] shift = random.ints(COUNT, -1, 2).toArray();
      int[] cost = random.ints(COUNT, -9, 10).toArray();
      int taken = trial % 2 == 0 ? random.nextInt(3) : 100;
      StringBuilder model = new StringBuilder();
      StringJoiner goal = new StringJoiner(" + ", "minimize o: ", ";");
      StringJoiner members = new StringJoiner(", ", "s.t. differ: alldiff (", ");");
      for (int j = 0; j < COUNT; j++) {
        // A range that only a row narrows counts as wide.
        int below = trial % 3 == 1 ? 90 : 0;
        int above = trial % 3 == 2 ? 90 : 0;
        model.append(
            "var x%d integer >= %d, <= %d;".formatted(j, lower[j] - below, lower[j] + 2 + above));
        model.append("s.t. r%d: %d <= x%d <= %d;".formatted(j, lower[j], j, lower[j] + 2));
        goal.add(cost[j] + " * x" + j);
        members.add("x" + j + " + " + shift[j] + (j == 1 ? ", " + taken : ""));
      }
      String text = model.append(goal).append(members).toString();
      double best = enumerate(lower, shift, cost, taken);
      Result result = Texts.solve(text, 1000);
      assertEquals(best, result.objective().orElse(Double.POSITIVE_INFINITY), 1e-9, text);
      assertEquals(Double.isFinite(best) ? Status.OPTIMAL : Status.INFEASIBLE, result.status());
    }
  }

  private static double enumerate(int[] lower, int[] shift, int[] cost, int taken) {
    double best = Double.POSITIVE_INFINITY;
    for (int code = 0; code < Math.pow(3, COUNT); code++) {
      Set<Integer> values = new HashSet<>(Set.of(taken));
      int total = 0;
      for (int j = 0, rest = code; j < COUNT; j++, rest /= 3) {
        values.add(lower[j] + rest % 3 + shift[j]);
        total += cost[j] * (lower[j] + rest % 3);
      }
      best = values.size() > COUNT ? Math.min(best, total) : best;
    }
    return best;
  }
}
