package org.cleave.io.internal.mod.formula;

import java.util.List;

/** A use of a declared name, with its subscripts. */
public final class Reference extends Formula {
  /** What a name stands for. */
  public interface Target {
    Object valueAt(Tuple subscripts, Place use);

    /** As {@link Formula#dimension}. */
    default int dimension() {
      return 0;
    }
  }

  private final Target target;
  private final List<Formula> subscripts;

  public Reference(Place place, Target target, List<Formula> subscripts) {
    super(place, subscripts);
    this.target = target;
    this.subscripts = subscripts;
  }

  public Target target() {
    return target;
  }

  public Tuple subscripts(Scope scope) {
    return subscripts.isEmpty() ? Tuple.EMPTY : items(subscripts, scope);
  }

  @Override
  public int dimension() {
    return target.dimension();
  }

  @Override
  Object compute(Scope scope) {
    return target.valueAt(subscripts(scope), place());
  }
}
