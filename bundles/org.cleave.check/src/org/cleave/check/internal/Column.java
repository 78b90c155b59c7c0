package org.cleave.check.internal;

import java.math.BigInteger;
import java.util.List;
import java.util.function.IntFunction;

/** A variable of the model, or a value that is defined by earlier columns. */
public sealed interface Column {
  /** Returns whether it takes whole values only. */
  boolean whole();

  /** Encloses its values, given those of the earlier columns. It is empty if there are none. */
  Interval range(IntFunction<Interval> box);

  /** Returns the polynomial that its definition makes zero, given its own index. */
  Polynomial equation(int self);

  /** A variable of the model. */
  record Variable(boolean whole) implements Column {
    @Override
    public Interval range(IntFunction<Interval> box) {
      return Interval.ALL;
    }

    @Override
    public Polynomial equation(int self) {
      throw new Refusal("a variable has no definition");
    }
  }

  /** A polynomial in earlier columns. */
  record Form(Polynomial polynomial, boolean whole) implements Column {
    static Form of(Polynomial polynomial, List<Column> earlier) {
      return new Form(polynomial, polynomial.isWhole(earlier));
    }

    @Override
    public Interval range(IntFunction<Interval> box) {
      return polynomial.range(box);
    }

    @Override
    public Polynomial equation(int self) {
      return Polynomial.column(self).minus(polynomial);
    }
  }

  /** A function of one earlier column. */
  record Call(Function function, int argument) implements Column {
    private static final int LONGEST_EXPONENT_BITS = 6;

    @Override
    public boolean whole() {
      return false;
    }

    @Override
    public Interval range(IntFunction<Interval> box) {
      Interval inside = box.apply(argument).meet(function.domain());
      return inside.isEmpty() ? inside : function.value(inside);
    }

    /** For y = a^(p/q) it is y^q − a^p, or y^q · a^−p − 1 if p is negative. */
    @Override
    public Polynomial equation(int self) {
      Polynomial y = Polynomial.column(self);
      Polynomial a = Polynomial.column(argument);
      if (function.kind() == Function.Kind.ABS) {
        return y.power(2).minus(a.power(2));
      }
      BigInteger p = function.exponent().exact().numerator();
      BigInteger q = function.exponent().exact().denominator();
      Refusal.unless(
          function.kind() == Function.Kind.POW
              && p.abs().max(q).bitLength() <= LONGEST_EXPONENT_BITS,
          "this function has no equation");
      return p.signum() < 0
          ? y.power(q.intValue()).times(a.power(-p.intValue())).minus(Polynomial.ONE)
          : y.power(q.intValue()).minus(a.power(p.intValue()));
    }
  }
}
