package org.cleave.model.internal.function;

import org.cleave.model.MathFunction;
import org.osgi.service.component.annotations.Component;

/** The square root. */
@Component(service = MathFunction.class)
public final class Sqrt extends FixedPower {
  public Sqrt() {
    super(0.5);
  }

  @Override
  public String name() {
    return "sqrt";
  }
}
