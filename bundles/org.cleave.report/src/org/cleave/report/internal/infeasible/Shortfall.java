package org.cleave.report.internal.infeasible;

import java.math.BigDecimal;
import java.util.Optional;
import org.cleave.engine.Result;
import org.cleave.model.Constraint;

/**
 * A row that a point misses.
 *
 * @param value the row's body at the point
 */
public record Shortfall(Constraint row, double value) {
  /** Returns the shortfall of a row at a result's point, if it has one. */
  static Optional<Shortfall> of(Constraint row, Result result) {
    double value = result.value(row.body());
    return Double.isFinite(value) && (value < row.lower() || value > row.upper())
        ? Optional.of(new Shortfall(row, value))
        : Optional.empty();
  }

  /** Returns the side that is missed. */
  public double side() {
    return value < row.lower() ? row.lower() : row.upper();
  }

  /** Returns by how much it is missed, in decimals: 0.999999999 misses 1 by exactly 1e-9. */
  public double amount() {
    return BigDecimal.valueOf(value).subtract(BigDecimal.valueOf(side())).abs().doubleValue();
  }
}
