package org.cleave.engine.internal.method;

import java.util.List;
import org.cleave.engine.spi.Plan;
import org.cleave.engine.spi.Region;
import org.cleave.model.Expression;

/**
 * A plan that can say what its axes are, so that its regions outlive it: each region lies within
 * its box on those axes. The numbers in its fingerprint are spelled by {@link Double#toString}, and
 * may differ by rounding.
 */
public interface AxisPlan extends Plan {
  /** Returns each axis in the problem's variables. One that cannot be spelled is a constant. */
  List<Expression> axes();

  /**
   * Returns whether a region says all that it needs to, and is one that this plan can go on from.
   * Such regions resume even if the fingerprint has changed.
   */
  default boolean recognizes(Region region) {
    return false;
  }
}
