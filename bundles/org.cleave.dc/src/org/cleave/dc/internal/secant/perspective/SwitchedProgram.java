package org.cleave.dc.internal.secant.perspective;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cleave.dc.internal.secant.lift.LiftedProblem;
import org.cleave.dc.internal.secant.split.SpareCurvature;
import org.cleave.dc.internal.secant.term.AxisTerm;
import org.cleave.dc.internal.secant.term.ConcaveTerm;
import org.cleave.engine.internal.method.Preparation;
import org.cleave.model.internal.algebra.Rounding;
import org.cleave.model.internal.work.Work;
import org.cleave.numerics.internal.dense.Cholesky;
import org.cleave.numerics.internal.lp.LinearProgram;
import org.cleave.numerics.internal.lp.Row;
import org.jspecify.annotations.Nullable;

/**
 * A lifted problem as constant + ½|Fx|² + Σ (square·x² + cost·x + term(x) + curve(x)) over its
 * linking rows, which is nowhere above its objective. A curve is convex, and a term is concave. The
 * squares take the largest diagonal that the Hessian can spare (Frangioni and Gentile 2007). All
 * threads share it.
 *
 * <p>The prices of the dual are those of the forms Fx, and then those of the linking rows.
 */
public final class SwitchedProgram {
  /** A Newton step costs the cube of the number of prices. */
  private static final int MOST_PRICES = 450;

  /** A column that is always on needs only enough curvature to follow the prices smoothly. */
  private static final double ALWAYS_ON_CLAIM = 0.01;

  private static final int CURVES_PER_TERM = 5;

  final LiftedProblem problem;
  final Switches switches;
  final List<Row> links = new ArrayList<>();
  final int formCount;

  /** Each column's coefficients in the forms and the links. */
  final double[][] entries;

  final double[] squares;

  /** The linear costs, but for those that are part of a term. */
  final double[] costs;

  final @Nullable ConcaveTerm[] terms;

  private final int[] coupled;
  private final @Nullable ConvexCurves curves;

  private SwitchedProgram(LiftedProblem problem, Switches switches, @Nullable ConvexCurves curves) {
    this.curves = curves;
    this.problem = problem;
    this.switches = switches;
    LinearProgram linear = problem.newProgram();
    int n = linear.columnCount();
    IntStream.range(0, linear.rowCount())
        .mapToObj(linear::row)
        .filter(row -> !switches.covers(row))
        .forEach(links::add);
    coupled = IntStream.range(0, n).filter(this::isCoupled).toArray();
    formCount = coupled.length;
    entries = new double[n][];
    squares = new double[n];
    Arrays.setAll(squares, j -> problem.hessian().line(j).coefficient(j) / 2);
    costs = new double[n];
    linear.copyCosts(costs);
    terms = new ConcaveTerm[n];
    for (AxisTerm term : problem.terms()) {
      if (term instanceof ConcaveTerm concave) {
        terms[term.column()] = concave;
        costs[term.column()] = 0;
      }
    }
  }

  /** Returns the program, if the problem is mostly switches with curvature to spare. */
  public static Optional<SwitchedProgram> of(LiftedProblem problem, Preparation preparation) {
    Switches switches = new Switches(preparation);
    if (!switches.dominate(preparation)) {
      return Optional.empty();
    }
    Optional<SwitchedProgram> program = of(problem, switches, preparation);
    if (program.isPresent() && !program.get().isBounded()) {
      // A free variable within a few squares, as an intercept is, has no curvature of its own.
      return problem.variableCount() - preparation.integers().length > MOST_PRICES
          ? Optional.empty()
          : of(LiftedProblem.multipliedOut(preparation), switches, preparation)
              .filter(
                  other ->
                      other.isBounded()
                          && other.problem.terms().isEmpty()
                          && problem.terms().isEmpty());
    }
    return program;
  }

  private static Optional<SwitchedProgram> of(LiftedProblem problem, Switches switches, Work work) {
    SwitchedProgram program = new SwitchedProgram(problem, switches, null);
    return program.hasShape() && program.split(work) && program.isCurved()
        ? Optional.of(program)
        : Optional.empty();
  }

  /** Returns the program of a problem with many convex curves and far fewer concave terms. */
  public static Optional<SwitchedProgram> ofCurves(Preparation preparation) {
    ConvexCurves curves = ConvexCurves.of(preparation).orElse(null);
    if (curves == null) {
      return Optional.empty();
    }
    LiftedProblem rest = LiftedProblem.of(preparation.withObjective(curves.rest()));
    SwitchedProgram program = new SwitchedProgram(rest, new Switches(preparation), curves);
    return CURVES_PER_TERM * rest.terms().size() <= curves.count()
            && program.hasShape()
            && program.split(preparation)
            && program.isBounded()
            && program.newCurves(preparation).keySet().stream()
                .allMatch(j -> program.squares[j] >= 0)
        ? Optional.of(program)
        : Optional.empty();
  }

  /** Returns the problem without the curves, whose terms are the axes. */
  public LiftedProblem problem() {
    return problem;
  }

  Map<Integer, ConvexCurve> newCurves(Work work) {
    return curves == null ? Map.of() : curves.newCurves(work);
  }

  /** Returns whether each column has a minimum for all prices. */
  private boolean isBounded() {
    return IntStream.range(0, squares.length)
        .allMatch(j -> squares[j] > 0 || Double.isFinite(problem.upper(j) - problem.lower(j)));
  }

  private boolean isCoupled(int column) {
    Row line = problem.hessian().line(column);
    return line.size() > 1 || (line.size() == 1 && line.column(0) != column);
  }

  int priceCount() {
    return formCount + links.size();
  }

  private boolean hasShape() {
    return priceCount() <= MOST_PRICES
        && problem.quadraticRows().isEmpty()
        && problem.terms().stream().allMatch(ConcaveTerm.class::isInstance);
  }

  /** Returns whether over a third of the switched columns have curvature. */
  private boolean isCurved() {
    int balance = 0;
    for (int j = 0; j < squares.length; j++) {

      balance += switches.turnsOff(j) ? (squares[j] > 0 ? 2 : -1) : 0;
    }
    return balance > 0;
  }

  /**
   * Factors the Hessian less the diagonal. Cholesky's method errs by at most γ·√(Hᵢᵢ·Hⱼⱼ) in an
   * entry (Higham, theorem 10.3), and the order times γ·Hᵢᵢ off each diagonal entry pays for that.
   */
  private boolean split(Work work) {
    double[][] matrix = new double[formCount][formCount];
    double[] claims = new double[formCount];
    for (int a = 0; a < formCount; a++) {
      Row line = problem.hessian().line(coupled[a]);
      Arrays.setAll(matrix[a], b -> line.coefficient(coupled[b]));
      claims[a] = Math.sqrt(matrix[a][a]) * (switches.turnsOff(coupled[a]) ? 1 : ALWAYS_ON_CLAIM);
    }
    double[] spare = SpareCurvature.of(matrix, claims, work);
    double errorShare = (formCount + 4.0) * formCount * Rounding.EPSILON;
    for (int a = 0; a < formCount; a++) {
      squares[coupled[a]] = (spare[a] - errorShare * matrix[a][a]) / 2;
      matrix[a][a] -= spare[a];
    }
    if (!Cholesky.factor(matrix, formCount, work)) {
      return false;
    }
    Arrays.setAll(entries, j -> new double[priceCount()]);
    for (int a = 0; a < formCount; a++) {
      for (int b = a; b < formCount; b++) {
        entries[coupled[b]][a] = matrix[a][b];
      }
    }
    for (int i = 0; i < links.size(); i++) {
      Row link = links.get(i);
      for (int k = 0; k < link.size(); k++) {
        entries[link.column(k)][formCount + i] = link.value(k);
      }
    }
    return true;
  }
}
