package org.cleave.engine.internal.node;

import java.util.List;
import org.cleave.engine.spi.Region;
import org.cleave.numerics.internal.lp.Row;

/**
 * A part of the problem: the method's region, within the engine's bounds on the variables.
 *
 * @param branch how to split it, once it is bounded
 * @param cuts its own cuts, which are hints: a checkpoint and a cluster's job go without them
 */
public record Subproblem(Region region, BoundChanges changes, Branch branch, List<Row> cuts) {
  public Subproblem(Region region, BoundChanges changes, Branch branch) {
    this(region, changes, branch, List.of());
  }

  /** Returns a region in which every variable has its bounds of the root. */
  public static Subproblem of(Region region) {
    return new Subproblem(region, BoundChanges.NONE, Branch.SPATIAL);
  }

  public Subproblem withRegion(Region other) {
    return new Subproblem(other, changes, branch, cuts);
  }

  public Subproblem withBranch(BoundChanges narrower, Branch chosen) {
    return new Subproblem(region, narrower, chosen, cuts);
  }

  public Subproblem withBound(double proved) {
    return withRegion(region.withBound(proved));
  }

  /** Returns the parts of a branch that is not the method's own. */
  public List<Subproblem> enginesParts() {
    return branch.isInteger()
        ? integerParts()
        : List.of(new Subproblem(region, changes, Branch.SPATIAL));
  }

  /** Returns the two parts of its integer branch, the lower first. */
  public List<Subproblem> integerParts() {
    double floor = Math.floor(branch.value());
    return List.of(
        new Subproblem(region, changes.withUpper(branch.variable(), floor), Branch.SPATIAL, cuts),
        new Subproblem(
            region, changes.withLower(branch.variable(), floor + 1), Branch.SPATIAL, cuts));
  }

  /** Returns a guess at the value of its best point. */
  public double promise() {
    return region.bound() + branch.estimate();
  }
}
