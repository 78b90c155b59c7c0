package org.cleave.check.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Valid proofs must pass, and no change of one may prove anything false. */
class ScepticTest {
  private static final int FACT_IDS = 6;

  /** The samples, and the shortest proofs that the prover finds. */
  static Stream<Sample> samples() {
    Stream<Sample> found =
        IntStream.range(0, 30)
            .mapToObj(seed -> proved(seed, 0.3))
            .filter(sample -> sample.steps().contains("split"))
            .filter(sample -> sample.steps().lines().count() < 40)
            .limit(2);
    return Stream.concat(Sample.all().stream(), found);
  }

  private static Sample proved(int seed, double gap) {
    RandomModel model = new RandomModel(seed);
    double known = model.knownValue();
    Prover prover = new Prover(model, known - gap);
    return prover.isHonest()
        ? new Sample(
            "seed " + seed,
            model.text(),
            "bound " + (known - gap),
            "bound " + (known + 1e-6),
            prover.steps())
        : proved(seed, 2 * gap);
  }

  @ParameterizedTest
  @MethodSource("samples")
  void aValidProofPasses(Sample sample) {
    Verdict verdict = Texts.verify(sample.model(), sample.proof());
    assertTrue(verdict.isVerified(), verdict.message());
  }

  @Test
  void theProversProofsPassAndItsLiesDoNot() {
    long steps = 0;
    for (int seed = 0; seed < 45; seed++) {
      Sample sample = proved(seed, 1e-3);
      Verdict verdict = Texts.verify(sample.model(), sample.proof());
      assertTrue(verdict.isVerified(), seed + ": " + verdict.message());
      steps += verdict.steps();
      RandomModel model = new RandomModel(seed);
      String lie = new Prover(model, model.knownValue() + 1e-6).steps();
      Verdict refusal = Texts.verify(sample.model(), Texts.proof(sample.falseClaim(), lie));
      assertTrue(refusal.message().contains("close: the sum falls short"), refusal.message());
    }
    assertTrue(steps > 1000, "the proofs are too easy: " + steps);
  }

  @ParameterizedTest
  @MethodSource("samples")
  void noChangeOrOmissionProvesAFalseClaim(Sample sample) {
    List<String> steps = sample.steps().lines().toList();
    for (int k = 0; k < steps.size(); k++) {
      List<String> mutants = new ArrayList<>(Mutants.of(steps.get(k)));
      mutants.add("");
      for (String mutant : mutants) {
        List<String> changed = new ArrayList<>(steps);
        changed.set(k, mutant);
        for (String claim : List.of(sample.falseClaim(), "infeasible")) {
          String proof = Texts.proof(claim, String.join("\n", changed));
          assertEquals(
              Verdict.Outcome.REJECTED, Texts.verify(sample.model(), proof).outcome(), proof);
        }
      }
    }
  }

  /**
   * A later step may hide a wrong one by failing. So each changed step is also tried last, under a
   * claim that excludes nothing, and what it derives is held against points of the model.
   */
  @ParameterizedTest
  @MethodSource("samples")
  void noChangedStepLosesAPoint(Sample sample) {
    Model model = Texts.read(sample.model());
    List<double[]> points = points(model);
    assertFalse(points.isEmpty());
    List<String> accepted = new ArrayList<>();
    for (String step : sample.steps().lines().toList()) {
      for (String mutant : Mutants.of(step)) {
        List<String> steps = new ArrayList<>(accepted);
        steps.add(mutant);
        State state = new State(model);
        if (accepts(state, steps)) {
          points.forEach(point -> assertKept(point, state, steps));
        }
      }
      accepted.add(step);
      if (step.startsWith("close") || !accepts(new State(model), accepted)) {
        accepted.remove(accepted.size() - 1);
      }
    }
  }

  private static boolean accepts(State state, List<String> steps) {
    String proof = "cleave-proof 1\nbound 1e4\n" + String.join("\n", steps);
    Checker checker = new Checker(new Words(Texts.stream(proof)), state);
    return assertThrows(Refusal.class, checker::check).getMessage().contains("ends too early");
  }

  private static void assertKept(double[] point, State state, List<String> steps) {
    List<Interval> values = values(point, state.columns);
    String where = String.join("\n", steps);
    assertEquals(state.columns.size(), values.size(), () -> "undefined after\n" + where);
    if (!isOnPath(values, state.model, steps)) {
      return;
    }
    assertFalse(state.isClosed(), where);
    for (int j = 0; j < values.size(); j++) {
      assertFalse(values.get(j).meet(state.apply(j)).isEmpty(), where);
    }
    for (int id = 0; id < FACT_IDS; id++) {
      if (state.has(id)) {
        Interval value = state.fact(id).polynomial().range(values::get);
        assertTrue(state.fact(id).isEquation() ? value.contains(0) : value.hi() >= 0, where);
      }
    }
  }

  private static boolean isOnPath(List<Interval> values, Model model, List<String> steps) {
    Deque<Boolean> sides = new ArrayDeque<>();
    for (String step : steps) {
      String[] words = step.split(" ");
      if (words[0].equals("split")) {
        int column = Integer.parseInt(words[1].substring(1));
        column += words[1].startsWith("y") ? model.columns().size() : 0;
        double beyond = values.get(column).lo() - Double.parseDouble(words[3]);
        sides.push(words[2].equals("<=") ? beyond <= 0 : beyond >= 0);
      } else if (words[0].equals("else")) {
        sides.push(!sides.pop());
      } else if (words[0].equals("join")) {
        sides.pop();
      }
    }
    return !sides.contains(false);
  }

  /** Stops at the first column that is undefined. A random model's x2 is known only nearly. */
  private static List<Interval> values(double[] point, List<Column> columns) {
    List<Interval> values = new ArrayList<>();
    for (Column column : columns) {
      if (column instanceof Column.Call call
          && !call.function().isDefinedOn(values.get(call.argument()))) {
        break;
      }
      int j = values.size();
      double slack = point.length == 4 && j == 2 ? 1e-12 : 0;
      values.add(
          j < point.length
              ? new Interval(point[j] - slack, point[j] + slack)
              : column.range(values::get));
    }
    return values;
  }

  /** Returns points of a grid that meet the model. A random model's x2 follows from its row 2. */
  private static List<double[]> points(Model model) {
    Random random = new Random(1);
    List<double[]> points = new ArrayList<>();
    for (int tries = 0; tries < 3000 && points.size() < 150; tries++) {
      double[] point = new double[model.bounds().size()];
      for (int j = 0; j < point.length; j++) {
        Interval range = model.bounds().get(j).range();
        double value = (random.nextInt(33) - 16) / 4.0;
        value = model.columns().get(j).whole() ? Math.rint(value) : value;
        point[j] = Math.max(range.lo(), Math.min(range.hi(), value));
      }
      if (point.length == 4) {
        point[2] = 0;
        point[2] = -middle(model.rows().get(2).range(values(point, model.columns())::get)) / 0.3;
      }
      List<Interval> values = values(point, model.columns());
      if (values.size() == model.columns().size()
          && IntStream.range(0, model.rows().size()).allMatch(i -> meets(values, model, i))) {
        points.add(point);
      }
    }
    return points;
  }

  private static boolean meets(List<Interval> values, Model model, int row) {
    return !model.rows().get(row).range(values::get).meet(model.sides().get(row).range()).isEmpty();
  }

  private static double middle(Interval range) {
    return (range.lo() + range.hi()) / 2;
  }
}
