package org.cleave.engine.internal.legacy.lift;

import java.util.List;
import org.cleave.model.Interval;
import org.cleave.model.MathFunction;
import org.cleave.model.internal.function.Extremum;
import org.cleave.model.internal.function.FixedPower;
import org.cleave.model.internal.function.UnaryFunction;
import org.jspecify.annotations.Nullable;

/** A subexpression in normal form. {@link Graph} makes one node for equal subexpressions. */
final class Node implements Comparable<Node> {
  /** The operation of a node. */
  enum Kind {
    VARIABLE,
    LINEAR,
    PRODUCT,
    CALL
  }

  /** The position in the graph, after all operands. Variables come first. */
  final int id;

  final Kind kind;
  final List<Node> operands;

  /** The weights of a linear node's operands. */
  final List<Double> weights;

  final double constant;
  final @Nullable MathFunction function;

  /** Encloses the values over the variables' ranges. */
  final Interval range;

  /** The lowest node of which this is a function alone; itself if there is none. */
  final Node base;

  Node(
      int id,
      Kind kind,
      List<Node> operands,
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
    Node common = opaque ? null : commonBase(operands);
    base = common == null ? this : common;
  }

  private static @Nullable Node commonBase(List<Node> operands) {
    Node common = null;
    for (Node operand : operands) {
      if (!operand.isConstant()) {
        if (common != null && !common.equals(operand.base)) {
          return null;
        }
        common = operand.base;
      }
    }
    return common;
  }

  Node operand() {
    return operands.get(0);
  }

  boolean isBase() {
    return base.id == id;
  }

  boolean isConstant() {
    return kind == Kind.LINEAR && operands.isEmpty();
  }

  /** Returns whether it is scale · operand + constant. */
  boolean isImage() {
    return kind == Kind.LINEAR && operands.size() == 1;
  }

  /** Returns the node under a change of scale and origin. */
  Node core() {
    return isImage() ? operand() : this;
  }

  double scale() {
    return isImage() ? weights.get(0) : 1;
  }

  double shift() {
    return isImage() ? constant : 0;
  }

  boolean isNonNegative() {
    return range.lower() >= 0;
  }

  boolean calls(Class<? extends MathFunction> type) {
    return type.isInstance(function);
  }

  /** Returns the exponent if it is a fixed power, and else NaN. */
  double exponent() {
    return function instanceof FixedPower power ? power.exponent() : Double.NaN;
  }

  @Override
  public int compareTo(Node other) {
    return Integer.compare(id, other.id);
  }
}
