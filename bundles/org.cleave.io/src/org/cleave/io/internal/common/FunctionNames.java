package org.cleave.io.internal.common;

import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.cleave.model.Call;
import org.cleave.model.Expression;
import org.cleave.model.MathFunction;
import org.cleave.model.Problem;
import org.cleave.model.internal.algebra.Expressions;
import org.cleave.model.internal.function.BuiltIns;
import org.jspecify.annotations.Nullable;

/** Names the functions that a problem calls, so that no reader takes one for another. */
public final class FunctionNames {
  private final Map<Object, String> names = new LinkedHashMap<>();
  private @Nullable String firstChange;

  /**
   * A built-in function keeps its name.
   *
   * @param isReserved whether a name means a function of the format's own
   */
  public FunctionNames(
      Problem problem, UnaryOperator<String> legalize, Predicate<String> isReserved) {
    Set<String> taken = new HashSet<>();
    List<MathFunction> contributed = new ArrayList<>();
    for (Expression expression : Expressions.postOrder(problem.expressions())) {
      if (expression instanceof Call call && BuiltIns.include(call.function())) {
        taken.add(call.function().name());
      } else if (expression instanceof Call call) {
        contributed.add(call.function());
      }
    }
    List<MathFunction> unfit = new ArrayList<>();
    for (MathFunction function : contributed) {
      String name = function.name();
      if (legalize.apply(name).equals(name) && !isReserved.test(name) && taken.add(name)) {
        names.put(identity(function), name);
      } else {
        unfit.add(function);
      }
    }
    for (MathFunction function : unfit) {
      names.computeIfAbsent(
          identity(function), key -> fresh(function.name(), legalize, isReserved, taken));
    }
  }

  private String fresh(
      String wanted,
      UnaryOperator<String> legalize,
      Predicate<String> isReserved,
      Set<String> taken) {
    String stem = legalize.apply(wanted);
    String name = stem;
    for (int number = 2; isReserved.test(name) || !taken.add(name); number++) {
      name = stem + "_" + number;
    }
    if (firstChange == null) {
      firstChange = "a function " + Source.quote(wanted) + " is written as " + Source.quote(name);
    }
    return name;
  }

  /** All objects of a class without fields are the same function. */
  private static Object identity(MathFunction function) {
    for (Class<?> type = function.getClass(); type != null; type = type.getSuperclass()) {
      if (Arrays.stream(type.getDeclaredFields())
          .anyMatch(field -> !Modifier.isStatic(field.getModifiers()))) {
        return function;
      }
    }
    return function.getClass();
  }

  public String of(MathFunction function) {
    return BuiltIns.include(function)
        ? function.name()
        : Objects.requireNonNull(names.get(identity(function)));
  }

  /** Describes the first name that had to change, if any did. */
  public Optional<String> firstChange() {
    return Optional.ofNullable(firstChange);
  }
}
