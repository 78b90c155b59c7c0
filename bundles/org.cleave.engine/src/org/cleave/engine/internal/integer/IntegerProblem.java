package org.cleave.engine.internal.integer;

import org.cleave.engine.Structure;
import org.cleave.engine.internal.method.Preparation;
import org.cleave.reform.internal.lift.LiftedGraph;
import org.cleave.reform.internal.range.Implication;

/** What a problem's integer variables mean for the points, rays and bounds of any method. */
public final class IntegerProblem {
  private final Preparation preparation;
  private final int[] integers;

  private final ObjectiveGrid grid;

  public IntegerProblem(Preparation preparation) {
    this.preparation = preparation;
    integers = preparation.integers();
    LiftedGraph graph = preparation.graph();
    grid =
        graph.isInfeasible()
            ? ObjectiveGrid.NONE
            : ObjectiveGrid.of(graph.lifting().objective(), graph.newRootBox());
  }

  public Preparation preparation() {
    return preparation;
  }

  public ObjectiveGrid grid() {
    return grid;
  }

  /** Adds the integers to what a method says of the problem's relaxation. */
  public Structure describe(Structure relaxed) {
    String subject =
        integers.length == 1
            ? "its integer variable"
            : "its " + integers.length + " integer variables";
    String reason = "the search branches on " + subject + "; apart from that, " + relaxed.reason();
    return Structure.of(reason, relaxed.axes())
        .withParts(relaxed.convexPart(), relaxed.concavePart())
        .withNonconvexRows(relaxed.nonconvexRows());
  }

  /** Returns a point with its integers rounded. */
  public double[] rounded(double[] point) {
    double[] whole = point.clone();
    for (int j : integers) {
      whole[j] = Math.rint(whole[j]) + 0.0;
    }
    return whole;
  }

  /**
   * Returns whether a ray that keeps the rows also passes through endlessly many feasible points. A
   * direction of doubles is rational, so from a whole start it meets whole points again and again.
   */
  public boolean allowsRay(double[] point, double[] direction) {
    for (int j : integers) {
      if (point[j] != Math.rint(point[j])) {
        return false;
      }
    }
    for (Implication implication : preparation.implications()) {
      double slope = direction[implication.column()];
      double end = slope > 0 ? implication.upper() : implication.lower();
      if (point[implication.binary()] == implication.value()
          && slope != 0
          && Double.isFinite(end)) {
        return false;
      }
    }
    return true;
  }
}
