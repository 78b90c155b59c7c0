package org.cleave.solving;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.cleave.engine.Contribution;
import org.cleave.engine.Result;
import org.cleave.engine.Status;
import org.cleave.engine.UnsupportedProblemException;
import org.cleave.engine.spi.Bounder;
import org.cleave.engine.spi.ObjectiveType;
import org.cleave.engine.spi.Plan;
import org.cleave.engine.spi.Region;
import org.cleave.model.Problem;
import org.junit.jupiter.api.Test;

/** Seeded properties of every built-in objective type, on random objectives and rows. */
class SoundnessTest {
  private static final int NODE_LIMIT = 200;

  private final Tally tally = new Tally();

  @Test
  void noNodeLosesOrOverratesASampledPoint() {
    Arrays.stream(Tally.seeds(250, 1)).forEach(this::descend);
    tally.assertAtLeast(1000, "dc", "envelope", "quadratic", "vertex");
  }

  private void descend(long seed) {
    RandomModel model = new RandomModel(seed);
    Problem problem = Texts.read(model.text());
    List<double[]> samples = model.feasibleSamples(problem, 60);
    for (Contribution<ObjectiveType> type : Texts.SOLVER.catalog().objectiveTypes()) {
      Optional<Plan> plan = planOf(type.get(), problem);
      if (plan.isPresent()) {
        Bounder bounder = plan.get().newBounder(new FixedCutoff(Double.POSITIVE_INFINITY));
        Descent descent =
            new Descent(plan.get(), bounder, problem, type.name() + " on " + model.text());
        // The regions of quadratic keep only some optimum, so all that holds is the root's bound.
        tally.add(
            type.name(),
            type.name().equals("quadratic")
                ? descent.checkBound(bounder.bound(bounder.root()), samples)
                : descent.follow(bounder.root(), samples, 4));
      }
    }
  }

  @Test
  void noSampledPointBeatsTheBound() {
    Arrays.stream(Tally.seeds(200, 2)).forEach(this::compareBoundWithSamples);
    tally.assertAtLeast(1000, "points against a finite bound");
  }

  private void compareBoundWithSamples(long seed) {
    RandomModel model = new RandomModel(seed);
    Problem problem = Texts.read(model.text());
    Result result = Texts.solve(model.text(), NODE_LIMIT);
    for (double[] x : model.feasibleSamples(problem, 300)) {
      double value = RandomModel.valueAt(problem.objective(), problem, x);
      assertTrue(
          result.bound() <= value + allowance(value),
          () -> result + " on " + model.text() + Arrays.toString(x));
      tally.add("points against a finite bound", Double.isFinite(result.bound()) ? 1 : 0);
    }
  }

  @Test
  void equivalentSpellingsGiveTheSameAnswer() {
    Arrays.stream(Tally.seeds(60, 3)).forEach(this::compareSpellings);
    tally.assertAtLeast(200, Status.OPTIMAL.label());
  }

  private void compareSpellings(long seed) {
    RandomModel model = new RandomModel(seed);
    Result plain = Texts.solve(model.text(), NODE_LIMIT);
    for (String text :
        List.of(
            model.text(1e9, 0, false, false),
            model.text(1e-9, 0, false, false),
            model.text(1, 16, false, false),
            model.text(1, 0, true, false),
            model.text(1, 0, false, true))) {
      Result other = Texts.solve(text, 10 * NODE_LIMIT);
      double sign = text.contains("maximize") ? -1 : 1;
      if (plain.status() == Status.OPTIMAL || plain.status() == Status.INFEASIBLE) {
        assertEquals(plain.status(), other.status(), text);
        double value = plain.objective().orElse(0);
        assertEquals(
            value, sign * other.objective().orElse(0), 1e-5 + 2e-4 * Math.abs(value), text);
        tally.add(plain.status().label(), 1);
      }
    }
  }

  private static Optional<Plan> planOf(ObjectiveType type, Problem problem) {
    try {
      return type.isAutomatic()
          ? Optional.of(type.planWhenNamed(problem, () -> {}))
          : Optional.empty();
    } catch (UnsupportedProblemException declined) {
      return Optional.empty();
    }
  }

  /** The samples' own values are rounded. */
  private static double allowance(double value) {
    return 1e-9 * (1 + Math.abs(value));
  }

  /** Follows sampled points down a tree. */
  private record Descent(Plan plan, Bounder bounder, Problem problem, String label) {
    /** Returns how many points it has held against a finite bound. */
    int checkBound(Region bounded, List<double[]> samples) {
      for (double[] x : samples) {
        double value = RandomModel.valueAt(problem.objective(), problem, x);
        assertTrue(
            bounded.bound() <= value + allowance(value),
            () -> bounded.bound() + " exceeds " + value + " by " + label + Arrays.toString(x));
      }
      return Double.isFinite(bounded.bound()) ? samples.size() : 0;
    }

    int follow(Region region, List<double[]> samples, int depth) {
      Region bounded = bounder.bound(region);
      int checks = checkBound(bounded, samples);
      for (double[] x : samples) {
        assertTrue(holds(bounded, x, 1e-9), () -> "lost by " + label + Arrays.toString(x));
      }
      for (Region part :
          depth == 0 || samples.isEmpty() ? List.<Region>of() : bounder.split(bounded)) {
        checks += follow(part, samples.stream().filter(x -> holds(part, x, 0)).toList(), depth - 1);
      }
      return checks;
    }

    private boolean holds(Region region, double[] x, double slack) {
      double[] y = plan.coordinates(x);
      for (int a = 0; a < y.length; a++) {
        double room = slack * (1 + Math.abs(y[a]));
        if (y[a] < region.lower()[a] - room || y[a] > region.upper()[a] + room) {
          return false;
        }
      }
      return true;
    }
  }
}
