package org.cleave.io.internal.mod;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.cleave.io.internal.common.Refusals;
import org.cleave.io.internal.common.Source;
import org.cleave.io.internal.mod.formula.DataFunction;
import org.cleave.io.internal.mod.formula.Dummy;
import org.cleave.io.internal.mod.formula.Each;
import org.cleave.io.internal.mod.formula.Formula;
import org.cleave.io.internal.mod.formula.FunctionCall;
import org.cleave.io.internal.mod.formula.ListOperation;
import org.cleave.io.internal.mod.formula.Place;
import org.cleave.io.internal.mod.formula.Reference;
import org.cleave.model.MathFunction;
import org.cleave.model.internal.function.Extremum;

/** Parses what starts with a name: a dummy, a subscripted entity or a call. */
final class NameParser {
  private final Lexer in;
  private final FormulaParser formulas;
  private final ListParser lists;
  private final Dummies dummies;
  private final Model model;
  private Map<String, Supplier<Reference.Target>> placeholders = Map.of();

  NameParser(Lexer in, FormulaParser formulas, ListParser lists, Dummies dummies, Model model) {
    this.in = in;
    this.formulas = formulas;
    this.lists = lists;
    this.dummies = dummies;
    this.model = model;
  }

  void offer(Map<String, Supplier<Reference.Target>> offered) {
    placeholders = offered;
  }

  /** Goes on from a name that has just been passed. */
  Formula after(String name, Place token) {
    if (name.equals("card") && in.is("{")) {
      List<Formula> set = List.of(formulas.parse(FormulaParser.POWER + 1));
      return new DataFunction(in.since(token.start()), name, set);
    } else if (in.accept("(")) {
      return call(name, token);
    }
    Dummies.Binding dummy = dummies.find(name);
    if (dummy != null) {
      dummy.used = true;
      return new Dummy(token, dummy.slot);
    }
    if (!model.declares(name)) {
      Supplier<Reference.Target> placeholder = placeholders.get(name);
      if (placeholder != null) {
        return new Reference(token, placeholder.get(), List.of());
      } else if (model.solves.builtIn(name) != null) {
        return new Reference(
            token, (none, use) -> Objects.requireNonNull(model.solves.builtIn(name)), List.of());
      }
      Unsupported.refuseOperator(name, token);
    }
    Entity entity = model.entity(name, token);
    List<Formula> subscripts = in.accept("[") ? formulas.list("]") : List.of();
    entity.requireSubscripts(subscripts.size(), token);
    Reference.Target target = Suffixes.after(entity, in);
    return new Reference(in.since(token.start()), target, subscripts);
  }

  private Formula call(String name, Place token) {
    if (DataFunction.NAMES.contains(name)) {
      return dataCall(name, token);
    }
    Map<String, MathFunction> functions = model.evaluation().reading().functions();
    MathFunction function = model.evaluation().reading().function(name);
    if (function instanceof Extremum) {
      List<Each> list = lists.list(FormulaParser.LOGICAL, ")");
      return new ListOperation(in.since(token.start()), name, list);
    } else if (function != null) {
      List<Formula> arguments = formulas.list(")");
      return new FunctionCall(in.since(token.start()), function, arguments);
    }
    if (name.equals("sprintf")) {
      List<Each> list = lists.list(FormulaParser.LOGICAL, ")");
      return new ListOperation(in.since(token.start()), name, list);
    } else if (model.declares(name) || dummies.find(name) != null) {
      throw token.fault(
          "'" + name + "' is no function; write * for a product, or [ ] for subscripts");
    }
    Unsupported.refuseOperator(name, token);
    String suggestion = Spelling.suggestion(name, new TreeSet<>(functions.keySet()));
    throw token.fault(
        suggestion.isEmpty()
            ? Refusals.unknownFunction(name)
            : "there is no function " + Source.quote(name) + suggestion);
  }

  /** In next(t) and its like, the set is the one that t runs through. */
  private Formula dataCall(String name, Place token) {
    List<Formula> arguments = formulas.list(")");
    String function = name;
    if (DataFunction.locatesMember(name)) {
      Dummies.Binding dummy = dummies.find(arguments.get(0).place().text());
      if (arguments.size() == 1 && dummy != null) {
        arguments.add(dummy.set);
      }
      if (arguments.size() > 1
          && isCircular(arguments.get(1))
          && (name.equals("next") || name.equals("prev"))) {
        function = name + "w";
      }
    }
    return new DataFunction(in.since(token.start()), function, arguments);
  }

  private static boolean isCircular(Formula set) {
    return set instanceof Reference named
        && named.target() instanceof SetEntity entity
        && entity.circular;
  }
}
