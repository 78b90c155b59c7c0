package org.cleave.engine.spi;

import java.util.List;
import org.cleave.engine.Sketch;

/**
 * Bounds and splits regions, on one thread. It must accept any region of its plan, also one that
 * another thread made or that a checkpoint held, and without having seen the root.
 */
public interface Bounder {
  /** Returns the region that holds an optimum, if there is one. It is bounded next. */
  Region root();

  /**
   * Returns the region with a proved lower bound of the objective on it: +∞ if it holds nothing
   * that the search still needs. It may shrink the region, and note in it how to split it. Where
   * nothing can be proved it returns the region as it is, which keeps its parent's bound.
   */
  Region bound(Region region);

  /**
   * Returns parts that together cover a bounded region, or none if splitting cannot raise its
   * bound. The search then keeps that bound, and may end unproven.
   */
  List<Region> split(Region region);

  /** Draws a bounded region. It is called only while someone watches the steps. */
  default Sketch sketch(Region region) {
    return Sketch.box(region.lower(), region.upper());
  }

  /** Says what the user can do about a region that could not be split, or nothing. */
  default String advice(Region region) {
    return "";
  }
}
