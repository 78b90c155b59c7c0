package org.cleave.reform.internal.lift;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.cleave.model.Constraint;
import org.cleave.model.Expression;
import org.cleave.model.Interval;
import org.cleave.model.Problem;
import org.cleave.model.Variable;
import org.cleave.model.internal.algebra.AffineForm;
import org.cleave.model.internal.algebra.Rounding;
import org.cleave.model.internal.algebra.Transposition;
import org.cleave.model.internal.work.Work;
import org.cleave.numerics.internal.lp.Row;
import org.cleave.reform.internal.graph.Centring;
import org.cleave.reform.internal.graph.Combination;
import org.cleave.reform.internal.graph.Graph;
import org.cleave.reform.internal.graph.GraphNode;
import org.cleave.reform.internal.graph.NodeExpressions;
import org.cleave.reform.internal.graph.NodeText;
import org.cleave.reform.internal.graph.Normalizer;
import org.cleave.reform.internal.graph.Sums;
import org.cleave.reform.internal.range.Box;
import org.cleave.reform.internal.term.ConvexShape;
import org.cleave.reform.internal.term.Term;

/**
 * A problem as linear rows over columns: first its variables, then one column for each nonlinear
 * subexpression, defined by a term of earlier columns (Smith and Pantelides, 1999). It is
 * immutable; terms hold workspace, so each thread makes its own.
 */
public final class Lifting {
  /** The condition lower ≤ form ≤ upper, where the form has no constant. */
  public record LinearRow(AffineForm form, double lower, double upper) {
    public Row toRow() {
      return new Row(form.indices(), form.coefficients(), lower, upper);
    }
  }

  private final int variableCount;
  private final Columns columns;
  private final List<GraphNode> nodes;
  private final AffineForm objective;
  private final List<LinearRow> rows = new ArrayList<>();
  private final List<LinearRow> identities = new ArrayList<>();
  private final Combination writtenObjective;
  private final List<Body> written = new ArrayList<>();

  private final Problem problem;

  /**
   * Lifts a minimization, relying on ranges that hold for its variables at every feasible point.
   */
  public Lifting(Problem problem, List<Interval> ranges, boolean usesLogarithms, Work work) {
    this.problem = problem;
    variableCount = ranges.size();
    Graph graph = new Graph(ranges, usesLogarithms);
    Sums sums = new Sums(graph, work);
    Normalizer normalizer = new Normalizer(graph, sums, problem, work);
    columns = new Columns(graph, variableCount);
    writtenObjective = normalizer.of(problem.objective());
    Combination gathered = sums.objective(writtenObjective);
    Combination goal = Centring.of(gathered, graph);
    columns.require(goal);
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
    Cones cones = new Cones(graph, sums, written);
    for (Body row : written) {
      work.step();
      Body body = cones.of(row).or(() -> LogarithmicRows.of(row, graph)).orElse(row);
      bodies.add(new Body(sums.body(body.sum(), body.sign()), body.lower(), body.upper()));
    }
    bodies.forEach(body -> columns.require(body.sum()));
    List<Combination> zeros = new Identities(graph, columns.number()).from(equations);
    zeros.forEach(columns::require);
    nodes = columns.number();
    goal.constant = Rounding.addDown(goal.constant, -goal.error);
    objective = columns.formOf(goal);
    boolean[] integer = integerColumns();
    bodies.forEach(body -> rows.add(Divisibility.rounded(body.widened(columns), integer)));
    zeros.forEach(zero -> identities.add(new Body(zero, 0, 0).widened(columns)));
  }

  public int variableCount() {
    return variableCount;
  }

  public int columnCount() {
    return nodes.size();
  }

  /** Returns the rows, and last the objective under a cutoff, before any square was completed. */
  List<Body> asWritten(double cutoff) {
    List<Body> all = new ArrayList<>(written);
    all.add(new Body(writtenObjective, Double.NEGATIVE_INFINITY, cutoff));
    return all;
  }

  /** Returns the node of each column. */
  public List<GraphNode> nodes() {
    return nodes;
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

  /** Returns the rows and the identities together. */
  List<LinearRow> allRows() {
    List<LinearRow> all = new ArrayList<>(rows);
    all.addAll(identities);
    return all;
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
    return new Box(lower, upper, integerColumns());
  }

  /** Marks the integer variables, and their sums, products and powers with whole numbers. */
  private boolean[] integerColumns() {
    boolean[] integer = new boolean[nodes.size()];
    Set<GraphNode> whole = new HashSet<>();
    for (int j = 0; j < integer.length; j++) {
      GraphNode node = nodes.get(j);
      integer[j] =
          j < variableCount
              ? problem.variables().get(j).isInteger()
              : !whole.isEmpty() && node.keepsWholeNumbers() && whole.containsAll(node.operands);
      if (integer[j]) {
        whole.add(node);
      }
    }
    return integer;
  }

  /** Returns the terms that define the columns after the variables, in order. */
  public synchronized List<Term> newTerms(Work work) {
    List<Term> terms = new ArrayList<>();
    for (GraphNode node : nodes.subList(variableCount, nodes.size())) {
      work.step();
      terms.add(columns.termOf(node, work));
    }
    return terms;
  }

  public List<ConvexShape> shapes() {
    List<ConvexShape> shapes = new ArrayList<>();
    for (GraphNode node : nodes.subList(variableCount, nodes.size())) {
      columns.shapeOf(node).ifPresent(shapes::add);
    }
    return shapes;
  }

  /** Spells the definitions of all columns in full. */
  public String fingerprint() {
    return NodeText.inFull(nodes);
  }

  /** Names a contributed function that a column's own term applies, if there is one. */
  public Optional<String> contributedFunctionIn(int column) {
    GraphNode top = nodes.get(column);
    Set<GraphNode> seen = new HashSet<>();
    Deque<GraphNode> pending = new ArrayDeque<>(List.of(top));
    while (!pending.isEmpty()) {
      GraphNode node = pending.pop();
      if (node.function != null && !Graph.isBuiltIn(node.function)) {
        return Optional.of(node.function.name());
      }
      node.operands.stream()
          .filter(z -> !top.isBase() && !z.isBase() && seen.add(z))
          .forEach(pending::add);
    }
    return Optional.empty();
  }

  /** Returns what some columns stand for; the constant 0 where no expression can say it. */
  public List<Expression> expressionsOf(int[] some) {
    return NodeExpressions.of(
        Arrays.stream(some).mapToObj(nodes::get).toList(), problem.variables());
  }

  /**
   * Returns every column as an expression of variables that stand in for some of them, among which
   * must be the problem's own. The list is empty if a column has no expression.
   */
  public List<Expression> expressionsOver(Map<Integer, Variable> standIns) {
    return NodeExpressions.over(nodes, standIns);
  }

  /** Spells a column for a person. */
  public String nameOf(int column) {
    return new NodeText(problem.variables()).of(nodes.get(column));
  }
}
