package org.cleave.engine.internal.conflict;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.Optional;
import org.cleave.engine.spi.Budget;
import org.cleave.model.Constraint;
import org.cleave.model.Problem;
import org.cleave.model.Variable;
import org.cleave.model.internal.algebra.AffineForm;
import org.cleave.model.internal.algebra.Expressions;
import org.cleave.numerics.internal.lp.LinearProgram;
import org.cleave.numerics.internal.lp.LpStatus;
import org.cleave.numerics.internal.lp.Row;
import org.cleave.numerics.internal.simplex.Simplex;

/**
 * Guesses a conflict among the linear rows and the bounds, by one linear program that minimizes the
 * largest violation. Its dual is a vertex of the Farkas polyhedron, whose support has no row to
 * spare (Gleeson and Ryan, 1990). The guess proves nothing until a solve confirms it.
 */
final class ElasticGuess {
  /** Terms that cancel to this share need no bound to take them up. */
  private static final double CANCELLED = 1e-9;

  private ElasticGuess() {}

  static Optional<BitSet> of(Problem problem, Members members, Budget budget) {
    int n = problem.variables().size();
    LinearProgram program = new LinearProgram(n + 1);
    for (int j = 0; j < n; j++) {
      Variable variable = problem.variables().get(j);
      program.setBounds(j, variable.lower(), variable.upper());
    }
    program.setBounds(n, 0, Double.POSITIVE_INFINITY);
    program.setCost(n, 1);
    int[] sources = addRows(problem, program, budget);
    Simplex simplex = new Simplex(program, budget::check);
    if (simplex.solve() != LpStatus.OPTIMAL || simplex.value(n) <= 0) {
      return Optional.empty();
    }
    BitSet guess = new BitSet();
    double[] reduced = new double[n + 1];
    double[] sizes = new double[n + 1];
    for (int k = 0; k < program.rowCount(); k++) {
      double y = simplex.multiplier(k);
      if (y != 0) {
        guess.set(sources[k]);
        program.row(k).addTo(reduced, -y);
        program.row(k).addSizeTo(sizes, Math.abs(y));
      }
    }
    for (int j = 0; j < n; j++) {
      if (Math.abs(reduced[j]) > CANCELLED * sizes[j]) {
        guess.set(reduced[j] > 0 ? members.lowerBound(j) : members.upperBound(j));
      }
    }
    guess.and(members.all());
    return Optional.of(guess);
  }

  /** Adds a row for each finite side, and returns the constraint that each came from. */
  private static int[] addRows(Problem problem, LinearProgram program, Budget budget) {
    Map<Variable, Integer> positions = Expressions.positions(problem.variables());
    int[] sources = new int[2 * problem.constraints().size()];
    for (int i = 0; i < problem.constraints().size(); i++) {
      budget.check();
      Constraint row = problem.constraints().get(i);
      AffineForm form = AffineForm.of(row.body(), positions).orElse(null);
      if (form != null && Double.isFinite(row.lower())) {
        sources[program.addRow(elastic(form, 1, row.lower(), positions.size()))] = i;
      }
      if (form != null && Double.isFinite(row.upper())) {
        sources[program.addRow(elastic(form, -1, row.upper(), positions.size()))] = i;
      }
    }
    return sources;
  }

  /** Returns sign · (form − side) + size · violation ≥ 0, where size is the largest coefficient. */
  private static Row elastic(AffineForm form, double sign, double side, int violation) {
    int[] columns = Arrays.copyOf(form.indices(), form.size() + 1);
    double[] values = new double[columns.length];
    double size = 0;
    for (int k = 0; k < form.size(); k++) {
      values[k] = sign * form.coefficient(k);
      size = Math.max(size, Math.abs(values[k]));
    }
    columns[form.size()] = violation;
    values[form.size()] = size > 0 ? size : 1;
    return new Row(columns, values, sign * (side - form.constant()), Double.POSITIVE_INFINITY);
  }
}
