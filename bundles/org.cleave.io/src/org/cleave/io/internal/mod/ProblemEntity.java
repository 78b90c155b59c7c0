package org.cleave.io.internal.mod;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.cleave.io.internal.mod.formula.Formula;
import org.cleave.io.internal.mod.formula.Place;
import org.cleave.io.internal.mod.formula.Scope;
import org.cleave.io.internal.mod.formula.Tuple;

/** A named problem, or an indexed collection of them. */
final class ProblemEntity extends Entity {
  /** The name of the problem that a model starts with. */
  private static final String INITIAL = "Initial";

  private final List<Mention> members = new ArrayList<>();
  private final Map<Tuple, Selection> instances = new HashMap<>();
  private final Map<String, String> inheritedOptions = new HashMap<>();

  private ProblemEntity(DeclarationParser.Head head, Model model) {
    super(head.name(), head.place(), head.domain(), model);
  }

  /** Returns whether a name means a problem. */
  static boolean isNamed(Lexer in, Model model) {
    return model.declares(in.word())
        ? model.entity(in.word(), in.place()) instanceof ProblemEntity
        : in.is(INITIAL);
  }

  /** Parses the name of a problem, and any subscripts. */
  static Function<Scope, Selection> parseName(Lexer in, FormulaParser formulas, Model model) {
    if (!model.declares(INITIAL) && in.accept(INITIAL)) {
      return scope -> model.initial;
    }
    Mention mention = Mention.parse(in, formulas, model);
    if (!(mention.entity() instanceof ProblemEntity problem)) {
      throw mention.place().fault(mention.entity().name + " is not a problem");
    }
    mention.requireSubscripts();
    return scope -> problem.instance(Formula.items(mention.subscripts(), scope), mention.place());
  }

  /** Parses the rest of a declaration. One without subscripts becomes the current problem. */
  static void declare(
      DeclarationParser.Head head, Lexer in, FormulaParser formulas, Script script) {
    Model model = script.model;
    ProblemEntity problem = new ProblemEntity(head, model);
    for (boolean more = in.accept(":"); more; more = in.accept(",")) {
      Mention member = formulas.scoped(() -> Mention.parse(in, formulas, model));
      if (!(member.entity() instanceof VariableEntity || member.entity() instanceof RowEntity)) {
        throw member.place().fault("a problem lists variables, objectives and constraints");
      }
      problem.members.add(member);
    }
    in.expect(";");
    model.declare(problem);
    Selection parent = model.selection;
    if (head.domain().dimension() == 0) {
      model.selection = problem.instance(Tuple.EMPTY, head.place());
    }
    script.perform(scope -> problem.inherit(parent));
  }

  private void inherit(Selection parent) {
    inheritedOptions.putAll(parent.options);
    instances.values().forEach(instance -> instance.options.putAll(parent.options));
  }

  private Selection instance(Tuple subscripts, Place use) {
    Selection known = instances.get(subscripts);
    if (known != null) {
      return known;
    }
    Scope scope = scopeAt(subscripts, use);
    Selection selection = new Selection();
    selection.options.putAll(inheritedOptions);
    for (Mention member : members) {
      if (member.isBare()) {
        selection.include(member.entity());
      } else {
        selection.include(member.entity(), () -> member.instances(scope));
      }
    }
    instances.put(subscripts, selection);
    return selection;
  }

  @Override
  public Object valueAt(Tuple subscripts, Place use) {
    throw use.fault(name + " is a problem, and has no value");
  }
}
