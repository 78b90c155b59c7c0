package org.cleave.engine.internal.checkpoint;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.cleave.model.Call;
import org.cleave.model.Constant;
import org.cleave.model.Expression;
import org.cleave.model.MathFunction;
import org.cleave.model.Product;
import org.cleave.model.Quotient;
import org.cleave.model.Sum;
import org.cleave.model.Variable;
import org.cleave.model.internal.algebra.Expressions;
import org.jspecify.annotations.Nullable;

/**
 * Expressions as plain data: a list of operations, each on earlier ones. Variables and functions
 * are known by name, so the expressions can be built again in another process.
 */
public final class Formulas {
  /** Gives the names their meaning. An answer of null leaves out all that depends on it. */
  public interface Names {
    @Nullable Variable variable(String name);

    @Nullable Expression call(String function, List<Expression> arguments);
  }

  /** Marks the name of a function that is not built in, which may equal that of one that is. */
  public static final String CONTRIBUTED = "contributed ";

  private final List<Operation> operations;
  private final int[] roots;

  private Formulas(List<Operation> operations, int[] roots) {
    this.operations = operations;
    this.roots = roots;
  }

  public static Formulas of(List<Expression> expressions) {
    Map<Expression, Integer> positions = new HashMap<>();
    List<Operation> operations = new ArrayList<>();
    for (Expression expression : Expressions.postOrder(expressions)) {
      operations.add(Operation.of(expression, positionsOf(expression.operands(), positions)));
      positions.put(expression, positions.size());
    }
    return new Formulas(operations, positionsOf(expressions, positions));
  }

  private static int[] positionsOf(List<Expression> some, Map<Expression, Integer> positions) {
    return some.stream().mapToInt(one -> Objects.requireNonNull(positions.get(one))).toArray();
  }

  /** Returns the name under which calls of a function are stored. */
  public static String nameOf(MathFunction function) {
    boolean builtIn = function.getClass().getPackageName().startsWith("org.cleave.model.internal.");
    return builtIn ? function.name() : CONTRIBUTED + function.name();
  }

  /** Returns each expression, unless it uses a name that has no meaning. */
  public List<Optional<Expression>> build(Names names) {
    List<Optional<Expression>> built = new ArrayList<>();
    for (Operation operation : operations) {
      List<Expression> operands = new ArrayList<>();
      for (int operand : operation.operands) {
        built.get(operand).ifPresent(operands::add);
      }
      boolean complete = operands.size() == operation.operands.length;
      built.add(Optional.ofNullable(complete ? operation.apply(operands, names) : null));
    }
    return Arrays.stream(roots).mapToObj(built::get).toList();
  }

  public void write(FieldWriter out) throws IOException {
    out.writeInt(operations.size());
    for (Operation operation : operations) {
      out.writeByte(operation.kind);
      out.writeText(operation.name);
      out.writeArray(operation.operands);
      out.writeArray(operation.numbers);
    }
    out.writeArray(roots);
  }

  public static Formulas read(FieldReader in) throws IOException {
    List<Operation> operations = new ArrayList<>();
    for (int left = in.readCount(); left > 0; left--) {
      char kind = (char) in.readUnsignedByte();
      operations.add(new Operation(kind, in.readText(), in.readInts(), in.readDoubles()));
    }
    return new Formulas(operations, in.readInts());
  }

  /** A variable (v), a call (f), a sum (+) with its constant first, or one of *, / and ^. */
  private static final class Operation {
    final char kind;
    final String name;
    final int[] operands;
    final double[] numbers;

    Operation(char kind, String name, int[] operands, double... numbers) {
      this.kind = kind;
      this.name = name;
      this.operands = operands;
      this.numbers = numbers;
    }

    static Operation of(Expression expression, int[] operands) {
      if (expression instanceof Variable variable) {
        return new Operation('v', variable.name(), operands);
      } else if (expression instanceof Call call) {
        return new Operation('f', nameOf(call.function()), operands);
      } else if (expression instanceof Constant constant) {
        return new Operation('+', "", operands, constant.value());
      } else if (expression instanceof Sum sum) {
        double[] numbers = new double[1 + operands.length];
        Arrays.setAll(numbers, i -> i == 0 ? sum.constant() : sum.coefficient(i - 1));
        return new Operation('+', "", operands, numbers);
      }
      char kind = expression instanceof Product ? '*' : expression instanceof Quotient ? '/' : '^';
      return new Operation(kind, "", operands);
    }

    @Nullable Expression apply(List<Expression> on, Names names) {
      return switch (kind) {
        case 'v' -> names.variable(name);
        case 'f' -> names.call(name, on);
        case '+' -> sum(on);
        case '*' -> on.get(0).times(on.get(1));
        case '/' -> on.get(0).dividedBy(on.get(1));
        case '^' -> on.get(0).pow(on.get(1));
        default -> null;
      };
    }

    private Expression sum(List<Expression> terms) {
      Sum.Builder sum = Sum.builder().add(numbers[0]);
      for (int i = 0; i < terms.size(); i++) {
        sum.add(numbers[i + 1], terms.get(i));
      }
      return sum.build();
    }
  }
}
