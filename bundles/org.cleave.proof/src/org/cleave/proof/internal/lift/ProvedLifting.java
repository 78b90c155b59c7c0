package org.cleave.proof.internal.lift;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.cleave.check.internal.Column;
import org.cleave.check.internal.Combination;
import org.cleave.check.internal.Model;
import org.cleave.check.internal.Monomial;
import org.cleave.check.internal.Polynomial;
import org.cleave.check.internal.Rational;
import org.cleave.model.internal.work.Work;
import org.cleave.numerics.internal.lp.Row;
import org.cleave.proof.internal.log.Line;
import org.cleave.proof.internal.log.ProofLog;
import org.cleave.proof.internal.log.Reason;
import org.cleave.reform.internal.range.RoundedShift;
import org.cleave.reform.internal.term.SquareTerm;

/**
 * The checker's model as linear rows over columns, each of which is a variable, a form, a product
 * of two columns or a curve. The solver's own lifting rewrites and rounds, which no rule could
 * follow; this one only names parts, so each row follows exactly from the model's.
 */
public final class ProvedLifting {
  /** A monomial's column, and products of definitions whose sum is the column less the monomial. */
  private record Named(int column, List<String> terms) {}

  private static final double INFINITY = Double.POSITIVE_INFINITY;

  /** So many shifts of one variable share its square. */
  private static final int LEAST_SHIFTS = 3;

  private final ProofLog log;
  private final Curves curves;
  private final Squares squares;
  private final List<ProvedRow> rows = new ArrayList<>();
  private final List<Link> links = new ArrayList<>();
  private final Map<Monomial, Named> monomials = new HashMap<>();
  private final Map<Map<Monomial, Rational>, Integer> sums = new HashMap<>();
  private final Map<Integer, Row> definitions = new HashMap<>();
  private final Map<Integer, Integer> shiftCounts = new HashMap<>();
  private final BitSet lifted = new BitSet();
  private final ProvedRow cutoff;
  private final int columnCount;

  /** Lifts the model, and the inequality of the claimed bound if there is one. */
  public ProvedLifting(ProofLog log, Optional<Cost> cost, Work work) {
    this(log, cost.map(Cost::claim), cost.map(Cost::spentRow).orElse(-1), work);
  }

  /** Lifts the rows that a cost leaves, without that cost. */
  public static ProvedLifting ofRows(ProofLog log, Cost cost, Work work) {
    return new ProvedLifting(log, Optional.empty(), cost.spentRow(), work);
  }

  private ProvedLifting(ProofLog log, Optional<Inequality> claim, int spentRow, Work work) {
    this.log = log;
    curves = new Curves(log, work);
    squares = new Squares(log, curves, work);
    Model model = log.model();
    int earlierColumns = log.columnCount();
    IntStream.range(0, earlierColumns)
        .filter(this::isShift)
        .forEach(j -> shiftCounts.merge(baseOf(j), 1, Integer::sum));
    for (int i = 0; i < model.rows().size(); i++) {
      work.step();
      if (i != spentRow) {
        addRow(model, i);
      }
    }
    cutoff =
        claim.isPresent()
            ? cutoffOf(claim.get())
            : new ProvedRow(new Row(new int[0], new double[0], -1, INFINITY), (line, weight) -> {});
    for (int j = 0; j < earlierColumns; j++) {
      if (log.column(j) instanceof Column.Call || j >= model.columns().size()) {
        lift(j);
      }
    }
    columnCount = log.columnCount();
  }

  public int columnCount() {
    return columnCount;
  }

  public List<ProvedRow> rows() {
    return rows;
  }

  /** Returns the rows that define forms, by their columns. */
  Map<Integer, Row> definitions() {
    return definitions;
  }

  /** Returns the nonlinear terms, each after those of its arguments. */
  public List<Link> links() {
    return links;
  }

  /** Returns the row that the claim denies: the negative of the cost is at least its lower side. */
  public ProvedRow cutoff() {
    return cutoff;
  }

  /** Returns the column of which this one is a function alone, or else itself. */
  public int baseOf(int column) {
    return curves.baseOf(column);
  }

  /** Returns the value of every column at a point of the variables. */
  public double[] columnsAt(double[] variables) {
    return curves.valuesAt(variables, columnCount);
  }

  private void addRow(Model model, int i) {
    Rational lower = model.sides().get(i).lower();
    Rational upper = model.sides().get(i).upper();
    if (lower != null && lower.equals(upper)) {
      addEquation(model.side(i, true).polynomial().exact(), "lr" + i);
      return;
    }
    if (lower != null) {
      addInequality(new Inequality(model.side(i, true).polynomial().exact(), "lr" + i));
    }
    if (upper != null) {
      addInequality(new Inequality(model.side(i, false).polynomial().exact(), "ur" + i));
    }
  }

  private void addInequality(Inequality row) {
    Inequality linear = restate(squares.gather(row), "sum");
    rows.add(ProvedRow.of(linear.polynomial(), INFINITY, Reason.of(linear.factor())));
  }

  private void addEquation(Combination<Monomial> zero, String factor) {
    Inequality linear = restate(new Inequality(zero, factor), "equal");
    rows.add(ProvedRow.of(linear.polynomial(), 0, Reason.of(linear.factor())));
  }

  /** A whole cost must fall to the next whole number. */
  private ProvedRow cutoffOf(Inequality claim) {
    Inequality linear = restate(squares.gatherCost(claim, rows), "sum");
    Combination<Monomial> polynomial = linear.polynomial();
    String factor = linear.factor();
    if (polynomial.weights.entrySet().stream()
        .allMatch(
            term ->
                term.getKey().degree() == 0
                    || (term.getValue().isWhole()
                        && log.column(term.getKey().column(0)).whole()))) {
      Rational constant = polynomial.weight(Monomial.ONE);
      Combination<Monomial> rounded =
          new Combination<Monomial>()
              .addAll(Rational.ONE, polynomial)
              .add(constant.floor().minus(constant), Monomial.ONE);
      int fact = log.newFact();
      if (log.step("round")
          .fact(fact)
          .word(":")
          .polynomial(rounded)
          .word(": 1")
          .word(factor)
          .submit()) {
        polynomial = rounded;
        factor = "f" + fact;
      }
    }
    return ProvedRow.of(polynomial, INFINITY, Reason.of(factor));
  }

  /**
   * Returns the same polynomial with a column for each monomial, and for each sum along one base.
   */
  private Inequality restate(Inequality row, String rule) {
    Combination<Monomial> linear = new Combination<>();
    Combination<String> terms = new Combination<>();
    row.polynomial()
        .weights
        .forEach(
            (monomial, weight) -> {
              if (monomial.degree() == 0) {
                linear.add(weight, monomial);
              } else {
                Named named = name(monomial);
                linear.add(weight, Monomial.of(named.column()));
                named.terms().forEach(term -> terms.add(weight, term));
              }
            });
    gatherCurves(linear, terms, row.factor());
    if (terms.size() == 0) {
      return new Inequality(linear, row.factor());
    }
    int fact = log.newFact();
    Line line =
        log.step(rule).fact(fact).word(":").polynomial(linear).word(": 1").word(row.factor());
    terms.weights.forEach((term, weight) -> line.number(weight).word(term));
    line.require();
    return new Inequality(linear, "f" + fact);
  }

  private void gatherCurves(
      Combination<Monomial> linear, Combination<String> terms, String factor) {
    Map<Integer, Combination<Monomial>> groups = new TreeMap<>();
    linear.weights.forEach(
        (monomial, weight) -> {
          if (monomial.degree() > 0) {
            groups
                .computeIfAbsent(baseOf(monomial.column(0)), base -> new Combination<>())
                .add(weight, monomial);
          }
        });
    groups.forEach(
        (base, group) -> {
          boolean isDefinition =
              group.weights.keySet().stream()
                  .anyMatch(m -> factor.equals("d" + log.name(m.column(0))));
          if (!isDefinition
              && group.weights.keySet().stream().filter(m -> curves.isBent(m.column(0))).count()
                  > 1) {
            int column = sums.computeIfAbsent(group.weights, key -> log.define(group));
            lift(column);
            linear.addAll(Rational.MINUS_ONE, group).add(Rational.ONE, Monomial.of(column));
            terms.add(Rational.ONE, "d" + log.name(column));
          }
        });
  }

  /** Adds the row or the term that defines a column, once. */
  private void lift(int column) {
    if (lifted.get(column)) {
      return;
    }
    lifted.set(column);
    if (log.column(column) instanceof Column.Form form) {
      addEquation(form.equation(column).exact(), "d" + log.name(column));
      definitions.put(column, rows.get(rows.size() - 1).row());
      if (column < log.model().columns().size() && baseOf(column) == column) {
        ExtremumLink.of(log, column, form).ifPresent(this::addWithArguments);
      }
    } else if (log.column(column) instanceof Column.Call call) {
      lift(call.argument());
      links.add(curves.ofOneStep(column, call.argument()));
    }
    curves.ofWhole(column).ifPresent(links::add);
  }

  private void addWithArguments(Link link) {
    for (int k = 0; k < link.term().argumentCount(); k++) {
      lift(link.term().argument(k));
    }
    links.add(link);
  }

  private Named name(Monomial monomial) {
    Named named = monomials.get(monomial);
    if (named == null) {
      named = newName(monomial);
      monomials.put(monomial, named);
    }
    return named;
  }

  private Named newName(Monomial monomial) {
    int first = monomial.column(0);
    if (monomial.degree() == 1) {
      lift(first);
      return new Named(first, List.of());
    } else if (monomial.exponent(first) == monomial.degree()) {
      lift(first);
      int column = define(monomial);
      if (monomial.degree() == 2 && isSharedShift(first)) {
        tieToSquareOfBase(column, first);
        return new Named(column, List.of("d" + log.name(column)));
      }
      links.add(
          monomial.degree() == 2
              ? new SquareLink(log, column, first)
              : curves.ofOneStep(column, first));
      curves.ofWhole(column).ifPresent(links::add);
      return new Named(column, List.of("d" + log.name(column)));
    }
    Monomial last = lastFactor(monomial);
    Monomial rest = monomial;
    for (int at = 0; at < last.degree(); at++) {
      rest = rest.without(last.column(at));
    }
    return product(rest, last);
  }

  /** Returns whether a column is one of several forms a·x + b of the same continuous x. */
  private boolean isSharedShift(int column) {
    return isShift(column) && shiftCounts.getOrDefault(baseOf(column), 0) >= LEAST_SHIFTS;
  }

  private boolean isShift(int column) {
    int base = baseOf(column);
    return base < log.model().bounds().size()
        && base != column
        && !curves.isBent(column)
        && log.isBounded(base);
  }

  /** A row ties (a·x + b)² to x², whose cuts then serve all such squares at once. */
  private void tieToSquareOfBase(int square, int shift) {
    int base = baseOf(shift);
    Monomial baseSquared = RowQuadratic.product(base, base);
    Combination<Monomial> zero = new Combination<Monomial>().add(Rational.ONE, Monomial.of(square));
    Polynomial alone = Polynomial.of(zero);
    log.expanded(alone)
        .exact()
        .weights
        .forEach(
            (monomial, weight) ->
                zero.add(
                    weight.negate(),
                    monomial.degree() == 2 ? Monomial.of(name(baseSquared).column()) : monomial));
    int fact = log.newFact();
    log.step("equal").fact(fact).word(":").polynomial(zero).require();
    rows.add(ProvedRow.of(zero, 0, Reason.of("f" + fact)));
    definitions.put(square, rows.get(rows.size() - 1).row());
    links.add(new RangeLink(log, new SquareTerm(square, shift, 0, RoundedShift.NONE)));
  }

  /**
   * Returns the factors that are multiplied in last: those of one base, and by choice a divisor.
   */
  private Monomial lastFactor(Monomial monomial) {
    int last = monomial.column(monomial.degree() - 1);
    for (int at = 0; at < monomial.degree(); at++) {
      last = divisorOf(monomial.column(at)) >= 0 ? monomial.column(at) : last;
    }
    Monomial sameBase = Monomial.ONE;
    Monomial power = Monomial.ONE;
    for (int at = 0; at < monomial.degree(); at++) {
      Monomial factor = Monomial.of(monomial.column(at));
      sameBase = baseOf(monomial.column(at)) == baseOf(last) ? sameBase.times(factor) : sameBase;
      power = monomial.column(at) == last ? power.times(factor) : power;
    }
    return sameBase.degree() < monomial.degree() ? sameBase : power;
  }

  /** With y = a·b, y − A·B is (y − a·b) + a·(b − B) + (a − A)·B. */
  private Named product(Monomial left, Monomial right) {
    Named a = name(left);
    Named b = name(right);
    int column = define(Monomial.of(a.column()).times(Monomial.of(b.column())));
    links.add(new ProductLink(log, column, a.column(), b.column()));
    curves.ofWhole(column).ifPresent(links::add);
    List<String> terms = new ArrayList<>(List.of("d" + log.name(column)));
    b.terms().forEach(term -> terms.add(term + " " + log.name(a.column())));
    StringBuilder factors = new StringBuilder();
    for (int at = 0; at < right.degree(); at++) {
      factors.append(' ').append(log.name(right.column(at)));
    }
    a.terms().forEach(term -> terms.add(term + factors));
    if (divisorOf(b.column()) >= 0) {
      multiplyBack(column, a.column(), b.column());
    }
    return new Named(column, terms);
  }

  /** A quotient times its divisor is its numerator, which holds it far better near a pole. */
  private void multiplyBack(int quotient, int numerator, int reciprocal) {
    int divisor = divisorOf(reciprocal);
    int back = define(Monomial.of(quotient).times(Monomial.of(divisor)));
    links.add(new ProductLink(log, back, quotient, divisor));
    Combination<Monomial> zero =
        new Combination<Monomial>()
            .add(Rational.ONE, Monomial.of(back))
            .add(Rational.MINUS_ONE, Monomial.of(numerator));
    int fact = log.newFact();
    log.step("equal")
        .fact(fact)
        .word(":")
        .polynomial(zero)
        .word(": 1")
        .factor("d", back)
        .word("1")
        .factor("d", quotient)
        .column(divisor)
        .word("1")
        .factor("d", reciprocal)
        .column(numerator)
        .require();
    rows.add(ProvedRow.of(zero, 0, Reason.of("f" + fact)));
  }

  /** Returns the column of which this one is the reciprocal, or −1. */
  private int divisorOf(int column) {
    return log.column(column) instanceof Column.Call call
            && call.function().exponent().exact().equals(Rational.MINUS_ONE)
        ? call.argument()
        : -1;
  }

  private int define(Monomial monomial) {
    int column = log.define(new Combination<Monomial>().add(Rational.ONE, monomial));
    lifted.set(column);
    return column;
  }
}
