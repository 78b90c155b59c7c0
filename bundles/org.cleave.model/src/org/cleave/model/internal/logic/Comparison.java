package org.cleave.model.internal.logic;

import org.cleave.model.Constant;
import org.cleave.model.Expression;
import org.cleave.model.Interval;

/** The condition that its first argument is at most, at least or just its second, a constant. */
public final class Comparison extends LogicFunction {
  /** The closed relations. The strict ones are their negations. */
  public enum Relation {
    AT_MOST("<=", ">"),
    AT_LEAST(">=", "<"),
    EQUAL("=", "!=");

    private final String symbol;
    private final String negatedSymbol;

    Relation(String symbol, String negatedSymbol) {
      this.symbol = symbol;
      this.negatedSymbol = negatedSymbol;
    }

    /** Returns the symbol of the relation, or else of its negation. */
    public String symbol(boolean holds) {
      return holds ? symbol : negatedSymbol;
    }

    Relation mirrored() {
      return this == EQUAL ? EQUAL : this == AT_MOST ? AT_LEAST : AT_MOST;
    }
  }

  private final Relation relation;
  private final Resolution resolution;

  private Comparison(Relation relation, Resolution resolution) {
    this.relation = relation;
    this.resolution = resolution;
  }

  static Expression of(Expression body, Relation relation, double side) {
    if (Double.isInfinite(side)) {
      return Logic.constant(relation == (side > 0 ? Relation.AT_MOST : Relation.AT_LEAST));
    }
    Resolution resolution =
        body instanceof Constant ? new Resolution(false, 0, 0) : Resolution.of(body, side);
    return new Comparison(relation, resolution).of(body, Constant.of(side));
  }

  /** Returns the constant side of a call of a comparison. */
  public static double sideOf(Expression call) {
    return ((Constant) call.operands().get(1)).value();
  }

  public Relation relation() {
    return relation;
  }

  public Resolution resolution() {
    return resolution;
  }

  /** Returns the values that stand in the relation to a side. */
  public Interval allowed(double side) {
    return Interval.of(
        relation == Relation.AT_MOST ? Double.NEGATIVE_INFINITY : side,
        relation == Relation.AT_LEAST ? Double.POSITIVE_INFINITY : side);
  }

  /** Returns the values that are within the tolerance of those. */
  public Interval tolerated(double side) {
    Interval allowed = allowed(side);
    return Interval.of(
        allowed.lower() - resolution.tolerance(), allowed.upper() + resolution.tolerance());
  }

  @Override
  public String name() {
    return relation.symbol;
  }

  @Override
  public boolean accepts(int argumentCount) {
    return argumentCount == 2;
  }

  @Override
  public double value(double[] arguments) {
    if (Double.isNaN(arguments[0])) {
      return Double.NaN;
    }
    return tolerated(arguments[1]).contains(arguments[0]) ? 1 : 0;
  }
}
