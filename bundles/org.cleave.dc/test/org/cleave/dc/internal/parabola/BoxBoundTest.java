package org.cleave.dc.internal.parabola;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import org.cleave.engine.internal.method.Preparation;
import org.cleave.engine.internal.node.Node;
import org.cleave.engine.internal.node.SharedState;
import org.cleave.engine.internal.part.Meter;
import org.cleave.engine.spi.Search;
import org.cleave.reform.internal.range.Box;
import org.junit.jupiter.api.Test;

/** Holds the bounds, before any clipping, and the narrowed boxes against sampled points. */
class BoxBoundTest {
  private static final int MODELS = Integer.getInteger("models", 100);
  private static final int BOXES = 8;
  private static final int SAMPLES = 300;

  /** The samples' own values are rounded, the more so far from the origin. */
  private static final double NOISE = 1e-9;

  private final Random random = new Random(1);
  private double[] best = {};
  private int tight;

  private record Sample(double[] coordinates, double value) {}

  @Test
  void onBoxesOfTheVariables() {
    check(VariablePlan::new);
  }

  @Test
  void onBoxesOfTheForms() {
    check(FormPlan::new);
  }

  private void check(Function<Preparation, SpacePlan> planner) {
    for (int seed = 0; seed < MODELS; seed++) {
      RandomModel model = new RandomModel(seed);
      SpacePlan plan = planner.apply(Preparation.of(model.problem, () -> {}));
      plan.prepare();
      BoxBound bound =
          plan.newBound(new Node(new SharedState(plan), new Idle(), new Meter(() -> {})));
      for (int b = 0; b < BOXES; b++) {
        checkBox(model, plan, bound, Math.pow(0.3, b), "model " + seed + ", box " + b);
      }
    }
    assertTrue(tight > MODELS * BOXES / 4, "only " + tight + " bounds came near a sample");
  }

  private void checkBox(
      RandomModel model, SpacePlan plan, BoxBound bound, double share, String name) {
    Box box = plan.space.newRootBox();
    double[] centre = plan.coordinates(model.feasible);
    for (int k = 0; k < centre.length; k++) {
      double reach = 2 * share * box.width(k);
      box.narrow(
          k, centre[k] - reach * random.nextDouble(), centre[k] + reach * random.nextDouble());
    }
    List<Sample> samples = sample(model, plan, box, share);
    double least = samples.stream().mapToDouble(Sample::value).min().orElseThrow();
    double noise = NOISE * (1 + Math.abs(least));

    System.arraycopy(centre, 0, bound.solution, 0, centre.length);
    double proved = bound.bound(box.copy(), Double.POSITIVE_INFINITY, 1e-7);
    assertTrue(proved <= least + noise, name + ": the bound " + proved + " is above " + least);
    tight += least - proved < 1e-3 ? 1 : 0;

    double cutoff = least + random.nextDouble() * (samples.get(0).value - least) + 4 * noise;
    proved = bound.bound(box, cutoff, 1e-7);
    assertTrue(
        proved <= least + noise, name + ": under a cutoff, " + proved + " is above " + least);
    if (bound instanceof FormBound forms && forms.isWorthProbing(cutoff)) {
      forms.probe(box, cutoff);
    }
    for (Sample sample : samples) {
      assertTrue(
          sample.value > cutoff - noise || holds(box, sample.coordinates, NOISE),
          name + " lost a point");
    }
  }

  /** Samples a box by a random descent, so that the last points are near a local minimum. */
  private List<Sample> sample(RandomModel model, SpacePlan plan, Box box, double share) {
    best = model.feasible;
    double least = model.valueAt(best);
    List<Sample> samples = new ArrayList<>(List.of(new Sample(plan.coordinates(best), least)));
    for (int s = 0; s < SAMPLES; s++) {
      double[] point = model.near(best, share * Math.pow(0.003, random.nextDouble()));
      Sample sample = new Sample(plan.coordinates(point), model.valueAt(point));
      if (holds(box, sample.coordinates, 0) && Double.isFinite(sample.value)) {
        samples.add(sample);
        best = sample.value < least ? point : best;
        least = Math.min(least, sample.value);
      }
    }
    return samples;
  }

  private static boolean holds(Box box, double[] point, double margin) {
    for (int k = 0; k < point.length; k++) {
      if (box.isEmpty() || Math.abs(box.clamp(k, point[k]) - point[k]) > margin) {
        return false;
      }
    }
    return true;
  }

  /** A search that knows the best sample as a point, and gives no cutoff. */
  private final class Idle implements Search {
    @Override
    public void check() {}

    @Override
    public boolean offer(double[] point) {
      return false;
    }

    @Override
    public double bestValue() {
      return Double.POSITIVE_INFINITY;
    }

    @Override
    public Optional<double[]> bestPoint() {
      return random.nextBoolean() ? Optional.of(best.clone()) : Optional.empty();
    }

    @Override
    public double target() {
      return Double.POSITIVE_INFINITY;
    }

    @Override
    public double cutoff() {
      return Double.POSITIVE_INFINITY;
    }

    @Override
    public double tolerance(double value) {
      return 1e-6;
    }

    @Override
    public boolean offerRay(double[] point, double[] direction) {
      return false;
    }
  }
}
