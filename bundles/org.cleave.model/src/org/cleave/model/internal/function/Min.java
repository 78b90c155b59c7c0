package org.cleave.model.internal.function;

import org.cleave.model.MathFunction;
import org.osgi.service.component.annotations.Component;

/** The smallest of its arguments. */
@Component(service = MathFunction.class)
public final class Min extends Extremum {
  public Min() {
    super(-1);
  }

  @Override
  public String name() {
    return "min";
  }
}
