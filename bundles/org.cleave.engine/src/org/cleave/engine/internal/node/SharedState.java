package org.cleave.engine.internal.node;

import java.util.Optional;
import java.util.function.Function;
import org.cleave.engine.internal.method.Preparation;
import org.cleave.engine.internal.method.RelaxatorPlan;
import org.cleave.engine.spi.Plan;
import org.cleave.engine.spi.Region;
import org.cleave.reform.internal.range.Box;
import org.jspecify.annotations.Nullable;

/**
 * What the threads of one search share beside its tree. All of it holds under the search's cutoff.
 */
public final class SharedState {
  private final RelaxatorPlan plan;
  private final @Nullable Function<Preparation, Plan> planner;
  private final Region root;
  private final boolean hasColumns;
  private final int[] axes;
  private final Box rootBox;
  private final CutPool pool = new CutPool();
  private final GainHistory gains;
  private volatile Box ranges;
  private volatile @Nullable Subproblem boundedRoot;

  public SharedState(RelaxatorPlan plan) {
    this(plan, null);
  }

  /** Takes the means to plan for parts of the problem by the same method. */
  public SharedState(RelaxatorPlan plan, @Nullable Function<Preparation, Plan> planner) {
    this.planner = planner;
    this.plan = plan;
    root = plan.root();
    Preparation preparation = plan.preparation();
    hasColumns = plan.readsColumns() || preparation.hasIntegers();
    axes = plan.axisColumns().clone();
    Box columns =
        hasColumns ? preparation.graph().newRootBox() : new Box(new double[0], new double[0]);
    int size = columns.size();
    for (int a = 0; a < axes.length; a++) {
      axes[a] = hasColumns && axes[a] != RelaxatorPlan.NO_COLUMN ? axes[a] : size++;
    }
    rootBox = columns.extended(size);
    ranges = rootBox;
    gains =
        new GainHistory(
            preparation.hasIntegers() ? preparation.problem().variables().size() : 0,
            axes.length,
            preparation.seed());
  }

  public RelaxatorPlan plan() {
    return plan;
  }

  /** Returns the region of the whole problem. */
  public Region root() {
    return root;
  }

  public Optional<Function<Preparation, Plan>> planner() {
    return Optional.ofNullable(planner);
  }

  public CutPool pool() {
    return pool;
  }

  public GainHistory gains() {
    return gains;
  }

  /** Returns whether a domain begins with the columns of the lifted graph. */
  boolean hasColumns() {
    return hasColumns;
  }

  /** Returns the place of each axis in a domain. */
  int[] axes() {
    return axes;
  }

  /** Returns ranges that hold at every point that the search needs. Nobody may change them. */
  public Box ranges() {
    return ranges;
  }

  /** Tells all threads of such ranges. */
  public synchronized void share(Box proved) {
    Box box = proved.copy();
    box.narrow(ranges);
    ranges = box;
  }

  /** Returns how far the shared ranges of the integers are narrower than their first ones. */
  public BoundChanges sharedChanges() {
    return BoundChanges.between(rootBox, ranges, plan.preparation().integers());
  }

  /** Takes such ranges from a saved search. */
  public void share(BoundChanges proved) {
    Box box = rootBox.copy();
    proved.narrow(box);
    share(box);
  }

  /** Returns the root, once it is bounded. */
  public Optional<Subproblem> boundedRoot() {
    return Optional.ofNullable(boundedRoot);
  }

  public void setBoundedRoot(Subproblem bounded) {
    boundedRoot = bounded;
  }
}
