package org.cleave.io.internal.common;

import org.cleave.model.Constraint;
import org.cleave.model.Interval;
import org.cleave.model.internal.algebra.Transposition;

/** The sides of a row whose constant has been moved to them. They may cross, as the row's may. */
public record Sides(double lower, double upper) {
  /** Subtracts as the decimals say, and else rounds outwards. An equation stays one. */
  public static Sides of(Constraint row, double constant) {
    double lower = less(row.lower(), constant).lower();
    double upper = less(row.upper(), constant).upper();
    return row.lower() == row.upper() && lower != upper
        ? new Sides(row.upper() - constant, row.upper() - constant)
        : new Sides(lower, upper);
  }

  /** Encloses side − constant. */
  public static Sides less(double side, double constant) {
    if (Double.isInfinite(side) || constant == 0) {
      return new Sides(side, side);
    }
    Interval rest = Transposition.sides(constant, side, side);
    return new Sides(rest.lower(), rest.upper());
  }
}
