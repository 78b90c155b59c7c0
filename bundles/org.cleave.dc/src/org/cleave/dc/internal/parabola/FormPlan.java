package org.cleave.dc.internal.parabola;

import java.util.BitSet;
import org.cleave.dc.internal.parabola.estimator.Space;
import org.cleave.engine.Structure;
import org.cleave.engine.UnsupportedProblemException;
import org.cleave.engine.internal.method.Preparation;
import org.cleave.engine.internal.node.Node;
import org.cleave.numerics.internal.lp.LinearProgram;
import org.cleave.numerics.internal.lp.LpStatus;
import org.cleave.numerics.internal.simplex.Simplex;
import org.cleave.reform.internal.range.BoundTightening;
import org.cleave.reform.internal.range.Box;

/** Branches on the few linear forms that a model is nonlinear in, whatever its terms are. */
public final class FormPlan extends SpacePlan {
  /** A node costs the square of the number of forms, and the cube of those that share a term. */
  private static final int MAX_FORMS = 500;

  private static final int MAX_COUPLED_FORMS = 60;

  private final LinearSide polytope;
  private boolean hasRanges;

  /**
   * Plans the search.
   *
   * @throws UnsupportedProblemException if there are too many forms, or one has no finite range
   */
  public FormPlan(Preparation preparation) {
    super(
        preparation,
        Space.ofForms(preparation.graph()).requireAtMost(MAX_FORMS, "nonlinear forms"));
    if (difficulty.coupledCount() > MAX_COUPLED_FORMS) {
      throw new UnsupportedProblemException(
          "more than " + MAX_COUPLED_FORMS + " forms share nonconvex terms");
    }
    polytope = new LinearSide(space);
    if (!space.hasModestRanges()) {
      findRanges();
      space.requireModestRanges();
    }
  }

  /** Two solves for each form are too dear for a plan that may not be chosen, so they wait. */
  @Override
  synchronized void prepare() {
    if (!hasRanges) {
      findRanges();
    }
  }

  private void findRanges() {
    LinearProgram program = polytope.newProgram(1);
    program.setCosts(new double[program.columnCount()]);
    Box box = space.newRootBox();
    int first = polytope.variableCount;
    BitSet wanted = new BitSet();
    for (int k = 0; k < box.size(); k++) {
      int column = space.columns[k];
      wanted.set(k, difficulty.isSplit(column) || !Double.isFinite(box.width(k)));
      program.setBounds(first + k, box.lower(k), box.upper(k));
    }
    Simplex simplex = new Simplex(program, preparation);
    simplex.preferDual();
    BoundTightening.ConvexSet set =
        new BoundTightening.ConvexSet() {
          private boolean solved;

          @Override
          public double least(int k, int sign) {
            program.setCost(first + k, sign);
            solved = simplex.solve() == LpStatus.OPTIMAL;
            double least = simplex.safeBound();
            program.setCost(first + k, 0);
            return least;
          }

          @Override
          public double valueOf(int k) {
            return solved ? simplex.value(first + k) : Double.NaN;
          }
        };
    BoundTightening.narrow(box, Space.indices(wanted), set, BoundTightening.ROUNDING_SHARE);
    // An empty box is left to the root's program, which proves it so.
    for (int k = 0; k < box.size() && !box.isEmpty(); k++) {
      space.root.narrow(space.columns[k], box.range(k));
    }
    hasRanges = true;
  }

  @Override
  public Structure structure() {
    return Structure.of(
        "the model is linear but for functions of a few linear forms", space.names());
  }

  @Override
  BoxBound newBound(Node node) {
    return new FormBound(polytope, node);
  }

  @Override
  double nodeCost() {
    double entries = 0;
    for (int i = 0; i < polytope.rowCount(); i++) {
      entries += polytope.row(i).size();
    }
    double forms = space.dimension();
    return 100 + entries / 10 + 10 * forms + forms * forms / 4 + space.root.size();
  }

  @Override
  public String fingerprint() {
    return ParabolaRelaxator.LAYOUT + " on forms " + space.graph.lifting().fingerprint();
  }
}
