package org.cleave.engine.internal.node;

/**
 * How a bounded node will be split.
 *
 * @param variable the integer variable to branch on, or −1 where the method splits its region
 * @param value the variable's relaxed value: one part ends at its floor, and the other starts one
 *     higher. For the method's split, the error that the method reported
 * @param estimate a guess at how far the node's best point lies above its bound, which only orders
 *     the search
 */
public record Branch(int variable, double value, double estimate) {
  public static final Branch SPATIAL = new Branch(-1, 0, 0);

  /** Marks a region from another plan, which the method must bound before it can split it. */
  public static final Branch NOT_YET_BOUNDED = new Branch(-2, 0, 0);

  public boolean isSpatial() {
    return variable == SPATIAL.variable;
  }

  public boolean isInteger() {
    return variable >= 0;
  }
}
