package org.cleave.solving;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.cleave.engine.Contribution;
import org.cleave.engine.UnsupportedProblemException;
import org.cleave.engine.spi.Bounder;
import org.cleave.engine.spi.ObjectiveType;
import org.cleave.engine.spi.Plan;
import org.cleave.engine.spi.Region;
import org.cleave.model.Problem;
import org.junit.jupiter.api.Test;

/** What dc and vertex cut away under a cutoff never holds a feasible point below that cutoff. */
class CutoffTest {
  private static final int DEPTH = 12;
  private static final double SLACK = 1e-7;

  private final Tally tally = new Tally();

  @Test
  void aPointJustBelowTheCutoffIsNeverLost() {
    for (long seed : Tally.seeds(150, 4)) {
      followPointOf(seed);
    }
    tally.assertAtLeast(200, "dc", "vertex");
  }

  private void followPointOf(long seed) {
    StructuredModel model = new StructuredModel(seed);
    Problem problem = Texts.read(model.text());
    for (Contribution<ObjectiveType> type : Texts.SOLVER.catalog().objectiveTypes()) {
      if (List.of("dc", "vertex").contains(type.name())) {
        assertTrue(
            keeps(type.get(), problem, model.feasiblePoint()),
            () -> type.name() + " on " + model.text());
      }
    }
  }

  private boolean keeps(ObjectiveType type, Problem problem, double[] point) {
    Plan plan;
    try {
      plan = type.planWhenNamed(problem, () -> {});
    } catch (UnsupportedProblemException declined) {
      return true;
    }
    double value = RandomModel.valueAt(problem.objective(), problem, point);
    double slack = SLACK * (1 + Math.abs(value));
    double[] coordinates = plan.coordinates(point);
    Bounder bounder = plan.newBounder(new FixedCutoff(value + 100 * slack));
    List<Region> parts = List.of(bounder.root());
    for (int depth = 0; depth < DEPTH && !parts.isEmpty(); depth++) {
      Region nearest =
          Collections.min(parts, Comparator.comparingDouble(part -> distance(part, coordinates)));
      Region bounded = bounder.bound(nearest);
      if (bounded.bound() > value + slack || distance(bounded, coordinates) > SLACK) {
        return false;
      }
      tally.add(type.name(), Double.isFinite(bounded.bound()) ? 1 : 0);
      parts = bounder.split(bounded);
    }
    return true;
  }

  /** The coordinates are rounded, so a point on a side may lie just outside. */
  private static double distance(Region region, double[] coordinates) {
    double distance = 0;
    for (int k = 0; k < coordinates.length; k++) {
      double outside =
          Math.max(region.lower()[k] - coordinates[k], coordinates[k] - region.upper()[k]);
      distance = Math.max(distance, outside / (1 + Math.abs(coordinates[k])));
    }
    return distance;
  }
}
