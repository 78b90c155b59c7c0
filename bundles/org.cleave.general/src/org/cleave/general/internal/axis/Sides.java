package org.cleave.general.internal.axis;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cleave.model.Interval;
import org.cleave.model.internal.algebra.AffineForm;
import org.cleave.reform.internal.lift.Lifting;
import org.cleave.reform.internal.range.Box;
import org.cleave.reform.internal.term.ConvexShape;
import org.cleave.reform.internal.term.Estimator;
import org.cleave.reform.internal.term.LinearTerm;
import org.cleave.reform.internal.term.LogProductTerm;
import org.cleave.reform.internal.term.Term;

/**
 * Which sides of each column's definition the problem leans on. If the objective and the rows only
 * ever gain from a smaller w, then w ≥ f suffices, and a convex f needs no branching.
 */
public final class Sides {
  public static final List<Integer> BOTH = List.of(1, -1);

  private final boolean[] lower;
  private final boolean[] upper;

  /** The columns that only redundant relations need on both sides. */
  private final BitSet helpers = new BitSet();

  private final Map<Integer, ConvexShape> shapes = new HashMap<>();

  public Sides(Lifting lifting, List<Term> terms, Box box) {
    lower = new boolean[lifting.columnCount()];
    upper = new boolean[lifting.columnCount()];
    for (ConvexShape shape : lifting.shapes()) {
      shapes.put(shape.column(), shape);
    }
    lean(lifting.objective(), 1);
    for (Lifting.LinearRow row : lifting.rows()) {
      lean(row.form(), row.upper() < Double.POSITIVE_INFINITY ? 1 : 0);
      lean(row.form(), row.lower() > Double.NEGATIVE_INFINITY ? -1 : 0);
    }
    for (Lifting.LinearRow identity : lifting.identities()) {
      Arrays.stream(identity.form().indices()).forEach(helpers::set);
    }
    for (int t = terms.size() - 1; t >= 0 && !box.isEmpty(); t--) {
      Term term = terms.get(t);
      if (term instanceof LogProductTerm product) {
        helpers.set(product.entropy());
      }
      for (int i = 0; helpers.get(term.column()) && i < term.argumentCount(); i++) {
        helpers.set(term.argument(i));
      }
      for (int side : BOTH) {
        if (matters(term.column(), side)) {
          passDown(estimator(term, side), side, box);
        }
      }
      leanOnDomain(term, terms, box);
    }
  }

  /** A domain is a row of its own, unless the argument's definition already keeps it inside. */
  private void leanOnDomain(Term term, List<Term> terms, Box box) {
    Interval domain = term.domain();
    int index = domain.equals(Interval.ALL) ? -1 : term.argument(0) - terms.get(0).column();
    if (index >= 0) {
      Interval reach = terms.get(index).range(box);
      lower[term.argument(0)] |= reach.upper() > domain.upper();
      upper[term.argument(0)] |= reach.lower() < domain.lower();
    }
  }

  private void lean(AffineForm form, int sign) {
    for (int k = 0; k < form.size(); k++) {
      mark(form.index(k), Interval.of(sign * form.coefficient(k)));
    }
  }

  private void passDown(Estimator estimator, int side, Box box) {
    for (int i = 0; i < estimator.argumentCount(); i++) {
      Interval slope = estimator.slope(i, box);
      mark(estimator.argument(i), slope.isEmpty() ? Interval.ALL : slope.times(side));
    }
  }

  /** Notes the signs with which a rise of a column can harm. */
  private void mark(int column, Interval harm) {
    lower[column] |= harm.upper() > 0;
    upper[column] |= harm.lower() < 0;
  }

  /** Returns whether the relaxation gains from breaking side · w ≥ side · f. */
  public boolean matters(int column, int side) {
    return side > 0 ? lower[column] : upper[column];
  }

  /** Returns whether cuts on a side can raise the bound. A linear term's equation needs none. */
  public boolean mayTighten(Term term, int side) {
    return !(term instanceof LinearTerm)
        && (matters(term.column(), side) || helpers.get(term.column()));
  }

  /** Returns what bounds a term's column best on a side. */
  public Estimator estimator(Term term, int side) {
    ConvexShape shape = shapes.isEmpty() ? null : shapes.get(term.column());
    return shape != null && shape.side() == side ? shape : term;
  }
}
