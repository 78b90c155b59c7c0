package org.cleave.dc.internal.envelope.lift;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.cleave.dc.internal.envelope.term.Box;
import org.cleave.dc.internal.envelope.term.ConvexShape;
import org.cleave.dc.internal.envelope.term.Term;
import org.cleave.engine.UnsupportedProblemException;
import org.cleave.engine.spi.Budget;
import org.cleave.model.Constraint;
import org.cleave.model.Interval;
import org.cleave.model.Problem;
import org.cleave.model.internal.algebra.AffineForm;

/**
 * A problem as linear rows over columns: first its variables, then one column for each nonlinear
 * subexpression, defined by a term of earlier columns (Smith and Pantelides, 1999). It is
 * immutable; terms hold workspace, so each thread makes its own.
 */
public final class Lifting {
  /**
   * Rewriting rounds the coefficients. Each row is widened by this share of its numbers, so that
   * rounding cannot empty a feasible set that has no interior.
   */
  private static final double ROW_SLACK = 1e-13;

  /**
   * A nonlinear row gets this much more, unless its own numbers are smaller than one. Where the set
   * has no interior, a miss far below the feasibility tolerance moves the optimum by its square
   * root, and the bound should not contradict such points.
   */
  private static final double NONLINEAR_SLACK = 1e-8;

  /** The condition lower ≤ form ≤ upper, where the form has no constant. */
  public record LinearRow(AffineForm form, double lower, double upper) {}

  private final int variableCount;
  private final Columns columns;
  private final List<Node> nodes;
  private final AffineForm objective;
  private final List<LinearRow> rows = new ArrayList<>();
  private final List<LinearRow> identities = new ArrayList<>();
  private final Problem problem;

  /**
   * Lifts a minimization, relying on ranges that hold for its variables at every feasible point.
   */
  public Lifting(Problem problem, List<Interval> ranges, Budget budget) {
    this.problem = problem;
    variableCount = ranges.size();
    Graph graph = new Graph(ranges);
    Sums sums = new Sums(graph, budget);
    Normalizer normalizer = new Normalizer(graph, sums, problem, budget);
    columns = new Columns(graph, variableCount);
    Combination goal = sums.body(normalizer.of(problem.objective()), 1);
    columns.require(goal);
    List<Combination> bodies = new ArrayList<>();
    List<Combination> equations = new ArrayList<>();
    for (Constraint row : problem.constraints()) {
      budget.check();
      int sign =
          (Double.isInfinite(row.lower()) ? 1 : 0) - (Double.isInfinite(row.upper()) ? 1 : 0);
      Combination body = sums.body(normalizer.of(row.body()), sign);
      columns.require(body);
      bodies.add(body);
      if (row.lower() == row.upper() && body.hasOnlyVariables()) {
        equations.add(Combination.of(-row.lower()).add(1, body));
      }
    }
    List<Combination> zeros = new Identities(graph, columns.number()).from(equations);
    zeros.forEach(columns::require);
    nodes = columns.number();
    objective = columns.formOf(goal);
    for (int i = 0; i < bodies.size(); i++) {
      Constraint row = problem.constraints().get(i);
      rows.add(
          rowOf(
              bodies.get(i),
              row.lower(),
              row.upper(),
              bodies.get(i).hasOnlyVariables() ? 0 : NONLINEAR_SLACK));
    }
    zeros.forEach(zero -> identities.add(rowOf(zero, 0, 0, 0)));
  }

  private LinearRow rowOf(Combination body, double lower, double upper, double extra) {
    double size = Math.abs(body.constant);
    for (double weight : body.weights.values()) {
      size = Math.max(size, Math.abs(weight));
    }
    if (!Double.isFinite(size)) {
      throw new UnsupportedProblemException(
          "a coefficient overflows once the model is multiplied out; rescale the model");
    }
    double slack = ROW_SLACK * size + extra * Math.min(1, size);
    return new LinearRow(
        columns.formOf(Combination.of(-body.constant).add(1, body)),
        lower - body.constant - slack - ROW_SLACK * Math.abs(lower),
        upper - body.constant + slack + ROW_SLACK * Math.abs(upper));
  }

  public int variableCount() {
    return variableCount;
  }

  public int columnCount() {
    return nodes.size();
  }

  public AffineForm objective() {
    return objective;
  }

  /** Returns one row for each constraint. */
  public List<LinearRow> rows() {
    return Collections.unmodifiableList(rows);
  }

  /** Returns rows that the others imply, but their relaxations do not. */
  public List<LinearRow> identities() {
    return Collections.unmodifiableList(identities);
  }

  /** Returns the variables' ranges, with all other columns unbounded. */
  public Box newBox() {
    double[] lower = new double[nodes.size()];
    double[] upper = new double[nodes.size()];
    for (int j = 0; j < lower.length; j++) {
      Interval range = j < variableCount ? nodes.get(j).range : Interval.ALL;
      lower[j] = range.lower();
      upper[j] = range.upper();
    }
    return new Box(lower, upper);
  }

  /** Returns the terms that define the columns after the variables, in order. */
  public synchronized List<Term> newTerms() {
    List<Term> terms = new ArrayList<>();
    for (Node node : nodes.subList(variableCount, nodes.size())) {
      terms.add(columns.termOf(node));
    }
    return terms;
  }

  public List<ConvexShape> shapes() {
    List<ConvexShape> shapes = new ArrayList<>();
    for (Node node : nodes.subList(variableCount, nodes.size())) {
      columns.shapeOf(node).ifPresent(shapes::add);
    }
    return shapes;
  }

  /** Spells a column for a person. */
  public String nameOf(int column) {
    return new NodeText(problem.variables()).of(nodes.get(column));
  }
}
