package org.cleave.check.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.apfloat.Apfloat;
import org.apfloat.ApfloatMath;
import org.cleave.check.internal.Function.Kind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the arithmetic against BigDecimal, and the functions against apfloat. */
class EnclosureTest {
  private static final int DIGITS = 90;
  private static final double[] EDGES = {
    0, Double.MIN_VALUE, Double.MIN_NORMAL, 1e-300, 1e-160, 0.1, 1, 3, 1e160, Double.MAX_VALUE
  };

  private final Random random = new Random(1);

  @Test
  void arithmeticRoundsOutwards() {
    for (int trial = 0; trial < 2500; trial++) {
      double[] a = {anyDouble(), anyDouble()};
      double[] b = {anyDouble(), anyDouble()};
      Interval left = around(a[0], a[1]);
      Interval right = around(b[0], b[1]);
      BigDecimal x = new BigDecimal(a[0]);
      BigDecimal y = new BigDecimal(b[0]);
      assertHolds(left.plus(right), x.add(y));
      assertHolds(left.minus(right), x.subtract(y));
      assertHolds(left.times(right), x.multiply(y));
      assertHolds(left.abs(), x.abs());
      assertHolds(left.power(trial % 6), x.pow(trial % 6));
      if (y.signum() != 0) {
        assertHolds(left.over(right), x.divide(y, new MathContext(800)));
        assertHolds(
            Rational.of(a[0]).over(Rational.of(b[0])).range(), x.divide(y, new MathContext(800)));
      }
      Interval root = left.abs().sqrt();
      assertTrue(new BigDecimal(root.lo()).pow(2).compareTo(x.abs()) <= 0);
      assertTrue(
          Double.isInfinite(root.hi()) || new BigDecimal(root.hi()).pow(2).compareTo(x.abs()) >= 0);
    }
  }

  @Test
  void exactResultsAreNotWidened() {
    assertEquals(Interval.of(2), Interval.of(6).over(Interval.of(3)));
    assertEquals(Interval.of(3), Interval.of(9).sqrt());
    assertEquals(Interval.of(0.75), Texts.number("3p-2").range);
    assertEquals(Interval.of(0.75), Texts.number("7.5e-1").range);
  }

  @Test
  void decimalsAreReadExactly() {
    for (int trial = 0; trial < 3000; trial++) {
      String text =
          switch (trial % 3) {
            case 0 -> Double.toString(anyDouble());
            case 1 -> random.nextLong() + "e" + (random.nextInt(120) - 60);
            default -> "0.00" + random.nextInt(1000);
          };
      assertEquals(Rational.of(new BigDecimal(text)), Texts.number(text).exact(), text);
      assertHolds(Texts.number(text).range, new BigDecimal(text));
    }
    assertEquals(Rational.ONE, Texts.number("0.1/0.3").exact().times(Rational.of(3)));
    assertEquals("9007199254740993", Texts.number("9007199254740993p0").exact().toString());
    assertEquals(1, Texts.number("1p-1100").exact().signum());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"-", ".", "1e", "1..2", "1e9999", "1,5", "0x10", "NaN", "1/0", "1.5p2", "1/"})
  void otherWordsAreNoNumbers(String word) {
    assertThrows(Refusal.class, () -> Texts.number(word));
  }

  static Stream<Function> functions() {
    return Stream.concat(
        Arrays.stream(Kind.values()).filter(kind -> kind != Kind.POW).map(Function::of),
        Stream.of("-1", "-2", "3", "0.5", "-0.5", "1.5", "0.3", "-1.7")
            .map(exponent -> Function.power(Texts.number(exponent).exact())));
  }

  /** The derivatives are central differences, in so many digits that their error is below 1e-25. */
  @ParameterizedTest
  @MethodSource("functions")
  void valuesAndDerivativesAreEnclosedClosely(Function f) {
    BigDecimal h = new BigDecimal("1e-25");
    for (int trial = 0, done = 0; done < 15; trial++) {
      double x = random.nextGaussian() * Math.pow(10, random.nextInt(5) - 3);
      if (!f.isDefinedOn(Interval.of(x))) {
        continue;
      }
      done++;
      Interval piece = around(x, x + random.nextGaussian() * (trial % 5)).meet(f.domain());
      BigDecimal at = reference(f, new BigDecimal(x));
      BigDecimal up = reference(f, new BigDecimal(x).add(h));
      BigDecimal down = reference(f, new BigDecimal(x).subtract(h));
      Interval value = f.value(piece);
      Interval first = f.first(piece, value);
      assertHolds(value, at);
      if (f.isDefinedOn(piece)) {
        assertNearlyHolds(first, up.subtract(down).multiply(new BigDecimal("0.5e25")));
        assertNearlyHolds(
            f.second(piece, value, first),
            up.add(down).subtract(at).subtract(at).scaleByPowerOfTen(50));
      }
      Interval point = f.value(Interval.of(x));
      assertHolds(point, at);
      assertTrue(point.hi() - point.lo() < 1e-13 * (1 + point.abs().hi()), x + " gives " + point);
    }
  }

  @ParameterizedTest
  @ValueSource(
      doubles = {
        4.9e-324, 1e-300, 1e-17, 0.3466, 1.42, Math.PI, 707.9, 708.1, 745.2, 1e9, 1e11, 1e22, 1e300
      })
  void theSeriesHoldAtTheirExtremes(double size) {
    for (double x : new double[] {size, -size}) {
      for (Kind kind : new Kind[] {Kind.EXP, Kind.LOG, Kind.SIN, Kind.COS, Kind.ATAN}) {
        Function f = Function.of(kind);
        if (f.isDefinedOn(Interval.of(x)) && (kind != Kind.EXP || size < 1000)) {
          assertHolds(
              f.value(Interval.of(x)),
              reference(f, new BigDecimal(x), size < 1e-20 ? 700 : size > 1e20 ? 350 : DIGITS));
        }
      }
    }
  }

  private static BigDecimal reference(Function f, BigDecimal argument) {
    return reference(f, argument, DIGITS);
  }

  private static BigDecimal reference(Function f, BigDecimal argument, int digits) {
    Apfloat x = new Apfloat(argument, digits);
    Apfloat value =
        switch (f.kind()) {
          case POW -> power(x, f.exponent().exact());
          case ABS -> ApfloatMath.abs(x);
          case EXP -> ApfloatMath.exp(x);
          case LOG -> ApfloatMath.log(x);
          case LOG10 -> ApfloatMath.log(x, new Apfloat(10, digits));
          case SIN -> ApfloatMath.sin(x);
          case COS -> ApfloatMath.cos(x);
          case TAN -> ApfloatMath.tan(x);
          case SINH -> ApfloatMath.sinh(x);
          case COSH -> ApfloatMath.cosh(x);
          case TANH -> ApfloatMath.tanh(x);
          case ASIN -> ApfloatMath.asin(x);
          case ACOS -> ApfloatMath.acos(x);
          case ATAN -> ApfloatMath.atan(x);
          case ASINH -> ApfloatMath.asinh(x);
          case ACOSH -> ApfloatMath.acosh(x);
          case ATANH -> ApfloatMath.atanh(x);
        };
    return new BigDecimal(value.toString());
  }

  private static Apfloat power(Apfloat x, Rational exponent) {
    return ApfloatMath.pow(
        ApfloatMath.root(x, exponent.denominator().longValue()), exponent.numerator().longValue());
  }

  /** Returns one number, or a range from it to another or to infinity. */
  private Interval around(double x, double other) {
    return switch (random.nextInt(6)) {
      case 0 -> Interval.atLeast(x);
      case 1 -> Interval.atMost(x);
      case 2, 3 -> Interval.of(x);
      default -> Interval.of(x).hull(Interval.of(other));
    };
  }

  private double anyDouble() {
    double size =
        random.nextBoolean()
            ? EDGES[random.nextInt(EDGES.length)]
            : Math.scalb(random.nextDouble(), random.nextInt(80) - 40);
    return random.nextBoolean() ? size : -size;
  }

  private static void assertNearlyHolds(Interval range, BigDecimal value) {
    assertHolds(range.plus(new Interval(-1e-25, 1e-25)), value);
  }

  private static void assertHolds(Interval range, BigDecimal value) {
    assertTrue(
        (Double.isInfinite(range.lo()) || new BigDecimal(range.lo()).compareTo(value) <= 0)
            && (Double.isInfinite(range.hi()) || new BigDecimal(range.hi()).compareTo(value) >= 0),
        () -> range + " misses " + value.round(new MathContext(30)));
  }
}
