package org.cleave.model;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.cleave.model.internal.algebra.Expressions;
import org.cleave.model.internal.algebra.Tape;

/**
 * Expressions whose curvature you declare, for your own code or a formula that no rule proves. They
 * state the two problems of Muu and Oettli directly:
 *
 * <pre>{@code
 * Problem p = Problem.minimize(Declared.convexConcave(f, y)).subjectTo(s).build();
 * Problem dc = Problem.minimize(Declared.convex(g).minus(Declared.convex(h))).subjectTo(s).build();
 * }</pre>
 *
 * <p>The function must have a value, and the declared curvature, everywhere within its variables'
 * bounds. The solver trusts that, and ends with an error if it meets a contradiction. Your code
 * must be thread-safe. To declare more, such as a range, implement {@link MathFunction}.
 */
public final class Declared {
  private Declared() {}

  /** Declares a formula convex. */
  public static Expression convex(Expression formula) {
    return convexConcave(formula, List.of());
  }

  /**
   * Returns your own convex function of some variables, whose values it gets in that order.
   *
   * @param name what messages call it
   * @throws IllegalArgumentException if there are no variables
   */
  public static Expression convex(
      String name,
      List<Variable> x,
      ToDoubleFunction<double[]> value,
      UnaryOperator<double[]> subgradient) {
    return convexConcave(name, x, List.of(), value, subgradient);
  }

  /** Declares a formula concave. */
  public static Expression concave(Expression formula) {
    return convexConcave(formula, formula.variables());
  }

  /**
   * Returns your own concave function of some variables, whose values it gets in that order.
   *
   * @param name what messages call it
   * @throws IllegalArgumentException if there are no variables
   */
  public static Expression concave(
      String name,
      List<Variable> y,
      ToDoubleFunction<double[]> value,
      UnaryOperator<double[]> supergradient) {
    return convexConcave(name, List.of(), y, value, supergradient);
  }

  /** Declares a formula concave in the variables y, and convex in its other variables. */
  public static Expression convexConcave(Expression formula, List<Variable> y) {
    List<Variable> x = new ArrayList<>(formula.variables());
    if (x.isEmpty()) {
      return formula;
    }
    Set<Variable> distinct = new LinkedHashSet<>(y);
    x.removeAll(distinct);
    List<Variable> concave = List.copyOf(distinct);
    Tape tape = Tape.of(joined(x, concave), List.of(formula));
    return convexConcave(
        "(" + formula + ")",
        x,
        concave,
        point -> tape.evaluator().at(point).value(0),
        point -> gradient(tape, point));
  }

  /**
   * Returns your own function that is convex in x and concave in y. It gets the values of x and
   * then those of y in one array, and returns its slopes in the same order.
   *
   * @param name what messages call it
   * @throws IllegalArgumentException if there are no variables
   */
  public static Expression convexConcave(
      String name,
      List<Variable> x,
      List<Variable> y,
      ToDoubleFunction<double[]> value,
      UnaryOperator<double[]> subgradient) {
    List<Variable> arguments = joined(x, y);
    return new Code(name, arguments, x.size(), value, subgradient).of(arguments);
  }

  /** A declaration holds within the bounds that it was made for, and would silently keep them. */
  static void requireDeclaredBounds(List<Expression> roots) {
    for (Expression expression : Expressions.postOrder(roots)) {
      if (expression instanceof Call call && call.function() instanceof Code code) {
        for (int k = 0; k < code.variables.size(); k++) {
          Variable declared = code.variables.get(k);
          if (call.operands().get(k) instanceof Variable now
              && (now.lower() < declared.lower() || now.upper() > declared.upper())) {
            throw new IllegalArgumentException(
                code.name + " was declared for narrower bounds of " + now.name());
          }
        }
      }
    }
  }

  private static List<Variable> joined(List<Variable> x, List<Variable> y) {
    List<Variable> both = new ArrayList<>(x);
    both.addAll(y);
    return List.copyOf(both);
  }

  private static double[] gradient(Tape tape, double[] point) {
    double[] slopes = new double[point.length];
    tape.evaluator().at(point).gradient(0, slopes);
    for (int j = 0; j < slopes.length; j++) {
      // The chain rule fails at the tip of a norm. An infinite slope gives no plane, and no fault.
      slopes[j] = Double.isNaN(slopes[j]) ? Double.POSITIVE_INFINITY : slopes[j];
    }
    return slopes;
  }

  /** A function of these variables alone, convex in the first few and concave in the rest. */
  private static final class Code implements MathFunction {
    private final String name;
    private final List<Variable> variables;
    private final int convexCount;
    private final ToDoubleFunction<double[]> value;
    private final UnaryOperator<double[]> subgradient;

    Code(
        String name,
        List<Variable> variables,
        int convexCount,
        ToDoubleFunction<double[]> value,
        UnaryOperator<double[]> subgradient) {
      this.name = Objects.requireNonNull(name);
      this.variables = variables;
      this.convexCount = convexCount;
      this.value = Objects.requireNonNull(value);
      this.subgradient = Objects.requireNonNull(subgradient);
    }

    @Override
    public String name() {
      return name;
    }

    @Override
    public boolean accepts(int argumentCount) {
      return argumentCount == variables.size();
    }

    @Override
    public double value(double[] arguments) {
      return value.applyAsDouble(arguments);
    }

    @Override
    public double[] subgradient(double[] arguments) {
      return subgradient.apply(arguments);
    }

    @Override
    public Curvature curvature(int argument) {
      return argument < convexCount ? Curvature.CONVEX : Curvature.CONCAVE;
    }

    @Override
    public Interval domain(int argument) {
      return Interval.of(variables.get(argument).lower(), variables.get(argument).upper());
    }
  }
}
