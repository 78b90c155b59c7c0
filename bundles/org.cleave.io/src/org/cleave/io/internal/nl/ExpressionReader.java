package org.cleave.io.internal.nl;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.cleave.io.internal.common.Reading;
import org.cleave.io.internal.common.Refusals;
import org.cleave.io.internal.common.Source;
import org.cleave.model.Constant;
import org.cleave.model.Expression;
import org.cleave.model.MathFunction;
import org.cleave.model.Sum;
import org.jspecify.annotations.Nullable;

/**
 * Reads the expressions of an .nl file, which are in prefix order. It keeps its own stack, so their
 * depth has no limit, and it gathers a chain of additions into one sum.
 */
final class ExpressionReader {
  private static final int IMPORTED = -1;

  private final NlInput in;
  private final Reading reading;
  private final @Nullable Expression[] variables;
  private final @Nullable MathFunction[] imported;

  /** The arrays, of plain then defined variables and of functions, may be filled in later. */
  ExpressionReader(
      NlInput in,
      Reading reading,
      @Nullable Expression[] variables,
      @Nullable MathFunction[] imported) {
    this.in = in;
    this.reading = reading;
    this.variables = variables;
    this.imported = imported;
  }

  /** Passes over an expression, and returns how often it names a variable. */
  int skip() {
    int mentions = 0;
    for (long missing = 1; missing > 0; missing--) {
      reading.tick();
      char key = in.key();
      if (key == 'o' || key == 'f') {
        missing += operation(key).arity;
      } else if (key == 'v') {
        in.integer();
        mentions++;
      } else {
        number(key);
      }
    }
    return mentions;
  }

  /** Reads an expression; throws IllegalArgumentException if constants in it have no value. */
  Expression read() {
    Deque<Operation> open = new ArrayDeque<>();
    while (true) {
      reading.tick();
      char key = in.key();
      if (key == 'o' || key == 'f') {
        Operation operation = operation(key);
        operation.startUnder(open.peek());
        open.push(operation);
        continue;
      }
      Expression value = key == 'v' ? variable(in.integer()) : Constant.of(number(key));
      while (!open.isEmpty() && open.element().take(value)) {
        value = open.pop().result(reading);
      }
      if (open.isEmpty()) {
        return value;
      }
    }
  }

  Expression variable(int index) {
    Expression variable = index >= 0 && index < variables.length ? variables[index] : null;
    if (variable == null) {
      throw in.fault("there is no variable " + index + " at this point");
    }
    return variable;
  }

  private double number(char key) {
    return switch (key) {
      case 'n' -> in.real();
      case 's' -> in.shortInteger();
      case 'l' -> in.integer();
      case 'h' -> throw in.fault(Refusals.unsupported("strings as arguments"));
      default -> throw in.fault("expected an expression but found " + Source.quote("" + key));
    };
  }

  private Operation operation(char key) {
    if (key == 'f') {
      MathFunction function = imported[in.index(imported.length, "function")];
      if (function == null) {
        throw in.fault("this function has no F segment before it");
      }
      return new Operation(IMPORTED, operandCount(), function);
    }
    int code = in.integer();
    String name = Opcodes.functionName(code);
    int arity = Opcodes.arity(code);
    if (Opcodes.takesList(code)) {
      in.record();
      arity = operandCount() * (code == Opcodes.PIECEWISE ? 2 : 1);
    } else if (arity == 0) {
      throw in.fault("the operator o" + code + " is not supported");
    }
    return new Operation(code, arity, name == null ? null : reading.functions().get(name));
  }

  private int operandCount() {
    int count = in.count();
    if (count == 0) {
      throw in.fault("an operator needs at least one operand");
    }
    return count;
  }

  /** An operator that waits for its operands. */
  private static final class Operation {
    private final int code;
    private final int arity;
    private final @Nullable MathFunction function;
    private final List<Expression> operands = new ArrayList<>(2);
    private Sum.@Nullable Builder sum;
    private boolean addsToParent;
    private double sign = 1;
    private int taken;

    Operation(int code, int arity, @Nullable MathFunction function) {
      this.code = code;
      this.arity = arity;
      this.function = function;
    }

    void startUnder(@Nullable Operation parent) {
      if (code != Opcodes.PLUS
          && code != Opcodes.MINUS
          && code != Opcodes.NEGATE
          && code != Opcodes.SUM) {
        return;
      }
      if (parent != null && parent.sum != null) {
        sum = parent.sum;
        sign = parent.signOfNext();
        addsToParent = true;
      } else {
        sum = Sum.builder();
      }
    }

    private double signOfNext() {
      return code == Opcodes.NEGATE || (code == Opcodes.MINUS && taken == 1) ? -sign : sign;
    }

    /** Takes the next operand, and returns whether that was the last. */
    boolean take(Expression operand) {
      if (sum != null) {
        sum.add(signOfNext(), operand);
      } else {
        operands.add(operand);
      }
      return ++taken == arity;
    }

    Expression result(Reading reading) {
      if (sum != null) {
        return addsToParent ? Constant.of(0) : sum.build();
      }
      return function != null ? function.of(operands) : Operators.apply(code, operands, reading);
    }
  }
}
