package org.cleave.io.internal.mod;

import java.util.ArrayList;
import java.util.List;
import org.cleave.io.internal.common.Refusals;
import org.cleave.io.internal.mod.formula.Cursor;
import org.cleave.io.internal.mod.formula.Formula;
import org.cleave.io.internal.mod.formula.Indexing;
import org.cleave.io.internal.mod.formula.Place;
import org.cleave.io.internal.mod.formula.Scope;
import org.cleave.io.internal.mod.formula.Tuple;
import org.jspecify.annotations.Nullable;

/**
 * One of let, fix, unfix, drop, restore and objective: what changes a model once it is declared.
 */
final class Command {
  static final List<String> VERBS = List.of("let", "fix", "unfix", "drop", "restore", "objective");

  private final String verb;
  private final Model model;
  private final Indexing over;
  private final Place place;
  private final Entity target;
  private final List<Formula> subscripts;
  private final @Nullable Formula value;

  /** Parses the command whose verb has just been passed. */
  Command(String verb, Lexer in, FormulaParser formulas, Model model) {
    this.verb = verb;
    this.model = model;
    boolean isIndexed = in.is("{");
    over = formulas.optionalIndexing();
    place = in.place();
    if (in.kind() != Lexer.Kind.NAME) {
      throw in.expected("a name");
    }
    target = model.entity(in.word(), place);
    in.advance();
    subscripts = in.accept("[") ? formulas.list("]") : List.of();
    if (in.is(".")) {
      throw in.place().fault(Refusals.unsupported("suffixes"));
    }
    boolean assigns = verb.equals("let") || (verb.equals("fix") && in.is(":="));
    boolean meansAll = subscripts.isEmpty() && !isIndexed && !assigns && !verb.equals("objective");
    if (!meansAll) {
      target.requireSubscripts(subscripts.size(), place);
    }
    if (assigns) {
      in.expect(":=");
    }
    value = assigns ? formulas.parse(FormulaParser.SET) : null;
    in.expect(";");
    if (!suitsTarget()) {
      throw place.fault("'" + verb + "' cannot be applied to " + target.name);
    }
  }

  private boolean suitsTarget() {
    return switch (verb) {
      case "let" -> target instanceof ValuedEntity;
      case "fix", "unfix" ->
          target instanceof VariableEntity variable && variable.definition == null;
      case "drop", "restore" -> target instanceof ConstraintEntity;
      default -> target instanceof ObjectiveEntity;
    };
  }

  /** As in AMPL, all the values are computed before any is assigned. */
  void run() {
    List<Tuple> instances = new ArrayList<>();
    List<Object> values = new ArrayList<>();
    boolean whole = subscripts.size() < target.domain.dimension();
    Scope scope = model.newScope();
    for (Cursor cursor = (whole ? target.domain : over).open(scope); cursor.next(); ) {
      Tuple instance = whole ? cursor.member() : Formula.items(subscripts, scope);
      Scope own = target.scopeAt(instance, place);
      instances.add(instance);
      if (value != null && target instanceof ValuedEntity valued) {
        values.add(valued.evaluate(value, scope));
        valued.restrict(instance, values.get(values.size() - 1), own, value.place());
      }
    }
    for (int k = 0; k < instances.size(); k++) {
      if (value != null && target instanceof ValuedEntity valued) {
        valued.assign(instances.get(k), values.get(k), place);
        model.changed(valued);
      }
      mark(instances.get(k));
    }
  }

  private void mark(Tuple instance) {
    switch (verb) {
      case "fix" -> ((VariableEntity) target).fixed.add(instance);
      case "unfix" -> ((VariableEntity) target).fixed.remove(instance);
      case "drop" -> ((ConstraintEntity) target).dropped.add(instance);
      case "restore" -> ((ConstraintEntity) target).dropped.remove(instance);
      case "objective" -> model.chosenGoal = new Model.Goal((ObjectiveEntity) target, instance);
      default -> {}
    }
  }
}
