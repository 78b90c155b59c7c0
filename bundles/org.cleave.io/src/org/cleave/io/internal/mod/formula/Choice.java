package org.cleave.io.internal.mod.formula;

import java.util.List;

/** An if-then-else whose condition has no variables. */
public final class Choice extends Formula {
  private final Formula condition;
  private final Formula then;
  private final Formula otherwise;

  public Choice(Place place, Formula condition, Formula then, Formula otherwise) {
    super(place, List.of(condition, then, otherwise));
    this.condition = condition;
    this.then = then;
    this.otherwise = otherwise;
    if (dimension() > 0) {
      SetOperation.requireDimension(then, dimension());
      SetOperation.requireDimension(otherwise, dimension());
    }
  }

  @Override
  public int dimension() {
    return Math.max(then.dimension(), otherwise.dimension());
  }

  @Override
  Object compute(Scope scope) {
    return (condition.truth(scope) ? then : otherwise).value(scope);
  }
}
