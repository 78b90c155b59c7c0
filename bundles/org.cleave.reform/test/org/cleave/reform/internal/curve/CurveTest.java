package org.cleave.reform.internal.curve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.ServiceLoader;
import java.util.function.Supplier;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.cleave.model.Interval;
import org.cleave.model.MathFunction;
import org.cleave.model.internal.function.FixedPower;
import org.cleave.model.internal.function.UnaryFunction;
import org.junit.jupiter.api.Test;

/** The ranges and lines of random functions of one variable hold at every sampled point. */
class CurveTest {
  private static final double[] ENDS = {
    0, 1, -1, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY
  };

  private final List<UnaryFunction> functions = new ArrayList<>();

  CurveTest() {
    for (MathFunction function : ServiceLoader.load(MathFunction.class)) {
      if (function instanceof UnaryFunction unary) {
        functions.add(unary);
      }
    }
    functions.addAll(
        List.of(
            new FixedPower(2),
            new FixedPower(3),
            new FixedPower(-1),
            new FixedPower(-2),
            new FixedPower(1.5),
            new Entropy(),
            new Polynomial(new double[] {1, -1, -3, 0, 1})));
  }

  @Property(tries = 1200, seed = "1")
  void noSampledPointIsCutOff(@ForAll long seed) {
    Random random = new Random(seed);
    List<Formula.Step> steps = randomSteps(random);
    Formula formula = formula(steps);
    Curve curve = new Curve(formula(steps));
    for (int query = 0; query < 3; query++) {
      double a = end(random);
      double b = end(random);
      Interval t = a == b ? Interval.ALL : Interval.of(Math.min(a, b), Math.max(a, b));
      Interval allowed = Interval.of(Double.NEGATIVE_INFINITY, random.nextGaussian());
      Interval preimage = curve.preimage(allowed, t);
      int side = random.nextBoolean() ? 1 : -1;
      Curve.Line line = curve.support(side, t, sample(t, random));
      for (int i = 0; i < 40; i++) {
        double point = sample(t, random);
        Interval value = formula.at(point);
        if (value.isBounded() && Double.isFinite(formula.value(point))) {
          Supplier<String> label = () -> steps + " on " + t + " at " + point + ": " + line;
          assertFalse(curve.range(t).intersect(value).isEmpty(), label);
          assertTrue(value.upper() > allowed.upper() || preimage.contains(point), label);
          assertTrue(
              value.times(side).minus(Interval.of(point).times(line.slope())).upper()
                  >= line.intercept(),
              label);
        }
      }
    }
  }

  @Property(tries = 5000, seed = "1")
  void leadingTermsHoldInTailsAndBesideEnds(@ForAll long seed) {
    Random random = new Random(seed);
    List<Formula.Step> steps = randomSteps(random);
    Formula formula = formula(steps);
    double end = random.nextInt(-1, 2);
    int direction = random.nextBoolean() ? 1 : -1;
    double slope = random.nextInt(-1, 2);
    boolean isTail = random.nextBoolean();
    double reach = Math.pow(10, random.nextDouble(0.7, 4));
    Interval t =
        (isTail ? Interval.of(reach, Double.POSITIVE_INFINITY) : Interval.of(0, 1 / reach))
            .times(direction)
            .plus(end);
    Interval range = Asymptotes.range(formula, t.lower(), t.upper(), slope);
    for (double s = 1.01 * reach; s < 1e12; s *= random.nextDouble(1, 4)) {
      double point = end + direction * (isTail ? s : 1 / s);
      Interval value = formula.at(point).minus(Interval.of(point).times(slope));
      assertFalse(
          value.isBounded() && range.intersect(value).isEmpty(),
          () -> steps + " on " + t + " at " + point + ": " + value + " outside " + range);
    }
  }

  @Test
  void aDoubleWellIsBoundedByItsCommonTangent() {
    Curve well =
        new Curve(
            formula(
                List.of(new Formula.Apply(new Polynomial(new double[] {0, 0.5, -2, 0, 1}), 0))));
    Curve.Line line = well.support(1, Interval.of(-3, 2), 0.2);
    assertEquals(0.5, line.slope(), 1e-3);
    assertEquals(-1, line.intercept(), 1e-3);
  }

  @Test
  void growthBoundsAFreeVariable() {
    Curve quartic =
        new Curve(
            formula(List.of(new Formula.Apply(new Polynomial(new double[] {0, 0, -50, 0, 1}), 0))));
    assertEquals(-625, quartic.range(Interval.ALL).lower(), 1e-6);
    assertTrue(quartic.preimage(Interval.of(-625, 0), Interval.ALL).isBounded());
  }

  private static Formula formula(List<Formula.Step> steps) {
    return new Formula(steps, () -> {});
  }

  private List<Formula.Step> randomSteps(Random random) {
    List<Formula.Step> steps = new ArrayList<>();
    for (int last = 0, length = random.nextInt(1, 6); last < length; last++) {
      int other = random.nextInt(last + 1);
      steps.add(
          switch (random.nextInt(8)) {
            case 0 -> new Formula.Times(last, other);
            case 1 -> new Formula.Extreme(random.nextBoolean() ? 1 : -1, last, other);
            case 2 ->
                new Formula.Linear(
                    random.nextInt(-2, 3), List.of(random.nextGaussian()), List.of(last));
            case 3 ->
                new Formula.Linear(0, List.of(1.0, random.nextGaussian()), List.of(last, other));
            default -> new Formula.Apply(functions.get(random.nextInt(functions.size())), last);
          });
    }
    return steps;
  }

  private static double end(Random random) {
    return random.nextInt(3) == 0 ? ENDS[random.nextInt(ENDS.length)] : 3 * random.nextGaussian();
  }

  private static double sample(Interval t, Random random) {
    double point =
        t.isBounded()
            ? t.lower() + t.width() * random.nextDouble(-0.05, 1.05)
            : random.nextGaussian() * Math.pow(10, random.nextInt(4));
    return Math.max(t.lower(), Math.min(t.upper(), point));
  }
}
