package org.cleave.model.internal.function;

import org.cleave.model.MathFunction;
import org.osgi.service.component.annotations.Component;

/** The largest of its arguments. */
@Component(service = MathFunction.class)
public final class Max extends Extremum {
  public Max() {
    super(1);
  }

  @Override
  public String name() {
    return "max";
  }
}
