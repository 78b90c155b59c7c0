package org.cleave.numerics.internal.cuts;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.cleave.model.internal.work.Work;
import org.cleave.numerics.internal.lp.Row;
import org.jspecify.annotations.Nullable;

/**
 * Minimizes convex functions, one after another, over a box, linear rows and convex rows.
 *
 * <p>{@link QuasiNewton} goes first, and settles a smooth program in a few steps. What it leaves
 * open, at a kink or for want of a feasible point, goes to {@link CuttingPlanes}. Either way the
 * bound comes from tangent planes and multipliers, never from a primal value. Not thread-safe.
 */
public final class ConvexProgram {
  /** A quasi-Newton step is cubic in the number of variables. */
  private static final int MAX_DENSE = 600;

  private final Bounds box;
  private final List<Row> rows;
  private final int fixedRowCount;
  private final CuttingPlanes planes;
  private final @Nullable QuasiNewton newton;

  /**
   * Sets up the feasible set.
   *
   * @param lower finite bounds, which with {@code upper} also give the variables' units
   * @param constraints convex functions that must not be positive
   * @param curved the variables in which an objective or a constraint may be nonlinear
   * @param work counts each step
   */
  public ConvexProgram(
      double[] lower,
      double[] upper,
      List<Row> linear,
      List<Oracle> constraints,
      BitSet curved,
      Work work) {
    box = new Bounds(lower, upper);
    rows = new ArrayList<>(linear);
    fixedRowCount = rows.size();
    planes = new CuttingPlanes(box, rows, constraints, work);
    newton =
        curved.isEmpty() || box.size() > MAX_DENSE
            ? null
            : new QuasiNewton(box, rows, constraints, curved, work);
  }

  /** Changes a variable's bounds, which must be finite and in order. */
  public void setBounds(int variable, double lower, double upper) {
    box.lower[variable] = lower;
    box.upper[variable] = upper;
  }

  /** Sets the linear rows that hold besides those given at first. */
  public void setExtraRows(List<Row> extra) {
    rows.subList(fixedRowCount, rows.size()).clear();
    rows.addAll(extra);
  }

  /** Works until the bound reaches the cutoff, or is within the tolerance of a feasible value. */
  public Minimum minimize(Oracle objective, double[] start, double cutoff, double tolerance) {
    Minimum minimum = new Minimum(box.clamped(start), cutoff, tolerance);
    if (newton != null) {
      newton.run(objective, minimum);
    }
    if (!minimum.isSettled()) {
      planes.run(objective, minimum);
    }
    if (newton != null && !minimum.isSettled()) {
      // Cutting planes approach a curved row from outside, but they end at a good start.
      newton.run(objective, minimum);
    }
    return minimum;
  }

  /** Returns a point near a local minimum of any function. It proves nothing. */
  public double[] descend(Oracle objective, double[] start, double tolerance) {
    Minimum minimum = new Minimum(box.clamped(start), Double.POSITIVE_INFINITY, tolerance);
    if (newton != null) {
      newton.forget();
      newton.run(objective, minimum);
    }
    return minimum.point();
  }
}
