package org.cleave.dc.internal.parabola.estimator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cleave.engine.UnsupportedProblemException;
import org.cleave.model.internal.algebra.AffineForm;
import org.cleave.reform.internal.lift.LiftedGraph;
import org.cleave.reform.internal.lift.Lifting;
import org.cleave.reform.internal.range.Box;
import org.cleave.reform.internal.term.LinearTerm;
import org.cleave.reform.internal.term.Term;

/**
 * The columns of the lifted graph that serve as coordinates, with the parts of the objective and
 * the rows that are functions of them. The coordinates are either the variables, or the linear
 * forms that the nonlinear terms take as arguments. It is immutable once its ranges are found.
 */
public final class Space {
  /** Each column holds a gradient. */
  private static final int MAX_GRADIENT_ENTRIES = 5_000_000;

  /** A wider box needs the propagation and the scales of the general method. */
  private static final double WIDEST = 1e7;

  public final LiftedGraph graph;

  /** The column of each coordinate. */
  public final int[] columns;

  /** The ranges of all columns at the root. */
  public final Box root;

  public final AffineForm objective;
  public final List<AffineForm> rows = new ArrayList<>();

  /** The columns that are not functions of the coordinates. */
  private final BitSet outside;

  private Space(LiftedGraph graph, BitSet coordinates, BitSet outside) {
    this.graph = graph;
    this.outside = outside;
    columns = indices(coordinates);
    root = graph.newRootBox();
    objective = inside(graph.lifting().objective());
  }

  public static Space ofVariables(LiftedGraph graph) {
    BitSet variables = new BitSet();
    variables.set(0, graph.lifting().variableCount());
    Space space = new Space(graph, variables, new BitSet());
    for (Lifting.LinearRow row : graph.lifting().rows()) {
      space.rows.add(row.form());
    }
    return space;
  }

  /** Its rows are the nonlinear parts of the rows that have one, in order. */
  public static Space ofForms(LiftedGraph graph) {
    BitSet affine = new BitSet();
    affine.set(0, graph.lifting().variableCount());
    BitSet forms = new BitSet();
    for (Term term : graph.terms()) {
      boolean isForm = term instanceof LinearTerm && term.argumentCount() > 0;
      for (int i = 0; i < term.argumentCount(); i++) {
        isForm &= term.argument(i) < graph.lifting().variableCount();
      }
      affine.set(term.column(), isForm);
      for (int i = 0; i < term.argumentCount() && !isForm; i++) {
        forms.set(term.argument(i), affine.get(term.argument(i)));
      }
    }
    // A form that stands in a row by itself is a coordinate too, so that only variables are
    // outside.
    addForms(graph.lifting().objective(), affine, graph, forms);
    for (Lifting.LinearRow row : graph.lifting().rows()) {
      addForms(row.form(), affine, graph, forms);
    }
    affine.andNot(forms);
    Space space = new Space(graph, forms, affine);
    for (Lifting.LinearRow row : graph.lifting().rows()) {
      if (space.isNonlinear(row.form())) {
        space.rows.add(space.inside(row.form()));
      }
    }
    return space;
  }

  private static void addForms(AffineForm sum, BitSet affine, LiftedGraph graph, BitSet forms) {
    for (int k = 0; k < sum.size(); k++) {
      if (sum.index(k) >= graph.lifting().variableCount() && affine.get(sum.index(k))) {
        forms.set(sum.index(k));
      }
    }
  }

  public static int[] indices(BitSet set) {
    int[] indices = new int[set.cardinality()];
    for (int k = 0, j = -1; k < indices.length; k++) {
      j = set.nextSetBit(j + 1);
      indices[k] = j;
    }
    return indices;
  }

  public int dimension() {
    return columns.length;
  }

  /** Returns whether a column is a coordinate or a function of them. */
  public boolean holds(int column) {
    return !outside.get(column);
  }

  public boolean isNonlinear(AffineForm form) {
    return form.size() > 0 && form.index(form.size() - 1) >= graph.lifting().variableCount();
  }

  private AffineForm inside(AffineForm form) {
    Map<Integer, Double> kept = new HashMap<>();
    for (int k = 0; k < form.size(); k++) {
      if (holds(form.index(k))) {
        kept.put(form.index(k), form.coefficient(k));
      }
    }
    return AffineForm.of(form.constant(), kept);
  }

  /** Throws unless there are at most so many coordinates, and an operation for every term. */
  public Space requireAtMost(int most, String coordinates) {
    if (columns.length > most) {
      throw new UnsupportedProblemException("there are more than " + most + " " + coordinates);
    } else if ((long) root.size() * columns.length > MAX_GRADIENT_ENTRIES) {
      throw new UnsupportedProblemException("there are too many terms");
    } else if (graph.isInfeasible()) {
      throw new UnsupportedProblemException("the constraints look infeasible");
    }
    for (Term term : graph.terms()) {
      if (!OperationBuilder.takes(term)) {
        throw new UnsupportedProblemException("a contributed function has several arguments");
      }
    }
    return this;
  }

  public boolean hasModestRanges() {
    return Arrays.stream(columns).allMatch(column -> root.width(column) <= WIDEST);
  }

  public void requireModestRanges() {
    for (int column : columns) {
      if (!(root.width(column) <= WIDEST)) {
        throw new UnsupportedProblemException(
            "the range of " + graph.lifting().nameOf(column) + " is too wide");
      }
    }
  }

  /** Returns the ranges of the coordinates at the root. */
  public Box newRootBox() {
    double[] lower = new double[columns.length];
    double[] upper = new double[columns.length];
    for (int k = 0; k < columns.length; k++) {
      lower[k] = root.lower(columns[k]);
      upper[k] = root.upper(columns[k]);
    }
    return new Box(lower, upper);
  }

  public List<String> names() {
    List<String> names = new ArrayList<>();
    for (int column : columns) {
      names.add(graph.lifting().nameOf(column));
    }
    return names;
  }
}
