package org.cleave.model.internal.logic;

import java.util.List;
import org.cleave.model.Constant;
import org.cleave.model.Expression;
import org.cleave.model.Interval;

/** If its first argument holds then its second, else its third. The other needs no value. */
public final class Conditional extends LogicFunction {
  Conditional() {}

  /** Returns the position of the argument that is taken. */
  public static int taken(double truth) {
    return truth == 1 ? 1 : 2;
  }

  @Override
  public String name() {
    return "if";
  }

  @Override
  public boolean accepts(int argumentCount) {
    return argumentCount == 3;
  }

  @Override
  public double value(double[] arguments) {
    return Double.isNaN(arguments[0]) ? Double.NaN : arguments[taken(arguments[0])];
  }

  @Override
  public double[] subgradient(double[] arguments) {
    double[] slopes = new double[arguments.length];
    slopes[taken(arguments[0])] = 1;
    return slopes;
  }

  @Override
  public Interval range(List<Interval> box) {
    return box.get(1).hull(box.get(2));
  }

  @Override
  public Expression of(List<? extends Expression> arguments) {
    if (arguments.get(0) instanceof Constant truth) {
      return arguments.get(taken(truth.value()));
    }
    boolean isTruthItself =
        arguments.get(1) instanceof Constant then
            && then.value() == 1
            && arguments.get(2) instanceof Constant otherwise
            && otherwise.value() == 0;
    return isTruthItself ? arguments.get(0) : call(arguments);
  }
}
