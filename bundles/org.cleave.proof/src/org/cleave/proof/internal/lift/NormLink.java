package org.cleave.proof.internal.lift;

import java.util.Arrays;
import org.cleave.check.internal.Column;
import org.cleave.check.internal.Combination;
import org.cleave.check.internal.Monomial;
import org.cleave.check.internal.Rational;
import org.cleave.numerics.internal.lp.Row;
import org.cleave.proof.internal.log.LazyFact;
import org.cleave.proof.internal.log.Line;
import org.cleave.proof.internal.log.ProofLog;
import org.cleave.proof.internal.log.Reason;
import org.cleave.reform.internal.curve.Formula;
import org.cleave.reform.internal.range.Box;
import org.cleave.reform.internal.term.Cuts;

/** The root of a sum of squares. It is convex, which its steps do not show, and has a rule. */
final class NormLink extends CurveLink {
  /** A plane is flattened by this share, so that rounding cannot make it too steep. */
  private static final double FLATTENING = 1e-13;

  /** Under the root stand these columns' squares, with these weights, and the constant. */
  private final int[] columns;

  private final double[] weights;
  private final double constant;

  private NormLink(
      ProofLog log, int column, int argument, Formula root, Combination<Monomial> squares) {
    super(log, column, argument, root, true);
    constant = ProvedRow.near(squares.weight(Monomial.ONE));
    squares.weights.remove(Monomial.ONE);
    columns = squares.weights.keySet().stream().mapToInt(square -> square.column(0)).toArray();
    weights = squares.weights.values().stream().mapToDouble(ProvedRow::near).toArray();
  }

  /** Returns the link of a call, which is a norm if the call has that form. */
  static Link ofCall(ProofLog log, int column, Column.Call call, Formula function) {
    if (call.function().exponent().exact().equals(Rational.of(0.5))
        && log.column(call.argument()) instanceof Column.Form form) {
      Combination<Monomial> squares = form.polynomial().exact();
      if (squares.weights.entrySet().stream()
          .allMatch(term -> term.getValue().signum() > 0 && isSquare(term.getKey()))) {
        return new NormLink(log, column, call.argument(), function, squares);
      }
    }
    return new CurveLink(log, column, call.argument(), function, true);
  }

  private static boolean isSquare(Monomial monomial) {
    return monomial.degree() == 0
        || (monomial.degree() == 2 && monomial.column(0) == monomial.column(1));
  }

  private double norm(double[] point) {
    double sum = constant;
    for (int k = 0; k < columns.length; k++) {
      sum += weights[k] * point[columns[k]] * point[columns[k]];
    }
    return Math.sqrt(sum);
  }

  @Override
  public double miss(double[] point) {
    double under = norm(point) - point[term().column()];
    return under > 0 ? under : Math.min(0, super.miss(point));
  }

  @Override
  public boolean isConvex(int side, Box box) {
    return side > 0 || super.isConvex(side, box);
  }

  @Override
  public void separate(int side, double[] point, Box box, Cuts cuts) {
    double scale = (1 - FLATTENING) / norm(point);
    if (side < 0) {
      super.separate(side, point, box, cuts);
    } else if (Double.isFinite(scale)) {
      for (int k = 0; k < columns.length; k++) {
        cuts.add(-scale * weights[k] * point[columns[k]], columns[k]);
      }
      cuts.add(1, term().column()).atLeast(scale * constant);
    }
  }

  @Override
  public Reason reasonOf(Row cut, double[] point) {
    int column = term().column();
    if (cut.coefficient(column) < 0) {
      return super.reasonOf(cut, point);
    }
    double[] slopes = Arrays.stream(columns).mapToDouble(j -> -cut.coefficient(j)).toArray();
    double height = cut.lower();
    return new LazyFact(log) {
      @Override
      protected boolean derive(int fact) {
        Line line = log.step("norm").fact(fact).column(column).word(":").number(height);
        for (int k = 0; k < columns.length; k++) {
          line.number(slopes[k]).column(columns[k]);
        }
        return line.submit();
      }
    };
  }

  @Override
  void needDomain(Box box, NeededSides sides) {}

  @Override
  void needArguments(int side, Box box, NeededSides sides) {
    if (side < 0) {
      super.needArguments(side, box, sides);
    }
    for (int k = 0; side > 0 && k < columns.length; k++) {
      sides.need(columns[k], 1);
      sides.need(columns[k], -1);
    }
  }
}
