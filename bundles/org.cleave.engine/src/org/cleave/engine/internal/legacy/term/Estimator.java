package org.cleave.engine.internal.legacy.term;

import java.util.ArrayList;
import java.util.List;
import org.cleave.model.Interval;

/**
 * Ties a column w to a function f of earlier columns by linear cuts. A side is 1 for w ≥ f and −1
 * for w ≤ f.
 */
public abstract class Estimator {
  final int column;
  final int[] arguments;

  Estimator(int column, int... arguments) {
    this.column = column;
    this.arguments = arguments;
  }

  public final int column() {
    return column;
  }

  public final int argumentCount() {
    return arguments.length;
  }

  public final int argument(int index) {
    return arguments[index];
  }

  /** Returns whether side · f is convex on the box, so that cuts suffice without branching. */
  public abstract boolean isConvex(int side, Box box);

  /** Encloses the derivative of f in an argument. */
  public abstract Interval slope(int index, Box box);

  final List<Interval> argumentRanges(Box box) {
    List<Interval> ranges = new ArrayList<>(arguments.length);
    for (int argument : arguments) {
      ranges.add(box.range(argument));
    }
    return ranges;
  }
}
