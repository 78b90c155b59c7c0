package org.cleave.dc.internal.parabola;

import org.cleave.dc.internal.parabola.estimator.Space;
import org.cleave.engine.Structure;
import org.cleave.engine.UnsupportedProblemException;
import org.cleave.engine.internal.method.Preparation;
import org.cleave.engine.internal.node.Node;

/** Branches on the variables of a model that has few of them, however many terms it has. */
public final class VariablePlan extends SpacePlan {
  /** A node costs the cube of the number of variables. */
  private static final int MAX_VARIABLES = 100;

  /**
   * Plans the search.
   *
   * @throws UnsupportedProblemException if the problem is too large, or not in a finite box
   */
  public VariablePlan(Preparation preparation) {
    super(
        preparation,
        Space.ofVariables(preparation.graph()).requireAtMost(MAX_VARIABLES, "variables"));
    space.requireModestRanges();
  }

  @Override
  public Structure structure() {
    return Structure.of(
        "there are few variables, so a parabola goes under each term and their sum is minimized",
        space.names());
  }

  @Override
  BoxBound newBound(Node node) {
    return new VariableBound(space, node);
  }

  @Override
  double nodeCost() {
    double n = space.dimension();
    return 10 + (space.root.size() + 5 * space.rows.size()) * (0.5 + n * n / 300) + n * n * n / 50;
  }

  /** A region is a box of the variables, whatever the lifting. */
  @Override
  public String fingerprint() {
    return ParabolaRelaxator.LAYOUT;
  }
}
