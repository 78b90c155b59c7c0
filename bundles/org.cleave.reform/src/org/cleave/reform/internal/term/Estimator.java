package org.cleave.reform.internal.term;

import java.util.ArrayList;
import java.util.List;
import org.cleave.model.Interval;
import org.cleave.reform.internal.range.Box;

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

  /** Returns f at a point of all columns, in plain floating point. */
  public abstract double value(double[] point);

  /** Returns false if a point satisfies every cut of a side. */
  public boolean mayCutOff(int side, double[] point) {
    return !(side * (value(point) - point[column]) <= 0);
  }

  /** Offers cuts for a side that hold on the box, and are as tight as can be at the point. */
  public abstract void separate(int side, double[] point, Box box, Cuts cuts);

  /** Returns whether side · f is convex on the box, so that cuts suffice without branching. */
  public abstract boolean isConvex(int side, Box box);

  /** Encloses the derivative of f in an argument. */
  public abstract Interval slope(int index, Box box);

  final double[] argumentsAt(double[] point) {
    double[] values = new double[arguments.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = point[arguments[i]];
    }
    return values;
  }

  final List<Interval> argumentRanges(Box box) {
    List<Interval> ranges = new ArrayList<>(arguments.length);
    for (int argument : arguments) {
      ranges.add(box.range(argument));
    }
    return ranges;
  }
}
