package org.cleave.engine.internal.checkpoint;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cleave.engine.Catalog;
import org.cleave.model.Call;
import org.cleave.model.Expression;
import org.cleave.model.MathFunction;
import org.cleave.model.Problem;
import org.cleave.model.Variable;
import org.cleave.model.internal.algebra.Expressions;
import org.jspecify.annotations.Nullable;

/** The variables and functions of a problem by name, and the built-in functions of a catalog. */
public final class ProblemNames implements Formulas.Names {
  private final Map<String, Variable> variables = new HashMap<>();
  private final Map<String, MathFunction> functions = new HashMap<>();

  /** Two lambdas may share a name, which then means neither. */
  private final Set<String> ambiguous = new HashSet<>();

  public ProblemNames(Problem problem, Catalog catalog) {
    problem.variables().forEach(variable -> variables.put(variable.name(), variable));
    for (Expression expression : Expressions.postOrder(problem.expressions())) {
      if (expression instanceof Call call) {
        String name = Formulas.nameOf(call.function());
        MathFunction other = functions.put(name, call.function());
        if (other != null
            && !other.equals(call.function())
            && name.startsWith(Formulas.CONTRIBUTED)) {
          ambiguous.add(name);
        }
      }
    }
    for (MathFunction function : catalog.mathFunctions()) {
      functions.putIfAbsent(Formulas.nameOf(function), function);
    }
  }

  @Override
  public @Nullable Variable variable(String name) {
    return variables.get(name);
  }

  @Override
  public @Nullable Expression call(String name, List<Expression> arguments) {
    MathFunction function = functions.get(name);
    return function == null || ambiguous.contains(name) ? null : function.of(arguments);
  }
}
