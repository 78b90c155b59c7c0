package org.cleave.io.internal.mod;

import java.util.ArrayList;
import java.util.List;
import org.cleave.io.internal.mod.formula.Formula;
import org.cleave.io.internal.mod.formula.Literal;
import org.cleave.io.internal.mod.formula.Place;
import org.cleave.io.internal.mod.formula.Scope;
import org.cleave.io.internal.mod.formula.Tuple;
import org.jspecify.annotations.Nullable;

/**
 * One of let, fix, unfix, drop, restore and objective: what changes a model once it is declared.
 */
final class Command implements Script.Step {
  static final List<String> VERBS = List.of("let", "fix", "unfix", "drop", "restore", "objective");

  private final String verb;
  private final Model model;
  private final Mention mention;
  private final Entity target;
  private final @Nullable String suffix;
  private final @Nullable Formula value;

  /** Parses the command whose verb has just been passed. */
  Command(String verb, Lexer in, FormulaParser formulas, Model model) {
    this.verb = verb;
    this.model = model;
    mention = Mention.parse(in, formulas, model);
    target = mention.entity();
    suffix =
        verb.equals("let") && in.accept(".") ? Suffixes.assignable(in, model, target.name) : null;
    boolean assigns = verb.equals("let") || (verb.equals("fix") && in.is(":="));
    if (assigns || verb.equals("objective")) {
      mention.requireSubscripts();
    }
    if (assigns) {
      in.expect(":=");
    }
    value = assigns ? formulas.parse(FormulaParser.SET) : null;
    in.expect(";");
    if (!suitsTarget()) {
      throw mention.place().fault("'" + verb + "' cannot be applied to " + target.name);
    }
  }

  /** A constraint's value is a starting dual value, which is of no use here. */
  private boolean suitsTarget() {
    return switch (verb) {
      case "let" ->
          suffix == null
              ? target instanceof ValuedEntity || target instanceof ConstraintEntity
              : target instanceof VariableEntity || target instanceof RowEntity;
      case "fix", "unfix" ->
          target instanceof VariableEntity variable && variable.definition == null;
      case "drop", "restore" -> target instanceof RowEntity;
      default -> target instanceof ObjectiveEntity;
    };
  }

  /** As in AMPL, all the values are computed before any is assigned. */
  @Override
  public void run(Scope scope) {
    Place place = mention.place();
    List<Tuple> instances = new ArrayList<>();
    List<Object> values = new ArrayList<>();
    mention.forEach(
        scope,
        instance -> {
          Scope own = target.scopeAt(instance, place);
          instances.add(instance);
          if (value != null && suffix != null) {
            values.add(value.item(scope));
          } else if (value != null && target instanceof ValuedEntity valued) {
            values.add(newValue(valued, value, instance, scope, own));
          }
        });
    for (int k = 0; k < instances.size(); k++) {
      if (suffix != null && target instanceof VariableEntity variable) {
        variable.assignSuffix(suffix, instances.get(k), new Literal(place, values.get(k)));
        model.changed(variable);
      } else if (value != null && target instanceof ValuedEntity valued) {
        valued.given.assign(instances.get(k), values.get(k), place);
        model.changed(valued);
      }
      mark(instances.get(k));
    }
  }

  private static Object newValue(
      ValuedEntity entity, Formula formula, Tuple instance, Scope scope, Scope own) {
    try {
      Object value = entity.evaluate(formula, scope);
      entity.restrict(instance, value, own, formula.place());
      return value;
    } catch (NoValue none) {
      if (entity instanceof ParameterEntity) {
        return none;
      }
      throw none;
    }
  }

  private void mark(Tuple instance) {
    switch (verb) {
      case "fix", "drop" -> model.selection.set(target, instance, false);
      case "unfix", "restore" -> model.selection.set(target, instance, true);
      case "objective" -> model.selection.choose((ObjectiveEntity) target, instance);
      default -> {}
    }
  }
}
