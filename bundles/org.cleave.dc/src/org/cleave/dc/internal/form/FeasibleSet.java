package org.cleave.dc.internal.form;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cleave.engine.UnsupportedProblemException;
import org.cleave.engine.internal.method.Preparation;
import org.cleave.engine.internal.node.Domain;
import org.cleave.model.Expression;
import org.cleave.model.Variable;
import org.cleave.model.internal.algebra.Expressions;
import org.cleave.model.internal.algebra.Tape;
import org.cleave.model.internal.algebra.Terms;
import org.cleave.model.internal.curvature.Curvatures;
import org.cleave.model.internal.work.Work;
import org.cleave.numerics.internal.cuts.ConvexProgram;
import org.cleave.numerics.internal.cuts.Minimum;
import org.cleave.numerics.internal.cuts.Oracle;
import org.cleave.numerics.internal.dense.Vectors;
import org.cleave.numerics.internal.lp.Row;
import org.cleave.reform.internal.range.Box;
import org.cleave.reform.internal.view.ProblemRows;

/** The paper's S within X × Y: linear rows, rows that are proved convex, and a finite box. */
public final class FeasibleSet {
  /** The half-widths of the trial boxes in which missing bounds are sought, in turn. */
  private static final double[] REACHES = {1e3, 1e6, 1e9};

  /** A derived bound need be no closer than this share of its trial box. */
  private static final double DERIVED_ACCURACY = 1e-10;

  private final List<Row> linear = new ArrayList<>();
  private final List<Tape> nonlinear = new ArrayList<>();
  private final BitSet curved = new BitSet();
  private final List<Variable> original;
  private final List<Variable> variables = new ArrayList<>();
  private final double[] lower;
  private final double[] upper;

  private FeasibleSet(List<Variable> original) {
    this.original = original;
    lower = new double[original.size()];
    upper = new double[original.size()];
  }

  /**
   * Reads a problem's constraints, and derives from them the bounds that are missing.
   *
   * @throws UnsupportedProblemException if a row is not proved convex, or a variable is unbounded
   */
  public static FeasibleSet of(Preparation preparation) {
    FeasibleSet set = new FeasibleSet(preparation.problem().variables());
    Map<Variable, Integer> positions = Expressions.positions(set.original);
    set.linear.addAll(preparation.rows().linear());
    for (ProblemRows.Nonlinear row : preparation.rows().nonlinear()) {
      preparation.step();
      set.add(row, positions);
    }
    set.enclose(preparation);
    return set;
  }

  /** Returns the problem's variables, in its order, each with finite bounds. */
  public List<Variable> variables() {
    return Collections.unmodifiableList(variables);
  }

  /** Returns an expression of the problem in terms of {@link #variables()}. */
  public Expression bounded(Expression expression) {
    if (variables.equals(original)) {
      return expression;
    }
    Map<Variable, Variable> replacements = new HashMap<>();
    for (int j = 0; j < lower.length; j++) {
      replacements.put(original.get(j), variables.get(j));
    }
    return Expressions.substitute(List.of(expression), replacements).get(0);
  }

  public double[] lower() {
    return lower.clone();
  }

  public double[] upper() {
    return upper.clone();
  }

  public double[] centre() {
    double[] centre = new double[lower.length];
    for (int j = 0; j < centre.length; j++) {
      centre[j] = lower[j] / 2 + upper[j] / 2;
    }
    return centre;
  }

  public List<Row> linearRows() {
    return Collections.unmodifiableList(linear);
  }

  public boolean isPolyhedral() {
    return nonlinear.isEmpty();
  }

  public boolean isBox() {
    return linear.isEmpty() && nonlinear.isEmpty();
  }

  /** Returns a solver for one thread, for objectives that are nonlinear in some variables. */
  public ConvexProgram newProgram(BitSet curvedInObjective, Work work) {
    List<Oracle> constraints = new ArrayList<>();
    for (Tape row : nonlinear) {
      Tape.Evaluator evaluator = row.evaluator();
      constraints.add((point, slope) -> evaluator.at(point).loweredTangent(0, slope));
    }
    BitSet all = (BitSet) curved.clone();
    all.or(curvedInObjective);
    return new ConvexProgram(lower, upper, linear, constraints, all, work);
  }

  /** Gives a program of this set the ranges of the variables in a domain, if it has them. */
  public void restrict(ConvexProgram program, Domain domain) {
    for (int j = 0; domain.hasColumns() && j < lower.length; j++) {
      Box box = domain.box();
      program.setBounds(j, box.clamp(j, lower[j]), box.clamp(j, upper[j]));
    }
  }

  /** Returns the function cost·z. */
  public static Oracle linearFunction(double[] cost) {
    return (point, slope) -> {
      System.arraycopy(cost, 0, slope, 0, cost.length);
      return Vectors.dot(cost, point, cost.length);
    };
  }

  /** Returns the positions of the variables in an expression's nonlinear terms. */
  static BitSet nonlinearIn(Expression expression, Map<Variable, Integer> positions) {
    List<Expression> terms = new ArrayList<>(Terms.of(expression).weights().keySet());
    terms.removeIf(term -> term instanceof Variable);
    BitSet found = new BitSet();
    for (Variable variable : Expressions.variables(terms)) {
      if (positions.containsKey(variable)) {
        found.set(positions.get(variable));
      }
    }
    return found;
  }

  private void add(ProblemRows.Nonlinear row, Map<Variable, Integer> positions) {
    if (!row.isConvexBy(Curvatures.of(List.of(row.body())))) {
      throw new UnsupportedProblemException(
          "the constraint " + row.name() + " is not proved convex");
    }
    curved.or(nonlinearIn(row.body(), positions));
    if (Double.isFinite(row.upper())) {
      nonlinear.add(Tape.of(original, List.of(row.body().minus(row.upper()))));
    }
    if (Double.isFinite(row.lower())) {
      nonlinear.add(Tape.of(original, List.of(row.body().negated().plus(row.lower()))));
    }
  }

  private void enclose(Work work) {
    int escaping = escapingVariable(REACHES[0], work);
    for (int i = 1; i < REACHES.length && escaping >= 0; i++) {
      escaping = escapingVariable(REACHES[i], work);
    }
    if (escaping >= 0) {
      throw new UnsupportedProblemException(
          "no finite bounds on " + original.get(escaping).name() + " follow from the constraints");
    }
    for (int j = 0; j < lower.length; j++) {
      Variable variable = original.get(j);
      boolean same = variable.lower() == lower[j] && variable.upper() == upper[j];
      variables.add(same ? variable : Expressions.withBounds(variable, lower[j], upper[j]));
    }
  }

  /**
   * Replaces the missing bounds by a trial box, and then by the set's extent in it. A convex set
   * that meets the box but stays clear of the trial sides lies wholly inside.
   *
   * @return a variable that is not proved to stay clear, or −1
   */
  private int escapingVariable(double reach, Work work) {
    BitSet open = new BitSet();
    for (int j = 0; j < lower.length; j++) {
      double from = original.get(j).lower();
      double to = original.get(j).upper();
      lower[j] = Double.isFinite(from) ? from : Math.min(to, 0) - reach;
      upper[j] = Double.isFinite(to) ? to : Math.max(from, 0) + reach;
      open.set(j, Double.isInfinite(to - from));
    }
    if (open.isEmpty()) {
      return -1;
    }
    ConvexProgram program = newProgram(new BitSet(), work);
    for (int j = open.nextSetBit(0); j >= 0; j = open.nextSetBit(j + 1)) {
      for (int sign = 1; sign >= -1; sign -= 2) {
        double[] side = sign > 0 ? lower : upper;
        if (Double.isInfinite(sign > 0 ? original.get(j).lower() : original.get(j).upper())) {
          double[] cost = new double[lower.length];
          cost[j] = sign;
          Minimum extent =
              program.minimize(
                  linearFunction(cost),
                  new double[cost.length],
                  Double.POSITIVE_INFINITY,
                  DERIVED_ACCURACY * reach);
          if (!(extent.bound() > sign * side[j]) || !Double.isFinite(extent.value())) {
            return j;
          }
          side[j] = sign * extent.bound();
        }
      }
    }
    return -1;
  }
}
