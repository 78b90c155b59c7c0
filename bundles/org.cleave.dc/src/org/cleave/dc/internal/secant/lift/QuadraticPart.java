package org.cleave.dc.internal.secant.lift;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.cleave.dc.internal.DcTolerances;
import org.cleave.engine.UnsupportedProblemException;
import org.cleave.model.Constant;
import org.cleave.model.Expression;
import org.cleave.model.Power;
import org.cleave.model.Product;
import org.cleave.model.Sum;
import org.cleave.model.Variable;
import org.cleave.model.internal.algebra.AffineForm;
import org.cleave.model.internal.algebra.QuadraticExpansion;
import org.cleave.model.internal.algebra.Rounding;
import org.cleave.model.internal.algebra.Terms;
import org.cleave.model.internal.work.Work;
import org.cleave.numerics.internal.lp.Row;
import org.cleave.numerics.internal.qp.Hessian;

/**
 * An expression as a quadratic in the columns, plus the terms that are no such thing.
 *
 * <p>A few long forms that are multiplied get columns of their own, which keeps the Hessian small.
 * Many are multiplied out, and the rounding error of that is subtracted: |L|·|R| is at most a sum
 * of squares, so it comes off the diagonal and the constant. The quadratic is thus never too high.
 */
final class QuadraticPart {

  /** More long forms than this are multiplied out all the same, as each would cost a row. */
  private static final int MAX_FAR_FORMS = 200;

  /** A factor of a product, and the expression that it came from. */
  private record Factor(AffineForm form, Expression source) {}

  private record Pair(double weight, Factor left, Factor right) {}

  /** The place of the constant 1 in the expansion, past every column that may yet be added. */
  private static final int ONE = Integer.MAX_VALUE;

  private final SecantColumns columns;
  private final Work work;
  private final Map<Expression, Double> others = new LinkedHashMap<>();
  private final Map<Integer, Double> linear = new HashMap<>();
  private final Map<Expression, Optional<Factor>> factors = new HashMap<>();
  private final Map<Integer, Row> hessian = new HashMap<>();
  private final Map<Integer, Double> diagonalErrors = new HashMap<>();
  private final List<Pair> pairs = new ArrayList<>();
  private double constant;

  /** Reads sign · expression. */
  QuadraticPart(Expression expression, double sign, SecantColumns columns, Work work) {
    this.columns = columns;
    this.work = work;
    Terms terms = Terms.of(expression);
    constant = sign * terms.constant();
    for (Map.Entry<Expression, Double> term : terms.weights().entrySet()) {
      work.step();
      double weight = sign * term.getValue();
      if (term.getKey() instanceof Variable variable) {
        addLinear(columns.position(variable), weight);
      } else if (!readProduct(term.getKey(), weight)) {
        others.put(term.getKey(), weight);
      }
    }
  }

  /** Returns the terms that are not quadratic, with their weights. */
  Map<Expression, Double> others() {
    return others;
  }

  boolean hasProducts() {
    return !pairs.isEmpty();
  }

  /** Returns the constant and linear part, which is complete once it is multiplied out. */
  AffineForm affine() {
    return AffineForm.of(constant, linear);
  }

  private boolean readProduct(Expression term, double weight) {
    boolean square =
        term instanceof Power power && power.exponent() instanceof Constant c && c.value() == 2;
    if (!square && !(term instanceof Product)) {
      return false;
    }
    Expression left = term.operands().get(0);
    Expression right = square ? left : term.operands().get(1);
    Optional<Factor> first = factor(unscaled(left));
    Optional<Factor> second = factor(unscaled(right));
    if (first.isEmpty() || second.isEmpty()) {
      return false;
    }
    pairs.add(new Pair(weight * scale(left) * scale(right), first.get(), second.get()));
    return true;
  }

  private static double scale(Expression factor) {
    return factor instanceof Sum sum && isMultiple(sum) ? sum.coefficient(0) : 1;
  }

  private static Expression unscaled(Expression factor) {
    return factor instanceof Sum sum && isMultiple(sum) ? sum.operands().get(0) : factor;
  }

  private static boolean isMultiple(Sum sum) {
    return sum.operands().size() == 1 && sum.constant() == 0;
  }

  private Optional<Factor> factor(Expression expression) {
    if (!factors.containsKey(expression)) {
      Optional<AffineForm> form = columns.affine(expression);
      factors.put(
          expression,
          form.isEmpty() ? Optional.empty() : Optional.of(new Factor(form.get(), expression)));
    }
    return Objects.requireNonNull(factors.get(expression));
  }

  /** Gives columns to the forms that should have them, and multiplies out. */
  void multiplyOut(boolean keepsFewForms) {
    Set<AffineForm> longForms = new HashSet<>();
    BitSet inLongForms = new BitSet();
    for (Optional<Factor> factor : factors.values()) {
      if (factor.isPresent() && factor.get().form().size() > 1) {
        AffineForm form = factor.get().form();
        longForms.add(form);
        for (int k = 0; k < form.size(); k++) {
          inLongForms.set(form.index(k));
        }
      }
    }
    boolean few = keepsFewForms && longForms.size() < inLongForms.cardinality();
    boolean affordable = longForms.size() <= MAX_FAR_FORMS;
    QuadraticExpansion expansion = new QuadraticExpansion(ONE);
    for (Pair pair : pairs) {
      work.step();
      AffineForm left = lifted(pair.left(), few, affordable);
      AffineForm right = lifted(pair.right(), few, affordable);
      expansion.add(pair.weight(), left, right);
      if (!isBare(left) || !isBare(right)) {
        allowForRounding(pair.weight(), left);
        allowForRounding(pair.weight(), right);
      }
    }
    expansion.lines(work).forEach(this::takeLine);
  }

  private AffineForm lifted(Factor factor, boolean few, boolean affordable) {
    AffineForm form = factor.form();
    return (form.size() > 1 ? few || (affordable && isFar(form)) : isFar(form))
        ? AffineForm.of(0, Map.of(columns.columnOf(form, factor.source()), 1.0))
        : form;
  }

  private static boolean isFar(AffineForm form) {
    double largest = 0;
    for (int k = 0; k < form.size(); k++) {
      largest = Math.max(largest, Math.abs(form.coefficient(k)));
    }
    return form.size() > 0 && Math.abs(form.constant()) > DcTolerances.FAR * largest;
  }

  private static boolean isBare(AffineForm form) {
    return form.size() == 1 && form.constant() == 0 && form.coefficient(0) == 1;
  }

  private void allowForRounding(double weight, AffineForm form) {
    double error = (pairs.size() + 2) * Rounding.EPSILON * Math.abs(weight) * (form.size() + 1);
    constant -= error * form.constant() * form.constant() / 2;
    for (int k = 0; k < form.size(); k++) {
      double known = diagonalErrors.getOrDefault(form.index(k), 0.0);
      diagonalErrors.put(form.index(k), known + error * form.coefficient(k) * form.coefficient(k));
    }
  }

  private void addLinear(int column, double weight) {
    linear.put(column, linear.getOrDefault(column, 0.0) + weight);
  }

  /** Returns the Hessian's line for each column that there is by now. */
  Row[] hessianLines() {
    Row[] lines = new Row[columns.count()];
    for (int j = 0; j < lines.length; j++) {
      lines[j] = hessian.getOrDefault(j, Hessian.EMPTY_LINE);
    }
    return mirrored(lines);
  }

  /**
   * The plain sums serve, as their error is subtracted, and saved searches' axes come from them.
   */
  private void takeLine(int column, QuadraticExpansion.Line line) {
    int[] indices = new int[line.size()];
    double[] values = new double[line.size()];
    int size = 0;
    for (int k = 0; k < line.size(); k++) {
      if (!Double.isFinite(line.plain(k))) {
        throw new UnsupportedProblemException("a quadratic's coefficients overflow");
      } else if (line.column(k) == ONE && column == ONE) {
        constant += line.value(k) / 2;
      } else if (line.column(k) == ONE) {
        addLinear(column, line.value(k));
      } else if (line.plain(k) != 0) {
        indices[size] = line.column(k);
        values[size++] = line.plain(k);
      }
    }
    if (column != ONE) {
      Row row = new Row(Arrays.copyOf(indices, size), Arrays.copyOf(values, size), 0, 0);
      double error = diagonalErrors.getOrDefault(column, 0.0);
      hessian.put(column, error == 0 ? row : row.plus(-error, SecantColumns.only(column)));
    }
  }

  /**
   * Makes the matrix exactly symmetric: two sums of the same terms can round apart, even to zero.
   */
  private static Row[] mirrored(Row[] lines) {
    Row[] transposed = Row.transposed(lines, lines.length);
    for (int j = 0; j < lines.length; j++) {
      lines[j] =
          lines[j].size() == 0 && transposed[j].size() == 0
              ? lines[j]
              : mean(lines[j], transposed[j]);
    }
    return lines;
  }

  private static Row mean(Row one, Row other) {
    return Hessian.EMPTY_LINE.plus(0.5, one).plus(0.5, other);
  }
}
