package org.cleave.check.internal;

import static org.cleave.check.internal.Interval.ALL;
import static org.cleave.check.internal.Interval.ONE;
import static org.cleave.check.internal.Interval.TWO;
import static org.cleave.check.internal.Interval.UNIT;

import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;

/**
 * A function of one argument, with enclosures of its value and two derivatives. Each takes an
 * interval within {@link #domain}, and covers the members at which the function is defined.
 *
 * @param exponent that of a power, and else one
 */
public record Function(Kind kind, Constant exponent) {
  /** The functions, by the names that a proof calls them. */
  public enum Kind {
    POW,
    ABS,
    EXP,
    LOG,
    LOG10,
    SIN,
    COS,
    TAN,
    SINH,
    COSH,
    TANH,
    ASIN,
    ACOS,
    ATAN,
    ASINH,
    ACOSH,
    ATANH
  }

  private static final Interval LN10 = Series.log(Interval.of(10));
  private static final double LARGEST_EXPONENT = 1e6;

  public Function {
    Refusal.unless(exponent.range.abs().hi() <= LARGEST_EXPONENT, "an exponent is too large");
  }

  static Function of(Kind kind) {
    return new Function(kind, Constant.ONE);
  }

  static Function power(Rational exponent) {
    return new Function(Kind.POW, Constant.of(exponent));
  }

  static Kind kindNamed(String name) {
    for (Kind kind : Kind.values()) {
      if (kind.name().toLowerCase(Locale.ROOT).equals(name)) {
        return kind;
      }
    }
    throw new Refusal("there is no function '" + name + "'");
  }

  /** Returns a key that equal functions share. */
  List<Object> key() {
    return List.of(kind, exponent.exact());
  }

  /** Returns the closure of the set on which it is defined. */
  Interval domain() {
    return switch (kind) {
      case POW -> exponent.exact().isWhole() ? ALL : Interval.NONNEGATIVE;
      case LOG, LOG10 -> Interval.NONNEGATIVE;
      case ASIN, ACOS, ATANH -> UNIT;
      case ACOSH -> Interval.atLeast(1);
      default -> ALL;
    };
  }

  /** Returns whether it is defined on all of an interval. Then it is continuous there too. */
  boolean isDefinedOn(Interval x) {
    return domain().lo() <= x.lo()
        && x.hi() <= domain().hi()
        && switch (kind) {
          case POW -> !(x.contains(0) && exponent.isNegative());
          case LOG, LOG10 -> x.lo() > 0;
          case ATANH -> x.abs().hi() < 1;
          case TAN -> !Series.sin(x, 1).contains(0);
          default -> true;
        };
  }

  Interval value(Interval x) {
    return switch (kind) {
      case POW -> power(x, 0);
      case ABS -> x.abs();
      case EXP -> Series.exp(x);
      case LOG -> Series.log(x);
      case LOG10 -> Series.log(x).over(LN10);
      case SIN -> Series.sin(x, 0);
      case COS -> Series.sin(x, 1);
      case TAN -> Series.sin(x, 0).over(Series.sin(x, 1));
      case SINH -> sinh(x);
      case COSH -> hypot(sinh(x));
      case TANH -> ONE.minus(TWO.over(Series.exp(TWO.times(x)).plus(ONE)));
      case ASIN -> asin(x);
      case ACOS -> Series.HALF_PI.minus(asin(x)).positivePart();
      case ATAN -> Series.atan(x);
      case ASINH -> odd(t -> Series.log(t.plus(hypot(t))), x);
      case ACOSH -> Series.log(x.plus(x.power(2).minus(ONE).sqrt()));
      case ATANH -> Series.log(ONE.plus(x)).minus(Series.log(ONE.minus(x))).over(TWO);
    };
  }

  /** Encloses the first derivative, given the value. */
  Interval first(Interval x, Interval value) {
    return switch (kind) {
      case POW -> exponent.range.times(power(x, 1));
      case ABS -> x.lo() >= 0 ? ONE : x.hi() <= 0 ? ONE.negate() : UNIT;
      case EXP -> value;
      case LOG -> ONE.over(x);
      case LOG10 -> ONE.over(x.times(LN10));
      case SIN -> Series.sin(x, 1);
      case COS -> Series.sin(x, 2);
      case TAN -> ONE.plus(value.power(2));
      case SINH -> hypot(value);
      case COSH -> sinh(x);
      case TANH -> ONE.minus(value.power(2));
      case ASIN -> ONE.over(ONE.minus(x.power(2)).sqrt());
      case ACOS -> ONE.negate().over(ONE.minus(x.power(2)).sqrt());
      case ATAN -> ONE.over(ONE.plus(x.power(2)));
      case ASINH -> ONE.over(hypot(x));
      case ACOSH -> ONE.over(x.power(2).minus(ONE).sqrt());
      case ATANH -> ONE.over(ONE.minus(x.power(2)));
    };
  }

  /** Encloses the second derivative. It says nothing at a kink or at an end of the domain. */
  Interval second(Interval x, Interval value, Interval first) {
    Interval domain = domain();
    if ((x.lo() <= domain.lo() && Double.isFinite(x.lo()))
        || (x.hi() >= domain.hi() && Double.isFinite(x.hi()))) {
      return ALL;
    }
    return switch (kind) {
      case POW -> exponent.range.times(exponent.range.minus(ONE)).times(power(x, 2));
      case ABS -> x.lo() >= 0 || x.hi() <= 0 ? Interval.ZERO : ALL;
      case EXP, SINH, COSH -> value;
      case LOG, LOG10 -> first.over(x).negate();
      case SIN, COS -> value.negate();
      case TAN -> TWO.times(value).times(first);
      case TANH -> TWO.times(value).times(first).negate();
      case ASIN, ACOS -> x.times(first.power(3));
      case ASINH, ACOSH -> x.times(first.power(3)).negate();
      case ATAN -> TWO.times(x).times(first.power(2)).negate();
      case ATANH -> TWO.times(x).times(first.power(2));
    };
  }

  /** Encloses x^(exponent − less). */
  private Interval power(Interval x, int less) {
    Interval k = exponent.range.minus(Interval.of(less));
    if (exponent.exact().isWhole()) {
      return x.power(exponent.exact().numerator().intValue() - less);
    } else if (k.lo() == k.hi() && Math.abs(k.lo()) % 1 == 0.5) {
      return x.sqrt().power((int) (2 * k.lo()));
    }
    return Series.exp(k.times(Series.log(x)));
  }

  private static Interval sinh(Interval x) {
    return Series.exp(x).minus(Series.exp(x.negate())).over(TWO);
  }

  private static Interval asin(Interval x) {
    return odd(t -> TWO.times(Series.atan(t.over(ONE.plus(ONE.minus(t.power(2)).sqrt())))), x);
  }

  private static Interval hypot(Interval x) {
    return ONE.plus(x.power(2)).sqrt();
  }

  /** Encloses an odd function, given a formula for arguments that are not negative. */
  private static Interval odd(UnaryOperator<Interval> f, Interval x) {
    return f.apply(x.positivePart()).minus(f.apply(x.negate().positivePart()));
  }
}
