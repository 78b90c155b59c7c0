package org.cleave.dc.internal.secant.lift;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cleave.dc.internal.DcTolerances;
import org.cleave.dc.internal.secant.split.ConcaveSquare;
import org.cleave.dc.internal.secant.split.CurvatureSplit;
import org.cleave.dc.internal.secant.term.AxisTerm;
import org.cleave.dc.internal.secant.term.Chain;
import org.cleave.dc.internal.secant.term.ConcaveKink;
import org.cleave.dc.internal.secant.term.ConcaveTerm;
import org.cleave.dc.internal.secant.term.KinkedTerm;
import org.cleave.engine.UnsupportedProblemException;
import org.cleave.engine.internal.method.Preparation;
import org.cleave.model.Expression;
import org.cleave.model.Interval;
import org.cleave.model.Problem;
import org.cleave.model.Variable;
import org.cleave.model.internal.algebra.AffineForm;
import org.cleave.model.internal.algebra.Rounding;
import org.cleave.model.internal.work.Work;
import org.cleave.numerics.internal.lp.Row;
import org.cleave.numerics.internal.qp.Hessian;
import org.cleave.numerics.internal.qp.QuadraticRow;
import org.cleave.reform.internal.view.ProblemRows;

/** The steps from a problem to a {@link LiftedProblem}, the cheap reasons to decline it first. */
final class Lifter {
  /** Each quadratic row takes memory and time for every column. */
  private static final int MAX_QUADRATIC_ENTRIES = 1_000_000;

  /** The constraint polynomial ≤ side. */
  private record Limit(String name, QuadraticPart polynomial, double side) {}

  private final Preparation preparation;
  private final Problem problem;
  private final Work work;
  private final SecantColumns columns;
  private final TermReader reader;
  private final List<Limit> limits = new ArrayList<>();
  private final List<QuadraticRow> quadraticRows = new ArrayList<>();

  /** The weight of the concave square on each column. */
  private final Map<Integer, Double> squares = new LinkedHashMap<>();

  /** The form that each column for a concave direction equals. */
  private final Map<Integer, Row> eigenvectors = new HashMap<>();

  Lifter(Preparation preparation) {
    this.preparation = preparation;
    problem = preparation.problem();
    work = preparation;
    columns = new SecantColumns(problem.variables());
    reader = new TermReader(columns);
  }

  LiftedProblem lift(boolean keepsFewForms) {
    QuadraticPart objective = new QuadraticPart(problem.objective(), 1, columns, work);
    for (Map.Entry<Expression, Double> other : objective.others().entrySet()) {
      reader.read(other.getKey(), other.getValue());
    }
    if (!objective.hasProducts() && reader.chains.isEmpty() && reader.kinks.isEmpty()) {
      throw new UnsupportedProblemException(
          "the objective is linear, or piecewise linear and convex");
    }
    columns.rows.addAll(preparation.rows().linear());
    preparation.rows().nonlinear().forEach(this::readRow);
    objective.multiplyOut(keepsFewForms);
    AffineForm affine = objective.affine();
    for (int k = 0; k < affine.size(); k++) {
      columns.addCost(affine.index(k), requireFinite(affine.coefficient(k)));
    }
    MissingBounds.propagate(columns, work);
    requireConcaveChains();
    for (Limit limit : limits) {
      quadraticRows.add(convexRow(limit));
    }
    CurvatureSplit split = split(objective.hessianLines());
    for (int axis : preparation.keptAxes()) {
      // A square without weight makes the column an axis.
      squares.putIfAbsent(axis, 0.0);
    }
    findRanges(split);
    if (!squares.isEmpty() || !reader.chains.isEmpty() || !reader.kinks.isEmpty()) {
      requireModestRanges();
    }
    double constant = requireFinite(affine.constant() + reader.constant());
    Map<Integer, Double> bentPieces = new HashMap<>();
    List<AxisTerm> terms = concaveTerms();
    terms.addAll(kinkedTerms(split, bentPieces));
    return new LiftedProblem(
        columns,
        problem.variables().size(),
        Rounding.addDown(constant, -neglected(split)),
        split.hessian(bentPieces),
        quadraticRows,
        terms);
  }

  private void readRow(ProblemRows.Nonlinear constraint) {
    work.step();
    boolean capped = constraint.upper() < Double.POSITIVE_INFINITY;
    QuadraticPart body = new QuadraticPart(constraint.body(), capped ? 1 : -1, columns, work);
    if (!body.others().isEmpty() || capped == (constraint.lower() > Double.NEGATIVE_INFINITY)) {
      throw notConvex(constraint.name());
    }
    if ((long) limits.size() * columns.count() > MAX_QUADRATIC_ENTRIES) {
      throw new UnsupportedProblemException(
          "there are too many quadratic constraints for this size");
    }
    body.multiplyOut(true);
    limits.add(
        new Limit(constraint.name(), body, capped ? constraint.upper() : -constraint.lower()));
  }

  private QuadraticRow convexRow(Limit limit) {
    Optional<Hessian> hessian =
        CurvatureSplit.convex(limit.polynomial().hessianLines(), columns.widths(), work);
    if (hessian.isEmpty()) {
      throw notConvex(limit.name());
    }
    Row linear =
        ProblemRows.rowOf(limit.polynomial().affine(), Double.NEGATIVE_INFINITY, limit.side());
    return new QuadraticRow(linear, hessian.get());
  }

  private void requireConcaveChains() {
    for (Map.Entry<Integer, List<Chain>> chains : reader.chains.entrySet()) {
      Interval range = Interval.of(columns.lower(chains.getKey()), columns.upper(chains.getKey()));
      for (Chain chain : chains.getValue()) {
        if (range.isEmpty() || !chain.isConcaveOn(range)) {
          throw TermReader.unsupported();
        }
      }
    }
  }

  private CurvatureSplit split(Row[] lines) {
    CurvatureSplit split = CurvatureSplit.of(lines, columns.widths(), columns.rows, work);
    if (!reader.kinks.isEmpty()) {
      double[] falls = new double[lines.length];
      for (Map.Entry<Integer, List<ConcaveKink>> kinks : reader.kinks.entrySet()) {
        falls[kinks.getKey()] = kinks.getValue().get(0).fall();
      }
      split = split.withDiagonalExtracted(falls, columns.rows);
    }
    for (ConcaveSquare square : split.squares()) {
      Row form = square.form();
      int column =
          form.size() == 1 && Math.abs(form.value(0)) == 1 ? form.column(0) : eigenvector(form);
      squares.put(column, squares.getOrDefault(column, 0.0) + square.weight());
    }
    return split;
  }

  private int eigenvector(Row form) {
    int column = columns.define(form, 0, "eigenvector " + (squares.size() + 1));
    eigenvectors.put(column, form);
    return column;
  }

  /** Bounds the terms' columns and those of singular Hessians. */
  private void findRanges(CurvatureSplit split) {
    List<Hessian> hessians = new ArrayList<>(List.of(split.hessian(Map.of())));
    boolean leansOnQuadratics = false;
    for (QuadraticRow row : quadraticRows) {
      work.step();
      hessians.add(row.hessian());
      leansOnQuadratics |= MissingBounds.propagate(columns, row);
    }
    MissingBounds.propagate(columns, work);
    Map<Integer, Row> wanted = new LinkedHashMap<>();
    for (int j = 0; j < columns.count(); j++) {
      if (columns.lower(j) > columns.upper(j)) {
        throw LiftedProblem.looksInfeasible();
      }
      boolean singular = split.neglected(j) > 0;
      for (Hessian hessian : hessians) {
        singular |= hessian.margin(j) < 0;
      }
      boolean isAxis = isConcave(j) || reader.kinks.containsKey(j);
      if ((isAxis && !keepsStatedRange(j)) || (singular && !isBounded(j))) {
        wanted.put(j, eigenvectors.containsKey(j) ? eigenvectors.get(j) : SecantColumns.only(j));
        leansOnQuadratics |= !isBounded(j);
      }
    }
    List<QuadraticRow> binding = leansOnQuadratics ? quadraticRows : List.of();
    if (!wanted.isEmpty()) {
      // The eigenvectors' rows come last. They are dense and bind nothing, so they stay out.
      new ColumnRanges(columns, columns.rows.size() - eigenvectors.size(), binding, work)
          .narrow(wanted);
    }
    for (int column : wanted.keySet()) {
      if (!isBounded(column)) {
        throw new UnsupportedProblemException(
            "the constraints give no finite range for " + columns.name(column));
      }
    }
  }

  /** In a large program, two cold solves for a range cost more than the splits that they save. */
  private boolean keepsStatedRange(int column) {
    if (!columns.isLarge() || column >= problem.variables().size()) {
      return false;
    }
    Variable variable = problem.variables().get(column);
    for (Chain chain : reader.chains.getOrDefault(column, List.of())) {
      if (!Double.isFinite(chain.floorAt(variable.lower()) + chain.floorAt(variable.upper()))) {
        return false;
      }
    }
    return variable.upper() - variable.lower() <= DcTolerances.WIDE;
  }

  private void requireModestRanges() {
    for (int j = 0; j < columns.count(); j++) {
      if (isBounded(j) && columns.width(j) > DcTolerances.WIDEST) {
        throw new UnsupportedProblemException("the range of " + columns.name(j) + " is too wide");
      }
    }
  }

  private boolean isConcave(int column) {
    return squares.containsKey(column) || reader.chains.containsKey(column);
  }

  private boolean isBounded(int column) {
    return Double.isFinite(columns.width(column));
  }

  private double neglected(CurvatureSplit split) {
    double sum = 0;
    for (int j = 0; j < columns.count(); j++) {
      double reach = Math.max(-columns.lower(j), columns.upper(j));
      sum += split.neglected(j) > 0 ? split.neglected(j) * reach * reach / 2 : 0;
    }
    return sum;
  }

  private List<AxisTerm> concaveTerms() {
    List<AxisTerm> terms = new ArrayList<>();
    for (int j = 0; j < columns.count(); j++) {
      if (isConcave(j)) {
        List<Chain> chains = reader.chains.getOrDefault(j, List.of());
        ConcaveTerm term =
            new ConcaveTerm(j, columns.cost(j), squares.getOrDefault(j, 0.0), chains);
        if (!Double.isFinite(
            term.floorAt(columns.lower(j), 0) + term.floorAt(columns.upper(j), 0))) {
          throw new UnsupportedProblemException(
              "the objective has no finite value at an end of the range of " + columns.name(j));
        }
        terms.add(term);
      }
    }
    return terms;
  }

  private List<AxisTerm> kinkedTerms(CurvatureSplit split, Map<Integer, Double> bentPieces) {
    List<AxisTerm> terms = new ArrayList<>();
    for (Map.Entry<Integer, List<ConcaveKink>> kinks : reader.kinks.entrySet()) {
      int column = kinks.getKey();
      double extracted = split.extracted(column);
      if (isConcave(column)) {
        // Two terms cannot share an axis, so this one gets a copy.
        int original = column;
        column = columns.define(SecantColumns.only(original), 0, columns.name(original));
        columns.narrow(column, columns.lower(original), columns.upper(original));
      }
      int first = columns.cutIntoPieces(column, 2 * kinks.getValue().size());
      for (int c = 0; extracted > 0 && c < kinks.getValue().size(); c++) {
        bentPieces.put(first + 2 * c + 1, extracted);
      }
      terms.add(new KinkedTerm(column, kinks.getValue(), extracted / 2, first));
    }
    return terms;
  }

  private static double requireFinite(double coefficient) {
    if (!Double.isFinite(coefficient)) {
      throw new UnsupportedProblemException("a coefficient overflows");
    }
    return coefficient;
  }

  private static UnsupportedProblemException notConvex(String name) {
    return new UnsupportedProblemException(
        "the constraint " + name + " is neither linear nor a convex quadratic");
  }
}
