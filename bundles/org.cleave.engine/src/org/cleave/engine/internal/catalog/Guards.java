package org.cleave.engine.internal.catalog;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.cleave.engine.Catalog;
import org.cleave.engine.Contribution;
import org.cleave.engine.ContributorException;
import org.cleave.model.Call;
import org.cleave.model.Constraint;
import org.cleave.model.Expression;
import org.cleave.model.MathFunction;
import org.cleave.model.Problem;
import org.cleave.model.internal.algebra.Expressions;
import org.cleave.model.internal.function.BuiltIns;

/** Puts a guard around each function of a problem that is not built in, for one solve. */
public final class Guards {
  private final Catalog catalog;
  private final Consumer<ContributorException> onFault;
  private final IdentityHashMap<MathFunction, GuardedFunction> guards = new IdentityHashMap<>();

  public Guards(Catalog catalog, Consumer<ContributorException> onFault) {
    this.catalog = catalog;
    this.onFault = onFault;
  }

  /** Returns the same problem in the same variables, calling guarded functions. */
  public Problem around(Problem problem) {
    Map<Expression, Expression> images = new HashMap<>();
    for (Expression expression : Expressions.withoutVariables(problem.expressions())) {
      if (expression instanceof Call call && !BuiltIns.include(call.function())) {
        images.put(call, guardOf(call.function()).of(operandsOf(call, images)));
      } else if (!images.isEmpty()) {
        List<Expression> operands = operandsOf(expression, images);
        if (!operands.equals(expression.operands())) {
          images.put(expression, Expressions.withOperands(expression, operands));
        }
      }
    }
    return images.isEmpty() ? problem : rebuilt(problem, images);
  }

  /** Returns whether a function is one of a catalog's, with or without its guard. */
  public static boolean isListed(MathFunction function, Catalog catalog) {
    for (MathFunction listed : catalog.mathFunctions()) {
      if (listed.equals(function)
          || (listed instanceof GuardedFunction guard && guard.unguarded().equals(function))) {
        return true;
      }
    }
    return false;
  }

  /** Returns where the guarded functions came from. */
  public List<Contribution<MathFunction>> origins() {
    List<Contribution<MathFunction>> origins = new ArrayList<>();
    for (GuardedFunction guard : guards.values()) {
      origins.add(guard.origin());
    }
    return origins;
  }

  private GuardedFunction guardOf(MathFunction function) {
    return guards.computeIfAbsent(function, key -> sharedGuardOf(key).reportingTo(onFault));
  }

  private GuardedFunction sharedGuardOf(MathFunction function) {
    if (function instanceof GuardedFunction guard) {
      return guard;
    }
    for (MathFunction listed : catalog.mathFunctions()) {
      if (listed instanceof GuardedFunction guard && guard.unguarded() == function) {
        return guard;
      }
    }
    return (GuardedFunction) Entry.of(function, 0, null).get();
  }

  private static List<Expression> operandsOf(
      Expression expression, Map<Expression, Expression> images) {
    List<Expression> operands = new ArrayList<>(expression.operands());
    operands.replaceAll(operand -> images.getOrDefault(operand, operand));
    return operands;
  }

  private static Problem rebuilt(Problem problem, Map<Expression, Expression> images) {
    Expression objective = images.getOrDefault(problem.objective(), problem.objective());
    Problem.Builder builder = Problem.builder(problem.sense(), objective);
    builder.variables(problem.variables());
    for (Constraint row : problem.constraints()) {
      Expression body = images.getOrDefault(row.body(), row.body());
      builder.subjectTo(body.between(row.lower(), row.upper()).named(row.name()));
    }
    problem.start().forEach(builder::startAt);
    problem.priorities().forEach(builder::priority);
    return builder.build();
  }
}
