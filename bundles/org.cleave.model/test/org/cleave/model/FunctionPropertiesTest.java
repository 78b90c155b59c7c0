package org.cleave.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.ServiceLoader;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.cleave.model.internal.function.FixedPower;
import org.cleave.model.internal.function.UnaryFunction;

/** No sampled point lies outside a function's enclosures, at domain edges and infinity too. */
class FunctionPropertiesTest {
  private static final double[] EDGES = {
    0,
    1,
    -1,
    Math.PI / 2,
    Math.PI,
    -Math.PI / 2,
    1e-300,
    1e300,
    -1e300,
    710,
    Double.POSITIVE_INFINITY,
    Double.NEGATIVE_INFINITY
  };

  @Provide
  Arbitrary<UnaryFunction> functions() {
    List<UnaryFunction> functions = new ArrayList<>();
    for (MathFunction function : ServiceLoader.load(MathFunction.class)) {
      if (function instanceof UnaryFunction unary) {
        functions.add(unary);
      }
    }
    assertEquals(19, functions.size());
    for (double exponent : new double[] {2, 3, 4, -1, -2, -3, 1.5, 1.0 / 3, -0.5, 2.5}) {
      functions.add(new FixedPower(exponent));
    }
    return Arbitraries.of(functions);
  }

  @Property(tries = 5000, seed = "1")
  void valuesAndSlopesLieInTheirEnclosures(
      @ForAll("functions") UnaryFunction f, @ForAll long seed) {
    Random random = new Random(seed);
    Interval x = interval(random);
    for (double t : samples(x, random)) {
      if (Double.isFinite(f.value(t))) {
        String label = f.name() + " on " + x + " at " + t;
        assertTrue(f.range(x).contains(f.value(t)), label);
        assertTrue(isNear(f.derivative(t), f.slope(x)), label);
      }
    }
  }

  @Property(tries = 5000, seed = "2")
  void slopesChangeAsTheBendAllows(@ForAll("functions") UnaryFunction f, @ForAll long seed) {
    Random random = new Random(seed);
    double from = random.nextDouble(-4, 4);
    Interval x = Interval.of(from, from + Math.pow(10, random.nextDouble(-3, 1)));
    if (Double.isFinite(f.value(x.lower()) + f.value(x.upper()))) {
      assertTrue(
          isNear((f.value(x.upper()) - f.value(x.lower())) / x.width(), f.slope(x)), f.name() + x);
      assertTrue(
          isNear((f.derivative(x.upper()) - f.derivative(x.lower())) / x.width(), f.bend(x)),
          f.name() + x);
    }
  }

  @Property(tries = 5000, seed = "3")
  void aPreimageKeepsEveryPointThatMapsInside(
      @ForAll("functions") UnaryFunction f, @ForAll long seed) {
    Random random = new Random(seed);
    Interval x = interval(random);
    Interval y = interval(random);
    for (double t : samples(x, random)) {
      Interval value = f.range(Interval.of(t));
      if (Double.isFinite(f.value(t)) && value.intersect(y).equals(value)) {
        assertTrue(
            f.preimage(y, x).contains(t), f.name() + " from " + x + " into " + y + " at " + t);
      }
    }
  }

  @Property(tries = 3000, seed = "4")
  void arithmeticEnclosesTheExactResult(@ForAll long seed) {
    Random random = new Random(seed);
    Interval a = interval(random);
    Interval b = interval(random);
    for (double s : samples(a, random)) {
      for (double t : samples(b, random).stream().limit(3).toList()) {
        BigDecimal x = new BigDecimal(s);
        BigDecimal y = new BigDecimal(t);
        assertTrue(holds(a.plus(b), x.add(y)), a + " + " + b);
        assertTrue(holds(a.times(b), x.multiply(y)), a + " * " + b);
        assertTrue(
            t == 0 || holds(Interval.of(t).reciprocal().times(t), BigDecimal.ONE), "1 / " + t);
      }
    }
  }

  private static boolean holds(Interval range, BigDecimal exact) {
    return !range.isEmpty()
        && (Double.isInfinite(range.lower()) || new BigDecimal(range.lower()).compareTo(exact) <= 0)
        && (Double.isInfinite(range.upper())
            || new BigDecimal(range.upper()).compareTo(exact) >= 0);
  }

  /** A derivative in plain floating point has a rounding error of its own. */
  private static boolean isNear(double value, Interval range) {
    double error = 1e-9 * (1 + Math.abs(value));
    return !Double.isFinite(value)
        || !range.intersect(Interval.of(value - error, value + error)).isEmpty();
  }

  private static Interval interval(Random random) {
    double a = number(random);
    double b = number(random);
    Interval range = Interval.of(Math.min(a, b), Math.max(a, b));
    return range.isEmpty() ? Interval.ALL : range;
  }

  private static double number(Random random) {
    return random.nextInt(3) == 0
        ? EDGES[random.nextInt(EDGES.length)]
        : random.nextGaussian() * Math.pow(10, random.nextInt(-2, 3));
  }

  private static List<Double> samples(Interval x, Random random) {
    List<Double> samples = new ArrayList<>(List.of(x.lower(), x.upper()));
    for (int i = 0; i < 5; i++) {
      samples.add(number(random));
      samples.add(x.lower() + random.nextDouble() * x.width());
    }
    samples.removeIf(t -> !Double.isFinite(t) || !x.contains(t));
    return samples;
  }
}
