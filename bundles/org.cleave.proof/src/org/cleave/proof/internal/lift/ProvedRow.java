package org.cleave.proof.internal.lift;

import java.util.Map;
import java.util.TreeMap;
import org.cleave.check.internal.Combination;
import org.cleave.check.internal.Monomial;
import org.cleave.check.internal.Rational;
import org.cleave.numerics.internal.lp.Row;
import org.cleave.proof.internal.log.Reason;
import org.cleave.proof.internal.log.Unproved;

/** A row over the checker's columns, with its coefficients rounded to doubles. */
public record ProvedRow(Row row, Reason reason) {
  /** Returns the row of a linear polynomial that is at least zero, and at most some width. */
  public static ProvedRow of(Combination<Monomial> linear, double width, Reason reason) {
    Map<Integer, Double> entries = new TreeMap<>();
    linear.weights.forEach(
        (monomial, weight) -> {
          if (monomial.degree() > 0) {
            entries.put(monomial.column(0), near(weight));
          }
        });
    double lower = -near(linear.weight(Monomial.ONE));
    if (!entries.values().stream().allMatch(Double::isFinite)) {
      throw new Unproved("a coefficient overflows");
    }
    return new ProvedRow(
        new Row(
            entries.keySet().stream().mapToInt(j -> j).toArray(),
            entries.values().stream().mapToDouble(a -> a).toArray(),
            lower,
            lower + width),
        reason);
  }

  /** Returns a double next to a fraction. */
  public static double near(Rational value) {
    return value.range().lo();
  }
}
