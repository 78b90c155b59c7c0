package org.cleave.engine.internal.checkpoint;

import org.cleave.engine.internal.node.Subproblem;
import org.cleave.engine.spi.Region;
import org.cleave.numerics.internal.lp.Row;

/** A bounded region with its place in the tree. Nodes sort by bound, then oldest first. */
public final class TreeNode implements Comparable<TreeNode> {
  /**
   * The headers of a node, its subproblem, its region and its four arrays, and a slot in a growing
   * queue.
   */
  private static final int OVERHEAD_BYTES = 184;

  private static final int CUT_OVERHEAD_BYTES = 96;

  private final long id;
  private final long parent;
  private final Subproblem subproblem;
  private final double bound;
  private final int bytes;

  public TreeNode(long id, long parent, Region region) {
    this(id, parent, Subproblem.of(region));
  }

  public TreeNode(long id, long parent, Subproblem subproblem) {
    this.id = id;
    this.parent = parent;
    this.subproblem = subproblem;
    Region region = subproblem.region();
    bound = region.bound();
    int numbers = 2 * region.lower().length + region.numbers().length;
    int changes = (Integer.BYTES + Double.BYTES) * subproblem.changes().size();
    int cuts = 0;
    for (Row cut : subproblem.cuts()) {
      cuts += CUT_OVERHEAD_BYTES + (Integer.BYTES + Double.BYTES) * cut.size();
    }
    bytes = OVERHEAD_BYTES + cuts + Double.BYTES * numbers + region.bytes().length + changes;
  }

  public long id() {
    return id;
  }

  public long parent() {
    return parent;
  }

  public Region region() {
    return subproblem.region();
  }

  public Subproblem subproblem() {
    return subproblem;
  }

  public double bound() {
    return bound;
  }

  /** Returns the heap that it takes, were none of its arrays shared. */
  public int bytes() {
    return bytes;
  }

  @Override
  public int compareTo(TreeNode other) {
    int order = Double.compare(bound, other.bound);
    return order != 0 ? order : Long.compare(id, other.id);
  }
}
