package org.cleave.general.internal.smooth;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.cleave.engine.internal.heuristic.DerivativeProgram;
import org.cleave.model.Expression;
import org.cleave.model.Sum;
import org.cleave.model.internal.algebra.Tape;
import org.cleave.model.internal.work.Work;
import org.cleave.numerics.internal.interior.InteriorPoint;
import org.cleave.numerics.internal.interior.Limits;
import org.cleave.numerics.internal.lp.LinearProgram;
import org.cleave.numerics.internal.lp.LpStatus;
import org.cleave.numerics.internal.lp.Row;
import org.cleave.reform.internal.term.LinearTerm;
import org.cleave.reform.internal.term.Term;

/**
 * Solves a node's linear program with its many smooth convex terms kept exact, by the
 * interior-point method. Cuts would need dozens of rounds, each with a row for every term.
 *
 * <p>The {@link SmoothTerms} are substituted into the rows, so the program's variables are the
 * problem's own and the columns of the other terms, which keep their cuts. The bound comes from the
 * multipliers, through a {@link TangentProof}.
 */
public final class SmoothRelaxation {
  private static final int MAX_STEPS = 150;

  /** A factorization of more multiplications than this leaves the node to the simplex. */
  private static final double MOST_WORK_PER_STEP = 2e9;

  /** A bound may fall this share short of the solution's value; a poorer one is a failure. */
  private static final double MOST_LOSS = 1e-5;

  /** A proof costs several steps, so an iterate is tried only every so many. */
  private static final int STEPS_PER_PROOF = 6;

  public final SmoothTerms smooth;
  public final TangentProof proof;
  private final LinearProgram program;
  private final List<Term> terms;
  private final Work work;

  /** The equations of the substituted linear terms, which hold by themselves. */
  private final BitSet substitutedRows = new BitSet();

  private final double[] point;
  private double[] solution = {};
  private double[] multipliers = {};
  private int[] rows = {};
  private double bound;

  /** Takes the program's row of each term that has an equation, and −1 for the others. */
  public SmoothRelaxation(
      SmoothTerms smooth,
      LinearProgram program,
      List<Term> terms,
      int[] equations,
      TangentProof proof,
      Work work) {
    this.smooth = smooth;
    this.program = program;
    this.terms = terms;
    this.proof = proof;
    this.work = work;
    point = new double[program.columnCount()];
    for (int t = 0; t < terms.size(); t++) {
      if (terms.get(t) instanceof LinearTerm && smooth.contains(terms.get(t).column())) {
        substitutedRows.set(equations[t]);
      }
    }
  }

  /**
   * Solves from a point of the columns, and may stop past a cutoff on the costs. Returns STALLED,
   * with a bound that may be weak, if the simplex should take over.
   */
  public LpStatus solve(double[] start, double cutoff) {
    bound = Double.NEGATIVE_INFINITY;
    System.arraycopy(start, 0, point, 0, point.length);
    DerivativeProgram nonlinear = substituted();
    InteriorPoint method = InteriorPoint.ofSmooth(nonlinear, work);
    if (method.workPerStep() > MOST_WORK_PER_STEP) {
      return LpStatus.STALLED;
    }
    solution = new double[nonlinear.variableCount()];
    multipliers = new double[nonlinear.rowCount()];
    for (int v = 0; v < smooth.columns.length; v++) {
      solution[v] = start[smooth.columns[v]];
    }
    boolean converged = method.solve(solution, MAX_STEPS, () -> passes(method, cutoff));
    if (!(bound >= cutoff) && (converged || method.steps() > 0)) {
      prove(method, !converged);
    }
    if (bound == Double.POSITIVE_INFINITY) {
      return LpStatus.INFEASIBLE;
    } else if (bound >= cutoff) {
      return LpStatus.CUTOFF;
    }
    double value = method.objective();
    return converged && value - bound <= MOST_LOSS * Math.max(1, Math.abs(value))
        ? LpStatus.OPTIMAL
        : LpStatus.STALLED;
  }

  private boolean passes(InteriorPoint method, double cutoff) {
    if (method.objective() - method.gap() > cutoff && method.steps() % STEPS_PER_PROOF == 0) {
      prove(method, false);
    }
    return bound >= cutoff && bound > Double.NEGATIVE_INFINITY;
  }

  private void prove(InteriorPoint method, boolean mayBeInfeasible) {
    method.values(solution);
    method.multipliers(multipliers);
    for (int v = 0; v < smooth.columns.length; v++) {
      point[smooth.columns[v]] = solution[v];
    }
    for (Term term : terms) {
      if (smooth.contains(term.column())) {
        point[term.column()] = term.value(point);
      }
    }
    double[] byRow = new double[program.rowCount()];
    for (int r = 0; r < rows.length; r++) {
      byRow[rows[r]] = multipliers[r];
    }
    bound =
        mayBeInfeasible && proof.provesInfeasible(point, byRow)
            ? Double.POSITIVE_INFINITY
            : proof.bound(point, byRow);
  }

  /** Returns the bound that the last solve proved on the program's costs. */
  public double bound() {
    return bound;
  }

  /** Returns every column's value at the last solution. */
  public double[] point() {
    return point;
  }

  private DerivativeProgram substituted() {
    double[] costs = new double[point.length];
    Arrays.setAll(costs, program::cost);
    List<Expression> functions = new ArrayList<>(List.of(expressionOf(Row.dense(costs, 0, 0))));
    rows =
        IntStream.range(0, program.rowCount())
            .filter(i -> !substitutedRows.get(i) && hasSide(program.row(i)))
            .toArray();
    for (int i : rows) {
      functions.add(expressionOf(program.row(i)));
    }
    work.step();
    return new DerivativeProgram(
        Tape.of(smooth.variables, functions).derivatives(), new SubstitutedLimits());
  }

  private static boolean hasSide(Row row) {
    return Double.isFinite(row.lower()) || Double.isFinite(row.upper());
  }

  private Expression expressionOf(Row row) {
    Sum.Builder sum = Sum.builder();
    for (int k = 0; k < row.size(); k++) {
      sum.add(row.value(k), smooth.expression(row.column(k)));
    }
    return sum.build();
  }

  /** The bounds and sides of the program after the substitution. */
  private final class SubstitutedLimits implements Limits {
    @Override
    public int variableCount() {
      return smooth.columns.length;
    }

    @Override
    public int rowCount() {
      return rows.length;
    }

    @Override
    public double lower(int variable) {
      return program.lower(smooth.columns[variable]);
    }

    @Override
    public double upper(int variable) {
      return program.upper(smooth.columns[variable]);
    }

    @Override
    public double lowerSide(int row) {
      return program.row(rows[row]).lower();
    }

    @Override
    public double upperSide(int row) {
      return program.row(rows[row]).upper();
    }
  }
}
