package org.cleave.check.internal;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A model as polynomials in columns: its variables first, and then the parts of its expressions.
 *
 * @param bounds those of the variables
 * @param bases the columns that are raised to a variable power, and so must be positive
 */
public record Model(
    List<Column> columns,
    List<Sides> bounds,
    List<Polynomial> rows,
    List<Sides> sides,
    Polynomial objective,
    boolean maximizes,
    Set<Integer> bases) {

  /** The limits of a row or a variable. One that is missing is null. */
  public record Sides(@Nullable Rational lower, @Nullable Rational upper) {
    Interval range() {
      return new Interval(
          lower == null ? -Interval.INFINITY : lower.range().lo(),
          upper == null ? Interval.INFINITY : upper.range().hi());
    }
  }

  /** Returns body − lower, or upper − body. */
  public Fact side(int row, boolean isLower) {
    Sides both = sides.get(row);
    Rational side = isLower ? both.lower : both.upper;
    if (side == null) {
      throw new Refusal("row " + row + " has no " + (isLower ? "lower" : "upper") + " side");
    }
    return new Fact(
        beyond(rows.get(row), side, isLower), side.equals(isLower ? both.upper : both.lower));
  }

  /** Returns the fact that the objective is at least as good as a value. */
  public Fact cutoff(Rational value) {
    return new Fact(beyond(objective, value, maximizes), false);
  }

  private static Polynomial beyond(Polynomial body, Rational side, boolean isLower) {
    Polynomial constant = Polynomial.of(Constant.of(side), Monomial.ONE);
    return isLower ? body.minus(constant) : constant.minus(body);
  }

  /** Returns a column's name in a proof. */
  public String name(int column) {
    return column < columns.size() ? "x" + column : "y" + (column - columns.size());
  }
}
