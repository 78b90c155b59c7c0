package org.cleave.proof.internal.semidefinite;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cleave.check.internal.Column;
import org.cleave.check.internal.Combination;
import org.cleave.check.internal.Model;
import org.cleave.check.internal.Monomial;
import org.cleave.check.internal.Polynomial;
import org.cleave.check.internal.Rational;
import org.cleave.model.internal.work.Work;
import org.cleave.numerics.internal.lp.Row;
import org.cleave.proof.internal.lift.Cost;
import org.cleave.proof.internal.lift.ProvedRow;
import org.cleave.proof.internal.linear.ProvedRanges;
import org.cleave.proof.internal.log.Line;
import org.cleave.proof.internal.log.ProofLog;
import org.cleave.proof.internal.log.Reason;
import org.cleave.quadratic.internal.program.DenseProgram;
import org.cleave.quadratic.internal.program.UnitProblem;
import org.cleave.reform.internal.range.Box;
import org.jspecify.annotations.Nullable;

/**
 * A quadratic program over linear rows and a finite box, as the checker knows it. Its cost is the
 * objective less the claimed bound, so the claim is that the cost is positive.
 */
public final class ProvedQuadratic {
  private static final int MOST_COLUMNS = 400;

  /** A range this narrow beside its size counts as a point. */
  private static final double LEAST_WIDTH = 1e-8;

  private final ProofLog log;
  private final int size;
  private final double[][] form;
  private final List<Row> rows = new ArrayList<>();

  /**
   * The checker's column for each of the program's, or −1 for a constant: the value of an equation,
   * or a variable that the cost has replaced.
   */
  private final List<Integer> columns = new ArrayList<>();

  /** For each row, the factor that is zero: its body less its side, or its column less its body. */
  private final List<String> equations = new ArrayList<>();

  private final BitSet twoValued = new BitSet();

  /** For a variable with two values, the fact that it does not lie between them. */
  private final int[] gapFacts;

  private String cutoff;
  private @Nullable ProvedRanges ranges;

  private ProvedQuadratic(ProofLog log, Cost cost) {
    cutoff = cost.claim().factor();
    this.log = log;
    size = log.model().bounds().size();
    form = new double[size + 1][size + 1];
    gapFacts = new int[size];
    IntStream.range(0, size).forEach(j -> columns.add(j == cost.spentVariable() ? -1 : j));
  }

  /** Restates a model that has this form. For any other, the steps written so far do no harm. */
  public static Optional<ProvedQuadratic> of(ProofLog log, Cost cost, Work work) {
    Model model = log.model();
    int size = model.bounds().size();
    int[] kept =
        IntStream.range(0, model.rows().size()).filter(i -> i != cost.spentRow()).toArray();
    boolean suits =
        size + kept.length <= MOST_COLUMNS
            && model.columns().stream().noneMatch(Column.Call.class::isInstance)
            && IntStream.of(kept)
                .mapToObj(model.rows()::get)
                .flatMap(row -> row.monomials().stream())
                .allMatch(m -> m.degree() == 0 || (m.degree() == 1 && m.column(0) < size));
    Combination<Monomial> slack =
        suits
            ? log.expanded(Polynomial.of(cost.claim().polynomial())).exact()
            : new Combination<>();
    if (!suits || slack.weights.keySet().stream().anyMatch(m -> m.degree() > 2)) {
      return Optional.empty();
    }
    ProvedQuadratic program = new ProvedQuadratic(log, cost);
    program.setCost(slack);
    for (int k = 0; k < kept.length && !log.isClosed(); k++) {
      program.addRow(model, kept[k]);
    }
    program.ranges = kept.length == 0 || log.isClosed() ? null : new ProvedRanges(log, cost, work);
    program.narrowByRows();
    program.findTwoValued();
    return !log.isClosed() && program.columns.stream().allMatch(j -> j < 0 || log.isBounded(j))
        ? Optional.of(program)
        : Optional.empty();
  }

  private void setCost(Combination<Monomial> slack) {
    slack.weights.forEach(
        (monomial, weight) -> {
          int a = monomial.degree() > 0 ? monomial.column(0) : size;
          int b = monomial.degree() > 1 ? monomial.column(1) : size;
          form[a][b] -= ProvedRow.near(weight) / 2;
          form[b][a] -= ProvedRow.near(weight) / 2;
        });
    if (log.model().columns().size() > size) {
      int fact = log.newFact();
      log.step("expand").fact(fact).word(":").polynomial(slack).word(": 1").word(cutoff).require();
      cutoff = "f" + fact;
    }
  }

  private void addRow(Model model, int i) {
    Rational lower = model.sides().get(i).lower();
    Rational upper = model.sides().get(i).upper();
    if (lower != null && lower.equals(upper)) {
      rows.add(
          ProvedRow.of(model.side(i, true).polynomial().exact(), 0, Reason.of("lr" + i)).row());
      columns.add(-1);
      equations.add("lr" + i);
      return;
    }
    Combination<Monomial> body = model.rows().get(i).exact();
    body.weights.remove(Monomial.ONE);
    int column = log.define(body);
    if (lower != null) {
      log.step("narrow").column(column).word(": 1 lr" + i + " 1").factor("d", column).submit();
    }
    if (upper != null) {
      log.step("narrow").column(column).word(": 1 ur" + i + " -1").factor("d", column).submit();
    }
    rows.add(ProvedRow.of(body, 0, Reason.of("")).row());
    columns.add(column);
    equations.add("d" + log.name(column));
  }

  private void findTwoValued() {
    for (int j = 0; j < size; j++) {
      double lower = log.lower(j);
      if (log.column(j).whole() && log.upper(j) == lower + 1) {
        gapFacts[j] = log.newFact();
        twoValued.set(
            j,
            log.step("curve")
                .fact(gapFacts[j])
                .column(j)
                .word(": 1")
                .column(j)
                .column(j)
                .number(-2 * lower - 1)
                .column(j)
                .number(lower * (lower + 1))
                .submit());
      }
    }
  }

  void narrowByRows() {
    if (ranges != null && !log.isClosed()) {
      ranges.narrow(columns.stream().mapToInt(j -> j).filter(j -> j >= 0).toArray());
    }
  }

  /** Every variable counts as tied, as there is no rule for keeping only the optima at a bound. */
  DenseProgram program() {
    BitSet all = new BitSet();
    all.set(0, size);
    return new DenseProgram(form, rows, List.of(), twoValued, twoValued, all);
  }

  /** Returns the checker's present ranges of the program's columns. */
  Box box() {
    double[] lower = new double[columns.size()];
    double[] upper = new double[columns.size()];
    for (int c = 0; c < lower.length; c++) {
      int j = columns.get(c);
      lower[c] = j >= 0 ? log.lower(j) : c < size ? 0 : rows.get(c - size).lower();
      upper[c] =
          j < 0 || log.upper(j) - lower[c] <= LEAST_WIDTH * log.finiteSize(j)
              ? lower[c]
              : log.upper(j);
    }
    return new Box(lower, upper);
  }

  int variableCount() {
    return size;
  }

  /** Returns the checker's column for one of the program's that is not fixed. */
  int checkersColumn(int column) {
    return columns.get(column);
  }

  /**
   * Returns the program's columns that the checker has too, and that a box leaves no coordinate.
   */
  int[] fixedColumns(UnitProblem unit) {
    return IntStream.range(0, columns.size())
        .filter(c -> columns.get(c) >= 0 && unit.coordinate(c) < 0)
        .toArray();
  }

  /** Returns the cost of the product of two different columns of the program. */
  double productCost(int a, int b) {
    return a < size && b < size ? 2 * form[a][b] : 0;
  }

  /** Returns a column's coefficient in a row's body less its value. */
  double entry(int row, int column) {
    return column < size ? rows.get(row).coefficient(column) : column == size + row ? -1 : 0;
  }

  String cutoff() {
    return cutoff;
  }

  int gapFact(int variable) {
    return gapFacts[variable];
  }

  /** Starts a term with a multiple of a row's body less its value. */
  Line addEquation(Line line, int row, double weight) {
    return line.number(columns.get(size + row) < 0 ? weight : -weight).word(equations.get(row));
  }
}
