package org.cleave.proof.internal.lift;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.cleave.check.internal.Combination;
import org.cleave.check.internal.Monomial;
import org.cleave.check.internal.Polynomial;
import org.cleave.check.internal.Rational;
import org.cleave.dc.internal.secant.split.SpareCurvature;
import org.cleave.model.internal.work.Work;
import org.cleave.numerics.internal.lp.Row;
import org.cleave.proof.internal.log.Line;
import org.cleave.proof.internal.log.ProofLog;

/**
 * Rewrites a quadratic form as squares of linear forms, where it is convex or has few concave
 * directions. Then only those directions need splits, and its products need no columns.
 */
final class Squares {
  private static final int MOST_COLUMNS = 400;

  /** Exact elimination, which a column without a bound needs, soon makes long numbers. */
  private static final int MOST_EXACT_COLUMNS = 16;

  /** A form that is not convex must have so many products for each concave direction. */
  private static final int PRODUCTS_PER_DIRECTION = 30;

  /** The margin grows by these shares of the size of the squares, until the checker accepts it. */
  private static final double[] MARGINS = {1e-14, 3e-13, 1e-11, 1e-9};

  private final ProofLog log;
  private final Expansions expansions;
  private final Work work;

  Squares(ProofLog log, Curves curves, Work work) {
    expansions = new Expansions(log, curves);
    this.log = log;
    this.work = work;
  }

  /** Returns an inequality that follows from this one, with each suitable block as squares. */
  Inequality gather(Inequality row) {
    Inequality expanded = expansions.pays(row) ? expansions.of(row) : row;
    Inequality gathered = gatherBlocks(expanded);
    return gathered.equals(expanded) && !expanded.equals(row) ? gatherBlocks(row) : gathered;
  }

  private Inequality gatherBlocks(Inequality row) {
    Inequality gathered = row;
    RowQuadratic form = new RowQuadratic(row.polynomial());
    for (int[] block : form.blocks()) {
      boolean bounded = Arrays.stream(block).allMatch(log::isBounded);
      if (block.length <= (bounded ? MOST_COLUMNS : MOST_EXACT_COLUMNS)) {
        List<WeightedSquare> squares =
            bounded ? byEigenvectors(row, form, block) : Factors.byElimination(form, block);
        gathered =
            squares.isEmpty()
                ? gathered
                : replace(gathered, block, squares, new Combination<>(), line -> {})
                    .orElse(gathered);
      }
    }
    return gathered;
  }

  /**
   * A convex block first gives the diagonal that it can spare to the columns that also have curves.
   * Each curve is bounded together with its square, and so lies closer to its envelope.
   */
  private List<WeightedSquare> byEigenvectors(Inequality row, RowQuadratic form, int[] block) {
    double[][] matrix = form.matrix(block);
    List<WeightedSquare> squares = Factors.byEigenvectors(matrix, block, -1, work);
    long directions = Factors.directionsToSplit(squares, Factors.sizeOf(matrix));
    if (directions * PRODUCTS_PER_DIRECTION > form.productCount(block)
        || 2 * directions > block.length) {
      return List.of();
    }
    Map<Integer, Double> curved = expansions.curveWeights(row);
    if (squares.isEmpty() && Arrays.stream(block).anyMatch(curved::containsKey)) {
      double[] falls = Arrays.stream(block).mapToDouble(j -> curved.getOrDefault(j, 0.0)).toArray();
      double[] spare = SpareCurvature.of(matrix, falls, work);
      for (int a = 0; a < block.length; a++) {
        matrix[a][a] -= spare[a];
        if (spare[a] > 0) {
          squares.add(
              new WeightedSquare(
                  Rational.of(spare[a]),
                  new Combination<Monomial>().add(Rational.ONE, Monomial.of(block[a]))));
        }
      }
    }
    squares.addAll(Factors.byEigenvectors(matrix, block, 1, work));
    return squares;
  }

  /**
   * Gathers a cost as {@link #gather} does, but on the linear equations if they leave fewer
   * directions to split.
   */
  Inequality gatherCost(Inequality cost, List<ProvedRow> rows) {
    List<ProvedRow> equations =
        rows.stream()
            .filter(
                row ->
                    row.row().lower() == row.row().upper()
                        && columnsOf(row.row())
                            .allMatch(j -> j < log.model().bounds().size() && log.isBounded(j)))
            .toList();
    return (!equations.isEmpty() && expansions.isPossible(cost)
            ? onEquations(cost, equations)
            : Optional.<Inequality>empty())
        .orElseGet(() -> gather(cost));
  }

  private static IntStream columnsOf(Row row) {
    return IntStream.range(0, row.size()).map(row::column);
  }

  private Optional<Inequality> onEquations(Inequality cost, List<ProvedRow> all) {
    RowQuadratic form = new RowQuadratic(log.expanded(Polynomial.of(cost.polynomial())).exact());
    List<ProvedRow> equations =
        all.stream()
            .filter(row -> columnsOf(row.row()).anyMatch(form.columns()::contains))
            .toList();
    int[] columns =
        IntStream.concat(
                form.columns().stream().mapToInt(j -> j),
                equations.stream().flatMapToInt(row -> columnsOf(row.row())))
            .distinct()
            .sorted()
            .toArray();
    IntPredicate isSeparable = j -> form.degree(j) == 0 && form.entry(j, j) > 0;
    int[] coupled = Arrays.stream(columns).filter(isSeparable.negate()).toArray();
    if (equations.isEmpty()
        || coupled.length == 0
        || coupled.length + equations.size() > MOST_COLUMNS
        || (long) coupled.length * columns.length > MOST_COLUMNS * MOST_COLUMNS
        || !Arrays.stream(columns).allMatch(log::isBounded)) {
      return Optional.empty();
    }
    long before =
        Factors.directionsToSplit(
            Factors.byEigenvectors(form.matrix(coupled), coupled, -1, work), form.size());
    Optional<EquationCurvature> gain =
        before == 0
            ? Optional.empty()
            : EquationCurvature.of(
                form,
                equations,
                coupled,
                Arrays.stream(columns).filter(isSeparable).toArray(),
                work);
    if (gain.isEmpty()) {
      return Optional.empty();
    }
    double[][] matrix = gain.get().matrix();
    List<WeightedSquare> squares = Factors.byEigenvectors(matrix, coupled, -1, work);
    long after = Factors.directionsToSplit(squares, form.size());
    int products = form.productCount(coupled);
    if (after >= before
        || (products > coupled.length && after * PRODUCTS_PER_DIRECTION > products)) {
      return Optional.empty();
    }
    squares.addAll(Factors.byEigenvectors(matrix, coupled, 1, work));
    squares.addAll(gain.get().squares());
    return replace(
        expansions.of(cost), columns, squares, gain.get().linearPart(), gain.get()::addTerms);
  }

  /**
   * Puts squares and a linear part in the place of a block's products, by a sum with further terms.
   * For z = v·x, (v·x)² − z² is −(z − v·x)·(z + v·x). A margin covers inexact factors.
   */
  private Optional<Inequality> replace(
      Inequality row,
      int[] block,
      List<WeightedSquare> squares,
      Combination<Monomial> linear,
      Consumer<Line> further) {
    Combination<Monomial> result =
        new Combination<Monomial>()
            .addAll(Rational.ONE, row.polynomial())
            .addAll(Rational.ONE, linear);
    result
        .weights
        .keySet()
        .removeIf(m -> m.degree() == 2 && Arrays.binarySearch(block, m.column(0)) >= 0);
    Map<Integer, WeightedSquare> defined = new TreeMap<>();
    double size = 0;
    for (WeightedSquare square : squares) {
      int column = square.soleColumn().orElseGet(() -> log.define(square.form()));
      if (square.soleColumn().isEmpty()) {
        defined.put(column, square);
      }
      result.add(square.weight().negate(), RowQuadratic.product(column, column));
      size += Math.abs(ProvedRow.near(square.weight())) * Math.pow(log.finiteSize(column), 2);
    }
    boolean needsMargin = Arrays.stream(block).allMatch(log::isBounded);
    int fact = log.newFact();
    for (double share : MARGINS) {
      result.add(Rational.of(needsMargin ? share * size : 0), Monomial.ONE);
      Line line =
          log.step("sum").fact(fact).word(":").polynomial(result).word(": 1").word(row.factor());
      defined.forEach((column, square) -> addSquare(line, column, square, needsMargin));
      further.accept(line);
      if (line.submit()) {
        return Optional.of(new Inequality(result, "f" + fact));
      }
    }
    return Optional.empty();
  }

  /** Rounded weights are far shorter to write and to read, but need a margin. */
  private static void addSquare(Line line, int column, WeightedSquare square, boolean mayRound) {
    Rational weight = square.weight().negate();
    line.number(weight).factor("d", column).column(column);
    square
        .form()
        .weights
        .forEach(
            (monomial, entry) ->
                (mayRound
                        ? line.number(ProvedRow.near(weight) * ProvedRow.near(entry))
                        : line.number(weight.times(entry)))
                    .factor("d", column)
                    .monomial(monomial));
  }
}
