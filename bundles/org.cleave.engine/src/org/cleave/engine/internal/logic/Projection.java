package org.cleave.engine.internal.logic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.cleave.model.Expression;
import org.cleave.model.Variable;
import org.cleave.model.internal.algebra.Tape;
import org.cleave.model.internal.logic.BinaryTest;

/** Finds the values of the new variables at a point in the user's, step by step. */
final class Projection {
  /** What the steps read and write. */
  final class Values {
    private final Tape.Evaluator evaluator;
    private final double[] point;

    private Values(Tape.Evaluator evaluator, double[] point) {
      this.evaluator = evaluator;
      this.point = point;
    }

    /** Returns the value of a variable that is known by now, or of a watched expression. */
    double of(Expression expression) {
      return expression instanceof Variable variable
          ? point[Objects.requireNonNull(positions.get(variable))]
          : evaluator.value(Objects.requireNonNull(outputs.get(expression)));
    }

    boolean isOn(Guard guard) {
      BinaryTest test = guard.test();
      return test == null || of(test.variable()) == (test.one() ? 1 : 0);
    }

    /** What has no value belongs to an infeasible point, for which any number will do. */
    void set(Variable variable, double value) {
      point[Objects.requireNonNull(positions.get(variable))] = Double.isNaN(value) ? 0 : value;
    }
  }

  private final List<Variable> originals;
  private final Map<Variable, Integer> positions = new HashMap<>();
  private final Map<Expression, Integer> outputs = new HashMap<>();
  private final List<Expression> watched = new ArrayList<>();
  private final List<Consumer<Values>> steps = new ArrayList<>();

  Projection(List<Variable> originals) {
    this.originals = originals;
    originals.forEach(this::declare);
  }

  void declare(Variable variable) {
    positions.put(variable, positions.size());
  }

  /** Lets steps ask for the value of an expression in the user's variables. */
  void watch(Expression expression) {
    if (outputs.putIfAbsent(expression, watched.size()) == null) {
      watched.add(expression);
    }
  }

  void add(Consumer<Values> step) {
    steps.add(step);
  }

  /** Returns the finished map, which any thread may call. */
  UnaryOperator<double[]> finish() {
    Tape tape = Tape.of(originals, watched);
    return original -> {
      Values values =
          new Values(tape.evaluator().at(original), Arrays.copyOf(original, positions.size()));
      steps.forEach(step -> step.accept(values));
      return values.point;
    };
  }
}
