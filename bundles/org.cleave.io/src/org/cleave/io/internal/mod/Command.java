package org.cleave.io.internal.mod;

import java.util.ArrayList;
import java.util.List;
import org.cleave.io.internal.mod.formula.Cursor;
import org.cleave.io.internal.mod.formula.Formula;
import org.cleave.io.internal.mod.formula.Indexing;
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
  private final Indexing over;
  private final Place place;
  private final Entity target;
  private final List<Formula> subscripts;
  private final @Nullable String suffix;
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
    suffix = verb.equals("let") && in.accept(".") ? suffix(in, model, target.name) : null;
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

  /** Passes the name of a suffix that may be given a value. */
  static String suffix(Lexer in, Model model, String owner) {
    String suffix = in.word();
    if (!model.suffixes.contains(suffix)) {
      throw Unsupported.suffix(owner + "." + suffix, in.place());
    } else if (suffix.equals("sos")) {
      throw in.place()
          .fault("AMPL keeps the suffix sos for itself; state an ordered set by sosno and ref");
    }
    in.advance();
    return suffix;
  }

  /** A constraint's value is a starting dual value, which is of no use here. */
  private boolean suitsTarget() {
    return switch (verb) {
      case "let" ->
          suffix == null
              ? !(target instanceof ObjectiveEntity)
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
    List<Tuple> instances = new ArrayList<>();
    List<Object> values = new ArrayList<>();
    boolean whole = subscripts.size() < target.domain.dimension();
    for (Cursor cursor = whole ? target.domain.open(model.newScope()) : over.open(scope);
        cursor.next(); ) {
      Tuple instance = whole ? cursor.member() : Formula.items(subscripts, scope);
      Scope own = target.scopeAt(instance, place);
      instances.add(instance);
      if (value != null && suffix != null) {
        values.add(value.item(scope));
      } else if (value != null && target instanceof ValuedEntity valued) {
        values.add(valued.evaluate(value, scope));
        valued.restrict(instance, values.get(values.size() - 1), own, value.place());
      }
    }
    for (int k = 0; k < instances.size(); k++) {
      if (suffix != null && target instanceof VariableEntity variable) {
        variable.assignSuffix(suffix, instances.get(k), new Literal(place, values.get(k)));
      } else if (value != null && target instanceof ValuedEntity valued) {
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
      case "drop", "restore" -> ((RowEntity) target).dropped.set(instance, verb.equals("drop"));
      case "objective" -> model.choose((ObjectiveEntity) target, instance);
      default -> {}
    }
  }
}
