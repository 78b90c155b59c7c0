package org.cleave.model.internal.algebra;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.cleave.model.Call;
import org.cleave.model.Constant;
import org.cleave.model.Expression;
import org.cleave.model.MathFunction;
import org.cleave.model.Power;
import org.cleave.model.Problem;
import org.cleave.model.Product;
import org.cleave.model.Quotient;
import org.cleave.model.Sum;
import org.cleave.model.Variable;
import org.cleave.model.internal.function.UnaryFunction;
import org.cleave.model.internal.logic.LogicFunction;

/**
 * Expressions laid out as flat steps, for values and for gradients by reverse accumulation. The
 * first steps are the variables, and each later step uses earlier ones only. A tape is immutable;
 * each thread takes an {@link Evaluator} of its own.
 */
public final class Tape {
  /** The share of a step's size that its rounding can move a plane, by value and by slope. */
  private static final double TANGENT_ERROR = 0x1p-50;

  private final int variableCount;
  private final Expression[] steps;
  private final int[][] operands;
  private final int[] outputs;
  private final int size;

  private Tape(List<Variable> variables, List<? extends Expression> roots) {
    List<Expression> all = new ArrayList<>(variables);
    all.addAll(Expressions.withoutVariables(roots));
    variableCount = variables.size();
    steps = all.toArray(new Expression[0]);
    operands = new int[steps.length][];
    Map<Expression, Integer> positions = new HashMap<>(2 * steps.length);
    int entries = 0;
    for (int s = 0; s < steps.length; s++) {

      positions.put(steps[s], s);
      operands[s] = positionsOf(steps[s].operands(), positions);
      entries += 1 + operands[s].length;
    }
    outputs = positionsOf(roots, positions);
    size = entries;
  }

  /** Lays out expressions as functions of these variables. */
  public static Tape of(List<Variable> variables, List<? extends Expression> outputs) {
    return new Tape(variables, outputs);
  }

  /** Lays out a problem: output 0 is the objective, and output i + 1 is constraint i. */
  public static Tape of(Problem problem) {
    return new Tape(problem.variables(), problem.expressions());
  }

  /** Returns the number of its steps and their operands, which an evaluation costs. */
  public int size() {
    return size;
  }

  public Evaluator evaluator() {
    return new Evaluator();
  }

  public Derivatives derivatives() {
    return new Derivatives(this, steps, operands, outputs, variableCount);
  }

  /** Evaluates a point free of the rounding errors that an {@link Evaluator} makes. */
  public PreciseValues preciselyAt(double[] point) {
    return new PreciseValues(
        steps,
        operands,
        outputs,
        Arrays.copyOf(point, variableCount),
        PreciseValues.Arguments.EXACT);
  }

  private static int[] positionsOf(
      List<? extends Expression> expressions, Map<Expression, Integer> positions) {
    int[] result = new int[expressions.size()];
    for (int i = 0; i < result.length; i++) {
      Integer position = positions.get(expressions.get(i));
      if (position == null && expressions.get(i) instanceof Variable stray) {
        throw new IllegalArgumentException(stray.name() + " is not a variable of this problem");
      }
      result[i] = Objects.requireNonNull(position);
    }
    return result;
  }

  /** The values of all steps at one point. */
  public final class Evaluator {
    private final double[] values = new double[steps.length];
    private final double[] adjoints = new double[steps.length];
    private final Overflows overflows = new Overflows();

    private Evaluator() {}

    /**
     * Moves to a point. A step that is undefined makes all that use it NaN; see {@link Overflows}.
     */
    public Evaluator at(double[] point) {
      System.arraycopy(point, 0, values, 0, variableCount);
      overflows.clear();
      for (int s = variableCount; s < steps.length; s++) {
        double value = compute(steps[s], operands[s]);
        values[s] = Double.isFinite(value) ? value : recovered(s, value);
      }
      return this;
    }

    private double recovered(int s, double computed) {
      return Double.isNaN(computed) && overflows.isEmpty()
          ? computed
          : overflows.recover(s, steps[s], operands[s], operand -> values[operand]);
    }

    public double value(int output) {
      return values[outputs[output]];
    }

    /**
     * Evaluates the current point again without rounding errors, but for those that {@link
     * NearbyArguments} excuses.
     */
    public PreciseValues precisely() {
      double[] point = Arrays.copyOf(values, variableCount);
      double[] nudged = evaluator().at(NearbyArguments.nudged(point)).values;
      return new PreciseValues(
          steps, operands, outputs, point, new NearbyArguments(values, nudged));
    }

    /** Writes an output's (sub)gradient at the current point. */
    public void gradient(int output, double[] gradient) {
      int last = outputs[output];
      Arrays.fill(adjoints, 0, Math.max(last + 1, variableCount), 0);
      adjoints[last] = 1;
      accumulate(last, gradient);
    }

    /**
     * Writes an output's gradient, and returns its value less what rounding may have added to the
     * tangent plane. That is each step's error times its adjoint, so terms that cancel count in
     * full.
     */
    public double loweredTangent(int output, double[] gradient) {
      gradient(output, gradient);
      double noise = 0;
      for (int s = variableCount; s <= outputs[output]; s++) {
        double size = adjoints[s] == 0 ? 0 : roundedSize(s);
        noise += size == 0 ? 0 : Math.abs(adjoints[s]) * size;
      }
      return Double.isFinite(noise) ? value(output) - TANGENT_ERROR * noise : value(output);
    }

    /** Returns how far the rounding of the model's numbers may move the last gradient's output. */
    double dataError() {
      double total = 0;
      for (int s = variableCount; s < steps.length; s++) {
        if (steps[s] instanceof Sum sum && Double.isFinite(adjoints[s])) {
          double size = StatedNumbers.enclose(sum.constant()).width();
          for (int i = 0; i < operands[s].length; i++) {
            double weight = sum.coefficient(i);
            size += StatedNumbers.enclose(weight).width() * Math.abs(values[operands[s][i]]);
          }
          total += Math.abs(adjoints[s]) * size;
        } else if (steps[s] instanceof Constant) {
          total += finiteSize(adjoints[s] * StatedNumbers.enclose(values[s]).width());
        } else if (steps[s] instanceof Power power
            && power.exponent() instanceof Constant exponent) {
          double slope = values[s] * Math.log(values[operands[s][0]]);
          total +=
              finiteSize(adjoints[s] * slope * StatedNumbers.enclose(exponent.value()).width());
        }
      }
      return total;
    }

    private static double finiteSize(double value) {
      return Double.isFinite(value) ? Math.abs(value) : 0;
    }

    /** A fractional exponent is itself rounded, which the logarithm of the power magnifies. */
    private double roundedSize(int s) {
      double size = Math.abs(values[s]);
      if (steps[s] instanceof Sum sum) {
        for (int i = 0; i < operands[s].length; i++) {
          size += Math.abs(sum.coefficient(i) * values[operands[s][i]]);
        }
      } else if (steps[s] instanceof Power && values[operands[s][1]] % 1 != 0) {
        size *= 1 + Math.abs(Math.getExponent(size));
      }
      return steps[s] instanceof Constant ? 0 : size;
    }

    /** Writes the (sub)gradient of a weighted sum of the outputs at the current point. */
    public void gradient(double[] weights, double[] gradient) {
      Arrays.fill(adjoints, 0);
      for (int i = 0; i < outputs.length; i++) {
        adjoints[outputs[i]] += weights[i];
      }
      accumulate(steps.length - 1, gradient);
    }

    /** Returns the steps' values themselves, for {@link Derivatives} to work on. */
    double[] stepValues() {
      return values;
    }

    double computeStep(int s) {
      return compute(steps[s], operands[s]);
    }

    /** Writes a step's slope in each operand. One that is used twice has it all the first time. */
    void partials(int s, double value, double[] partials) {
      int[] in = operands[s];
      passBack(steps[s], in, value, 1);
      for (int i = 0; i < in.length; i++) {
        partials[i] = adjoints[in[i]];
        adjoints[in[i]] = 0;
      }
    }

    private void accumulate(int last, double[] gradient) {
      for (int s = last; s >= variableCount; s--) {
        if (adjoints[s] != 0 && !overflows.isRecovered(s)) {
          passBack(steps[s], operands[s], values[s], adjoints[s]);
        }
      }
      System.arraycopy(adjoints, 0, gradient, 0, variableCount);
    }

    private double compute(Expression step, int[] in) {
      if (step instanceof Sum sum) {
        double value = sum.constant();
        for (int i = 0; i < in.length; i++) {
          value += sum.coefficient(i) * values[in[i]];
        }
        return value;
      } else if (step instanceof Product) {
        return values[in[0]] * values[in[1]];
      } else if (step instanceof Quotient) {
        return values[in[0]] / values[in[1]];
      } else if (step instanceof Power power) {
        boolean defined = values[in[0]] >= 0 || power.exponent() instanceof Constant;
        return defined ? Math.pow(values[in[0]], values[in[1]]) : Double.NaN;
      } else if (step instanceof Call call) {
        return computeCall(call.function(), in);
      }
      return ((Constant) step).value();
    }

    private double computeCall(MathFunction function, int[] in) {
      if (function instanceof UnaryFunction unary) {
        return unary.value(values[in[0]]);
      } else if (function instanceof LogicFunction) {
        return function.value(arguments(in));
      }
      for (int i = 0; i < in.length; i++) {
        if (!function.domain(i).contains(values[in[i]])) {
          return Double.NaN;
        }
      }
      return function.value(arguments(in));
    }

    private void passBack(Expression step, int[] in, double value, double adjoint) {
      if (step instanceof Sum sum) {
        for (int i = 0; i < in.length; i++) {
          adjoints[in[i]] += adjoint * sum.coefficient(i);
        }
      } else if (step instanceof Product) {
        adjoints[in[0]] += adjoint * values[in[1]];
        adjoints[in[1]] += adjoint * values[in[0]];
      } else if (step instanceof Quotient) {
        adjoints[in[0]] += adjoint / values[in[1]];
        adjoints[in[1]] -= adjoint * value / values[in[1]];
      } else if (step instanceof Power power) {
        double base = values[in[0]];
        double exponent = values[in[1]];
        adjoints[in[0]] +=
            adjoint * exponent * (exponent == 2 ? base : Math.pow(base, exponent - 1));
        if (!(power.exponent() instanceof Constant) && value != 0) {
          adjoints[in[1]] += adjoint * value * Math.log(base);
        }
      } else if (step instanceof Call call) {
        passBackCall(call.function(), in, value, adjoint);
      }
    }

    private void passBackCall(MathFunction function, int[] in, double value, double adjoint) {
      if (function instanceof UnaryFunction unary) {
        adjoints[in[0]] += adjoint * unary.derivative(values[in[0]]);
        return;
      }
      double[] slopes = Double.isNaN(value) ? null : function.subgradient(arguments(in));
      for (int i = 0; i < in.length; i++) {
        adjoints[in[i]] += slopes == null ? Double.NaN : adjoint * slopes[i];
      }
    }

    private double[] arguments(int[] in) {
      double[] arguments = new double[in.length];
      for (int i = 0; i < in.length; i++) {
        arguments[i] = values[in[i]];
      }
      return arguments;
    }
  }
}
