package org.cleave.check.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cleave.check.internal.Function.Kind;

/**
 * Turns the operators of .nl into polynomials, exactly. A function's argument, a function's value
 * and a factor of several terms each get a column, which equal ones share. Operands are used up.
 */
final class Flattener {
  /** The arity of an operator whose number of operands stands on the next line. */
  static final int LISTED = -1;

  private static final int HIGHEST_PLAIN_POWER = 64;

  final List<Column> columns = new ArrayList<>();
  final Set<Integer> bases = new HashSet<>();
  private final Map<Object, Integer> known = new HashMap<>();

  static int arity(int code) {
    return switch (code) {
      case 0, 1, 2, 3, 5, 76, 78 -> 2;
      case 11, 12, 54 -> LISTED;
      case 15, 16, 37, 38, 39, 40, 41, 42, 43, 44, 45, 46, 47, 49, 50, 51, 52, 53, 77 -> 1;
      default -> throw new Refusal("there is no rule for " + describe(code) + " (o" + code + ")");
    };
  }

  private static String describe(int code) {
    return switch (code) {
      case 4 -> "mod";
      case 6 -> "less";
      case 13 -> "floor";
      case 14 -> "ceil";
      case 20, 21, 34, 70, 71, 72, 73 -> "logic";
      case 22, 23, 24, 28, 29, 30 -> "a comparison";
      case 35, 65 -> "if-then-else";
      case 48 -> "atan2";
      case 55 -> "div";
      case 56, 57, 58 -> "rounding";
      case 59, 60, 61, 62, 63, 66, 67, 68, 69 -> "counting";
      case 64 -> "a piecewise-linear term";
      case 74, 75 -> "alldiff";
      default -> "this operator";
    };
  }

  Combination<Monomial> apply(int code, List<Combination<Monomial>> operands) {
    Combination<Monomial> a = operands.get(0);
    Combination<Monomial> b = operands.get(operands.size() - 1);
    return switch (code) {
      case 0, 11, 12, 54 -> fold(code, operands);
      case 1 -> a.addAll(Rational.MINUS_ONE, b);
      case 2 -> product(a, b);
      case 3 -> product(a, power(b, Rational.MINUS_ONE));
      case 5, 76, 78 -> isConstant(b) ? power(a, b.weight(Monomial.ONE)) : variablePower(a, b);
      case 16 -> scaled(Rational.MINUS_ONE, a);
      case 77 -> power(a, Rational.of(2));
      case 39 -> power(a, Rational.HALF);
      default -> call(Function.of(kindOf(code)), a);
    };
  }

  private static Kind kindOf(int code) {
    return switch (code) {
      case 15 -> Kind.ABS;
      case 37 -> Kind.TANH;
      case 38 -> Kind.TAN;
      case 40 -> Kind.SINH;
      case 41 -> Kind.SIN;
      case 42 -> Kind.LOG10;
      case 43 -> Kind.LOG;
      case 44 -> Kind.EXP;
      case 45 -> Kind.COSH;
      case 46 -> Kind.COS;
      case 47 -> Kind.ATANH;
      case 49 -> Kind.ATAN;
      case 50 -> Kind.ASINH;
      case 51 -> Kind.ASIN;
      case 52 -> Kind.ACOSH;
      case 53 -> Kind.ACOS;
      default -> throw new IllegalArgumentException("o" + code);
    };
  }

  /** Sums, or takes the least (o11) or the greatest (o12): (a + b ∓ |a − b|)/2. */
  private Combination<Monomial> fold(int code, List<Combination<Monomial>> operands) {
    Combination<Monomial> a = operands.get(0);
    for (Combination<Monomial> b : operands.subList(1, operands.size())) {
      if (code == 11 || code == 12) {
        Combination<Monomial> gap =
            call(Function.of(Kind.ABS), scaled(Rational.ONE, a).addAll(Rational.MINUS_ONE, b));
        a.addAll(Rational.ONE, b).addAll(code == 11 ? Rational.MINUS_ONE : Rational.ONE, gap);
        a = single(scaled(Rational.HALF, a));
      } else {
        a = a.size() < b.size() ? b.addAll(Rational.ONE, a) : a.addAll(Rational.ONE, b);
      }
    }
    return a;
  }

  private Combination<Monomial> product(Combination<Monomial> a, Combination<Monomial> b) {
    if (isConstant(a) || isConstant(b)) {
      return isConstant(a) ? scaled(a.weight(Monomial.ONE), b) : scaled(b.weight(Monomial.ONE), a);
    }
    Map.Entry<Monomial, Rational> left = single(a).weights.entrySet().iterator().next();
    Map.Entry<Monomial, Rational> right = single(b).weights.entrySet().iterator().next();
    return term(left.getValue().times(right.getValue()), left.getKey().times(right.getKey()));
  }

  private Combination<Monomial> power(Combination<Monomial> a, Rational exponent) {
    double k = exponent.range().lo();
    if (isConstant(a) && exponent.equals(Rational.MINUS_ONE)) {
      return term(Rational.ONE.over(a.weight(Monomial.ONE)), Monomial.ONE);
    } else if (!exponent.isWhole() || k < 0 || k > HIGHEST_PLAIN_POWER) {
      return call(Function.power(exponent), a);
    }
    Combination<Monomial> base = k > 1 ? single(a) : a;
    Combination<Monomial> result = term(Rational.ONE, Monomial.ONE);
    for (int factor = 0; factor < k; factor++) {
      result = product(result, base);
    }
    return result;
  }

  private Combination<Monomial> variablePower(Combination<Monomial> a, Combination<Monomial> b) {
    bases.add(column(a));
    return call(Function.of(Kind.EXP), product(b, call(Function.of(Kind.LOG), a)));
  }

  private Combination<Monomial> call(Function function, Combination<Monomial> argument) {
    int column = column(argument);
    int value = intern(List.of(function.key(), column), new Column.Call(function, column));
    return term(Rational.ONE, Monomial.of(value));
  }

  /** Returns the same value in at most one term. */
  Combination<Monomial> single(Combination<Monomial> a) {
    return a.size() <= 1 ? a : term(Rational.ONE, Monomial.of(column(a)));
  }

  private int column(Combination<Monomial> a) {
    Polynomial form = Polynomial.of(a);
    int last = form.lastColumn();
    return a.size() == 1 && a.weight(Monomial.of(last)).equals(Rational.ONE)
        ? last
        : intern(form.key(), Column.Form.of(form, columns));
  }

  private int intern(Object key, Column column) {
    Integer earlier = known.putIfAbsent(key, columns.size());
    if (earlier != null) {
      return earlier;
    }
    columns.add(column);
    return columns.size() - 1;
  }

  static Combination<Monomial> term(Rational weight, Monomial monomial) {
    return new Combination<Monomial>().add(weight, monomial);
  }

  static Combination<Monomial> scaled(Rational scale, Combination<Monomial> a) {
    return new Combination<Monomial>().addAll(scale, a);
  }

  private static boolean isConstant(Combination<Monomial> a) {
    return a.size() == 0 || (a.size() == 1 && a.weights.containsKey(Monomial.ONE));
  }
}
