package org.cleave.io.internal.common;

import java.util.List;
import org.cleave.model.Expression;
import org.cleave.model.Sum;
import org.cleave.model.internal.logic.Logic;

/**
 * AMPL's counting operators. Its {@code atleast}, {@code atmost} and {@code exactly} compare one of
 * these counts with a number, by {@link Logic#compare}.
 */
public final class Counts {
  private Counts() {}

  /** Returns how many of some conditions hold. */
  public static Expression count(List<Expression> conditions) {
    Sum.Builder count = Sum.builder();
    conditions.forEach(count::add);
    return count.build();
  }

  /** Returns how many of some values equal a given one. */
  public static Expression numberOf(Expression wanted, List<Expression> values) {
    return count(values.stream().map(value -> Logic.compare(value, "=", wanted)).toList());
  }
}
