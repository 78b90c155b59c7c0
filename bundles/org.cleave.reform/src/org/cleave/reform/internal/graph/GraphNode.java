package org.cleave.reform.internal.graph;

import java.util.ArrayList;
import java.util.List;
import org.cleave.model.Interval;
import org.cleave.model.MathFunction;
import org.cleave.model.internal.algebra.StatedNumbers;
import org.cleave.model.internal.function.Extremum;
import org.cleave.model.internal.function.FixedPower;
import org.cleave.model.internal.function.UnaryFunction;
import org.cleave.reform.internal.range.RoundedShift;
import org.jspecify.annotations.Nullable;

/** A subexpression in normal form. {@link Graph} makes one node for equal subexpressions. */
public final class GraphNode implements Comparable<GraphNode> {
  /** The operation of a node. */
  public enum Kind {
    VARIABLE,
    LINEAR,
    PRODUCT,
    CALL
  }

  /** The position in the graph, after all operands. Variables come first. */
  public final int id;

  public final Kind kind;
  public final List<GraphNode> operands;

  /** The weights of a linear node's operands. */
  public final List<Double> weights;

  public final double constant;
  public final @Nullable MathFunction function;

  /** Encloses the values over the variables' ranges. */
  public final Interval range;

  /** The lowest node of which this is a function alone; itself if there is none. */
  public final GraphNode base;

  GraphNode(
      int id,
      Kind kind,
      List<GraphNode> operands,
      List<Double> weights,
      double constant,
      @Nullable MathFunction function,
      Interval range) {
    this.id = id;
    this.kind = kind;
    this.operands = operands;
    this.weights = weights;
    this.constant = constant;
    this.function = function;
    this.range = range;
    boolean opaque =
        kind == Kind.CALL && !(function instanceof UnaryFunction || function instanceof Extremum);
    GraphNode common = opaque ? null : commonBase(operands);
    base = common == null ? this : common;
  }

  private static @Nullable GraphNode commonBase(List<GraphNode> operands) {
    GraphNode common = null;
    for (GraphNode operand : operands) {
      if (!operand.isConstant()) {
        if (common != null && !common.equals(operand.base)) {
          return null;
        }
        common = operand.base;
      }
    }
    return common;
  }

  /** Encloses the values, given enclosures of the operands. */
  public Interval rangeFrom(List<Interval> inputs) {
    if (function != null) {
      List<Interval> inside = new ArrayList<>();
      for (Interval input : inputs) {
        inside.add(input.intersect(function.domain(inside.size())));
      }
      return inside.contains(Interval.EMPTY) ? Interval.EMPTY : function.range(inside);
    } else if (kind == Kind.PRODUCT) {
      return inputs.get(0).times(inputs.get(1));
    }
    Interval sum = Interval.of(constant);
    for (int i = 0; i < inputs.size(); i++) {
      sum = sum.plus(inputs.get(i).times(weights.get(i)));
    }
    return sum;
  }

  /**
   * Returns the allowance for the rounding of a number in a linear node. An exact number needs the
   * same allowance where it meets a rounded bound: 1.001 − 1 is off in its 13th digit.
   */
  public RoundedShift roundingOf(double number) {
    boolean exact = StatedNumbers.isExact(number);
    for (GraphNode operand : operands) {
      exact &=
          operand.kind != Kind.VARIABLE
              || (StatedNumbers.isExact(operand.range.lower())
                  && StatedNumbers.isExact(operand.range.upper()));
    }
    return exact ? RoundedShift.NONE : RoundedShift.of(number);
  }

  public GraphNode operand() {
    return operands.get(0);
  }

  public boolean isBase() {
    return base.id == id;
  }

  boolean isConstant() {
    return kind == Kind.LINEAR && operands.isEmpty();
  }

  /** Returns whether it is scale · operand + constant. */
  public boolean isImage() {
    return kind == Kind.LINEAR && operands.size() == 1;
  }

  /** Returns the node under a change of scale and origin. */
  public GraphNode core() {
    return isImage() ? operand() : this;
  }

  public double scale() {
    return isImage() ? weights.get(0) : 1;
  }

  public double shift() {
    return isImage() ? constant : 0;
  }

  public boolean isNonNegative() {
    return range.lower() >= 0;
  }

  public boolean calls(Class<? extends MathFunction> type) {
    return type.isInstance(function);
  }

  /** Returns whether it is whole wherever its operands are. */
  public boolean keepsWholeNumbers() {
    return kind == Kind.LINEAR
        ? Monomial.isWhole(constant) && weights.stream().allMatch(Monomial::isWhole)
        : kind == Kind.PRODUCT || (exponent() > 0 && Monomial.isWhole(exponent()));
  }

  /** Returns the exponent if it is a fixed power, and else NaN. */
  public double exponent() {
    return function instanceof FixedPower power ? power.exponent() : Double.NaN;
  }

  @Override
  public int compareTo(GraphNode other) {
    return Integer.compare(id, other.id);
  }
}
