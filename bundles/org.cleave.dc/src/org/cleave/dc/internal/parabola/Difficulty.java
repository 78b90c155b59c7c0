package org.cleave.dc.internal.parabola;

import java.util.BitSet;
import org.cleave.dc.internal.parabola.estimator.Space;
import org.cleave.model.internal.algebra.AffineForm;
import org.cleave.reform.internal.curve.CompositionRules;
import org.cleave.reform.internal.lift.Lifting;
import org.cleave.reform.internal.term.CurveTerm;
import org.cleave.reform.internal.term.ExtremumTerm;
import org.cleave.reform.internal.term.LinearTerm;
import org.cleave.reform.internal.term.SquareTerm;
import org.cleave.reform.internal.term.Term;

/**
 * Estimates the size of a search in a {@link Space}, by sorting the coordinates by the terms above
 * them. Each multiplies the number of nodes by a factor, which is fitted to the benchmark families.
 */
final class Difficulty {
  /**
   * The logarithm of the factor for a coordinate whose nonconvex terms are functions of it alone.
   */
  private static final double SEPARABLE = 0.4;

  /** The same for one that shares a nonconvex term with others. */
  private static final double COUPLED = 0.9;

  /** The same for one under a convex kink, where the bound is of first order. */
  private static final double KINKED = 1.6;

  /** The same for each nonlinear row, which is only enclosed and not propagated. */
  private static final double INEQUALITY = 1;

  private static final double EQUATION = 2;

  private final Space space;
  private final int firstTerm;
  private final BitSet separable = new BitSet();
  private final BitSet coupled = new BitSet();
  private final BitSet kinked = new BitSet();
  private final BitSet coordinates = new BitSet();
  private double rowsCost;

  Difficulty(Space space) {
    this.space = space;
    firstTerm = space.graph.lifting().variableCount();
    for (int column : space.columns) {
      coordinates.set(column);
    }
    sort(space.objective, 1, false);
    for (Lifting.LinearRow row : space.graph.lifting().rows()) {
      if (space.isNonlinear(row.form())) {
        boolean isTwoSided = Double.isFinite(row.upper() - row.lower());
        rowsCost += isTwoSided ? EQUATION : INEQUALITY;
        sort(row.form(), Double.isFinite(row.upper()) ? 1 : -1, true);
      }
    }
    for (int t = space.graph.terms().size() - 1; t >= 0; t--) {
      Term term = space.graph.terms().get(t);
      for (int i = 0; i < term.argumentCount() && !coordinates.get(term.column()); i++) {
        coupled.set(term.argument(i), coupled.get(term.argument(i)) || coupled.get(term.column()));
        kinked.set(term.argument(i), kinked.get(term.argument(i)) || kinked.get(term.column()));
      }
    }
    coupled.and(coordinates);
    kinked.and(coordinates);
    coupled.andNot(kinked);
    separable.andNot(coupled);
    separable.andNot(kinked);
  }

  private void sort(AffineForm form, int sign, boolean isRow) {
    for (int k = 0; k < form.size(); k++) {
      int column = form.index(k);
      if (column < firstTerm || coordinates.get(column)) {
        continue;
      }
      Term term = space.graph.terms().get(column - firstTerm);
      int side = sign * form.coefficient(k) > 0 ? 1 : -1;
      boolean isConvex = isConvexInOneForm(term, side);
      boolean isOnAxis = term.argumentCount() == 1 && coordinates.get(term.argument(0));
      if (term instanceof ExtremumTerm extremum && extremum.sign() == side) {
        kinked.set(column);
      } else if (isOnAxis) {
        if (isRow || !isConvex) {
          (isRow ? coupled : separable).set(term.argument(0));
        }
      } else if (isConvex && term.hasCorners()) {
        kinked.set(column);
      } else if (isRow || !isConvex) {
        coupled.set(column);
      }
    }
  }

  private boolean isConvexInOneForm(Term term, int side) {
    if (term.argumentCount() != 1 || !isAffine(term.argument(0))) {
      return false;
    } else if (term instanceof CurveTerm curve) {
      return CompositionRules.isConvex(curve.curve(), side, space.root.range(term.argument(0)));
    }
    return term instanceof SquareTerm && side > 0;
  }

  private boolean isAffine(int column) {
    return column < firstTerm
        || (space.graph.terms().get(column - firstTerm) instanceof LinearTerm sum
            && !space.isNonlinear(sum.form()));
  }

  /** Returns whether only smooth convex terms were found, so that there is nothing to split. */
  boolean looksConvex() {
    return separable.isEmpty() && coupled.isEmpty() && kinked.isEmpty();
  }

  boolean isSplit(int column) {
    return separable.get(column) || coupled.get(column) || kinked.get(column);
  }

  /** Returns how many coordinates share a term, and so enter the dense algebra. */
  int coupledCount() {
    return coupled.cardinality() + kinked.cardinality();
  }

  /** Returns the logarithm of the expected number of nodes. */
  double logNodes() {
    // Forms that outnumber the variables are coupled through them.
    double alone = space.dimension() > firstTerm ? COUPLED : SEPARABLE;
    return alone * separable.cardinality()
        + COUPLED * coupled.cardinality()
        + KINKED * kinked.cardinality()
        + rowsCost;
  }
}
