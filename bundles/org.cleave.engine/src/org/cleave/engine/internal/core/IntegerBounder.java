package org.cleave.engine.internal.core;

import java.util.Optional;
import org.cleave.engine.spi.Bounder;
import org.cleave.engine.spi.Region;

/** A bounder that leaves the integer variables to the engine, and works within their bounds. */
public interface IntegerBounder extends Bounder {
  /**
   * Bounds the points of a region that lie in a domain, which is propagated and not empty. It may
   * narrow the domain, and reports its relaxed point there. The engine may pass the bounded region
   * again, with a narrower domain.
   */
  Region bound(Region region, Domain domain);

  /** Returns the means to solve the last relaxation again, if that is cheap. */
  default Optional<Trials> trials() {
    return Optional.empty();
  }
}
