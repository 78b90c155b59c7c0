package org.cleave.engine.internal.legacy.lift;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.cleave.engine.internal.legacy.algebra.AffineForm;
import org.cleave.engine.internal.legacy.algebra.Transposition;
import org.cleave.engine.internal.legacy.term.Box;
import org.cleave.engine.internal.legacy.term.ConvexShape;
import org.cleave.engine.internal.legacy.term.Term;
import org.cleave.engine.spi.Budget;
import org.cleave.model.Constraint;
import org.cleave.model.Expression;
import org.cleave.model.Interval;
import org.cleave.model.Problem;

/**
 * A problem as linear rows over columns: first its variables, then one column for each nonlinear
 * subexpression, defined by a term of earlier columns (Smith and Pantelides, 1999). It is
 * immutable; terms hold workspace, so each thread makes its own.
 */
public final class Lifting {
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
    List<Body> written = new ArrayList<>();
    List<Combination> equations = new ArrayList<>();
    for (Constraint row : problem.constraints()) {
      Body body = new Body(normalizer.of(row.body()), row.lower(), row.upper());
      written.add(body);
      if (body.isEquation()
          && body.sum().hasOnlyVariables()
          && Transposition.isAccurate(body.sum().constant, row.lower())) {
        equations.add(Combination.of(-row.lower()).add(1, body.sum()));
      }
    }
    written.addAll(Eliminations.of(written));
    List<Body> bodies = new ArrayList<>();
    for (Body body : written) {
      budget.check();
      bodies.add(new Body(sums.body(body.sum(), body.sign()), body.lower(), body.upper()));
    }
    bodies.forEach(body -> columns.require(body.sum()));
    List<Combination> zeros = new Identities(graph, columns.number()).from(equations);
    zeros.forEach(columns::require);
    nodes = columns.number();
    objective = columns.formOf(goal);
    bodies.forEach(body -> rows.add(body.widened(columns, true)));
    zeros.forEach(zero -> identities.add(new Body(zero, 0, 0).widened(columns, false)));
  }

  public int columnCount() {
    return nodes.size();
  }

  public AffineForm objective() {
    return objective;
  }

  /** Returns the rows that stand for the constraints. */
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
  public synchronized List<Term> newTerms(Budget budget) {
    List<Term> terms = new ArrayList<>();
    for (Node node : nodes.subList(variableCount, nodes.size())) {
      budget.check();
      terms.add(columns.termOf(node, budget));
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

  /** Spells the definitions of all columns in full. */
  public String fingerprint() {
    return NodeText.inFull(nodes);
  }

  /** Spells a column for a person. */
  public String nameOf(int column) {
    return new NodeText(problem.variables()).of(nodes.get(column));
  }

  List<Expression> expressionsOf(int[] some) {
    return NodeExpressions.of(
        Arrays.stream(some).mapToObj(nodes::get).toList(), problem.variables());
  }
}
