package org.cleave.engine.internal.legacy.secant;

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
import org.cleave.engine.UnsupportedProblemException;
import org.cleave.engine.internal.legacy.algebra.AffineForm;
import org.cleave.engine.internal.legacy.algebra.Row;
import org.cleave.engine.internal.legacy.algebra.Terms;
import org.cleave.engine.spi.Budget;
import org.cleave.model.Constant;
import org.cleave.model.Expression;
import org.cleave.model.Power;
import org.cleave.model.Product;
import org.cleave.model.Sum;
import org.cleave.model.Variable;

/**
 * An expression as a quadratic in the columns, plus the terms that are no such thing.
 *
 * <p>A few long forms that are multiplied get columns of their own, which keeps the Hessian small.
 * Many are multiplied out, and the rounding error of that is subtracted: |L|·|R| is at most a sum
 * of squares, so it comes off the diagonal and the constant. The quadratic is thus never too high.
 */
final class Polynomial {

  /** More long forms than this are multiplied out all the same, as each would cost a row. */
  private static final int MAX_FAR_FORMS = 200;

  /** A factor of a product, and the expression that it came from. */
  private record Factor(AffineForm form, Expression source) {}

  private record Pair(double weight, Factor left, Factor right) {}

  /** A multiple of a form that is a part of one line of the Hessian. */
  private record Share(double weight, AffineForm form) {}

  private final Columns columns;
  private final Budget budget;
  private final Map<Expression, Double> others = new LinkedHashMap<>();
  private final Map<Integer, Double> linear = new HashMap<>();
  private final Map<Expression, Optional<Factor>> factors = new HashMap<>();
  private final Map<Integer, List<Share>> shares = new HashMap<>();
  private final Map<Integer, Double> diagonalErrors = new HashMap<>();
  private final List<Pair> pairs = new ArrayList<>();

  /** Reads sign · expression. */
  Polynomial(Expression expression, double sign, Columns columns, Budget budget) {
    this.columns = columns;
    this.budget = budget;
    Terms terms = Terms.of(expression);
    for (Map.Entry<Expression, Double> term : terms.weights().entrySet()) {
      budget.check();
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
  void multiplyOut() {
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
    boolean few = longForms.size() < inLongForms.cardinality();
    boolean affordable = longForms.size() <= MAX_FAR_FORMS;
    for (Pair pair : pairs) {
      budget.check();
      AffineForm left = lifted(pair.left(), few, affordable);
      AffineForm right = lifted(pair.right(), few, affordable);
      distribute(pair.weight(), left, right);
      distribute(pair.weight(), right, left);
      if (!isBare(left) || !isBare(right)) {
        allowForRounding(pair.weight(), left);
        allowForRounding(pair.weight(), right);
      }
    }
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
    return form.size() > 0 && Math.abs(form.constant()) > Tolerances.FAR * largest;
  }

  private static boolean isBare(AffineForm form) {
    return form.size() == 1 && form.constant() == 0 && form.coefficient(0) == 1;
  }

  private void distribute(double weight, AffineForm form, AffineForm other) {
    for (int k = 0; k < form.size(); k++) {
      double share = weight * form.coefficient(k);
      if (other.constant() != 0) {
        addLinear(form.index(k), share * other.constant());
      }
      List<Share> line = shares.get(form.index(k));
      if (line == null) {
        line = new ArrayList<>();
        shares.put(form.index(k), line);
      }
      line.add(new Share(share, other));
    }
  }

  private void allowForRounding(double weight, AffineForm form) {
    double error = (pairs.size() + 2) * Tolerances.EPSILON * Math.abs(weight) * (form.size() + 1);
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
    Arrays.fill(lines, Row.EMPTY);
    double[] sums = new double[lines.length];
    BitSet touched = new BitSet();
    for (Map.Entry<Integer, List<Share>> line : shares.entrySet()) {
      budget.check();
      int column = line.getKey();
      for (Share share : line.getValue()) {
        AffineForm form = share.form();
        for (int k = 0; k < form.size(); k++) {
          sums[form.index(k)] += share.weight() * form.coefficient(k);
          touched.set(form.index(k));
        }
      }
      sums[column] -= diagonalErrors.getOrDefault(column, 0.0);
      touched.set(column);
      lines[column] = collect(sums, touched);
    }
    return mirrored(lines);
  }

  /** Moves the touched sums that are not zero into a row. */
  private static Row collect(double[] sums, BitSet touched) {
    int[] indices = new int[touched.cardinality()];
    double[] values = new double[indices.length];
    int size = 0;
    for (int j = touched.nextSetBit(0); j >= 0; j = touched.nextSetBit(j + 1)) {
      if (!Double.isFinite(sums[j])) {
        throw new UnsupportedProblemException("a quadratic's coefficients overflow");
      } else if (sums[j] != 0) {
        indices[size] = j;
        values[size++] = sums[j];
      }
      sums[j] = 0;
    }
    touched.clear();
    return new Row(Arrays.copyOf(indices, size), Arrays.copyOf(values, size), 0, 0);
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
    return Row.EMPTY.plus(0.5, one).plus(0.5, other);
  }
}
