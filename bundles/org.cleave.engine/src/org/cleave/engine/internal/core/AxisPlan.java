package org.cleave.engine.internal.core;

import java.util.List;
import java.util.Optional;
import org.cleave.engine.spi.Plan;
import org.cleave.engine.spi.Region;
import org.cleave.model.Expression;

/**
 * A plan that can say what its axes are, so that its regions outlive it: each region lies within
 * its box on those axes. The numbers in its fingerprint are spelled by {@link Double#toString}, and
 * may differ by rounding. It must have the {@link Preparation#keptAxes} among its own to take over
 * the regions of another plan, and may then discard nothing by symmetry.
 */
public interface AxisPlan extends Plan {
  /** Returns each axis in the problem's variables. One that cannot be spelled is a constant. */
  List<Expression> axes();

  /**
   * Returns a region that spans the root's ranges and may be given any box within them, or nothing
   * if regions are not boxes. Bounding it must prove nothing about points outside its box.
   */
  Optional<Region> blankRegion();

  /**
   * Returns whether a region says all that it needs to, and is one that this plan can go on from.
   * Such regions resume even if the fingerprint has changed.
   */
  default boolean recognizes(Region region) {
    return false;
  }
}
