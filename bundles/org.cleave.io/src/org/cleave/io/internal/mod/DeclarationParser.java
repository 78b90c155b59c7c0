package org.cleave.io.internal.mod;

import java.util.ArrayList;
import java.util.List;
import org.cleave.io.internal.common.Refusals;
import org.cleave.io.internal.mod.formula.Formula;
import org.cleave.io.internal.mod.formula.Indexing;
import org.cleave.io.internal.mod.formula.Literal;
import org.cleave.io.internal.mod.formula.Place;
import org.cleave.io.internal.mod.formula.SetOperation;

/** Parses the declarations of sets, parameters, variables, objectives and constraints. */
final class DeclarationParser {
  private final Lexer in;
  private final FormulaParser formulas;
  private final Model model;

  DeclarationParser(Lexer in, FormulaParser formulas, Model model) {
    this.in = in;
    this.formulas = formulas;
    this.model = model;
  }

  /** What each declaration starts with. */
  private record Head(String name, Place place, Indexing domain) {}

  private Head head() {
    Place place = in.place();
    if (in.kind() != Lexer.Kind.NAME || Keywords.RESERVED.contains(in.word())) {
      throw in.expected("a name to declare");
    }
    String name = in.word();
    in.advance();
    if (in.kind() == Lexer.Kind.STRING) {
      in.advance(); // An alias, which only AMPL's own displays use.
    }
    return new Head(name, place, formulas.optionalIndexing());
  }

  /** Passes a comma between attributes, and returns whether one more attribute follows. */
  private boolean moreAttributes() {
    in.accept(",");
    return !in.accept(";");
  }

  void set() {
    Head head = head();
    SetEntity set = new SetEntity(head.name(), head.place(), head.domain(), model);
    model.declare(set);
    while (moreAttributes()) {
      if (in.accept(":=") || in.accept("=")) {
        set.definition = set.ownSet(formulas.parse(FormulaParser.SET));
      } else if (in.accept("default")) {
        set.fallback = set.ownSet(formulas.parse(FormulaParser.SET));
      } else if (in.accept("within") || in.accept("in")) {
        set.supersets.add(set.ownSet(formulas.parse(FormulaParser.SET)));
      } else if (in.accept("dimen")) {
        dimension(set);
      } else if (in.is("ordered") || in.is("circular")) {
        set.circular = in.is("circular");
        in.advance();
        if (in.is("by")) {
          throw in.place().fault(Refusals.unsupported("sets 'ordered by' another"));
        }
      } else {
        throw in.expected("';' or an attribute of the set " + set.name);
      }
    }
  }

  private void dimension(SetEntity set) {
    if (!(in.item() instanceof Double count)
        || count < 1
        || count != Math.rint(count)
        || (set.width != 0 && set.width != count)) {
      throw in.expected("the number of items in each member of " + set.name);
    }
    set.width = SetOperation.limitedDimension(count.intValue(), in.place());
    in.advance();
  }

  void parameter() {
    Head head = head();
    ParameterEntity parameter =
        new ParameterEntity(head.name(), head.place(), head.domain(), model);
    model.declare(parameter);
    while (moreAttributes()) {
      String word = in.word();
      if (in.accept(":=") || in.accept("=")) {
        parameter.definition =
            parameter.own(
                formulas.parse(parameter.binary ? FormulaParser.LOGICAL : FormulaParser.SET));
      } else if (in.accept("default")) {
        parameter.fallback = parameter.own(formulas.parse(FormulaParser.SET));
      } else if (in.accept("integer")) {
        parameter.integer = true;
      } else if (in.accept("binary") || in.accept("logical")) {
        parameter.binary = true;
      } else if (in.accept("symbolic")) {
        parameter.symbolic = true;
      } else if (FormulaParser.isComparison(word) || in.is("in")) {
        in.advance();
        if (word.equals("in") && startsInterval()) {
          List<Formula> ends = interval();
          restrict(parameter, ">=", ends.get(0));
          restrict(parameter, "<=", ends.get(1));
        } else {
          restrict(parameter, word, formulas.parse(FormulaParser.SET));
        }
      } else {
        throw in.expected("';' or an attribute of the parameter " + parameter.name);
      }
    }
  }

  private static void restrict(ParameterEntity parameter, String operator, Formula operand) {
    parameter.restrictions.add(new ParameterEntity.Restriction(operator, parameter.own(operand)));
  }

  private boolean startsInterval() {
    return in.accept("interval") || in.is("[");
  }

  private List<Formula> interval() {
    in.expect("[");
    Formula lower = formulas.parse(FormulaParser.ARITHMETIC);
    in.expect(",");
    Formula upper = formulas.parse(FormulaParser.ARITHMETIC);
    in.expect("]");
    return List.of(lower, upper);
  }

  void variable() {
    Head head = head();
    VariableEntity variable = new VariableEntity(head.name(), head.place(), head.domain(), model);
    model.declare(variable);
    while (moreAttributes()) {
      if (in.accept(">=")) {
        variable.lowerBounds.add(formulas.parse(FormulaParser.ARITHMETIC));
      } else if (in.accept("<=")) {
        variable.upperBounds.add(formulas.parse(FormulaParser.ARITHMETIC));
      } else if (in.accept(":=") || in.accept("default")) {
        variable.fallback = variable.own(formulas.parse(FormulaParser.ARITHMETIC));
      } else if (in.accept("=")) {
        variable.definition = variable.own(formulas.parse(FormulaParser.ARITHMETIC));
      } else if (in.accept("in")) {
        if (startsInterval()) {
          List<Formula> ends = interval();
          variable.lowerBounds.add(ends.get(0));
          variable.upperBounds.add(ends.get(1));
        } else {
          variable.values = formulas.parse(FormulaParser.SET);
          SetOperation.requireDimension(variable.values, 1);
        }
      } else if (in.accept("integer")) {
        variable.integer = true;
      } else if (in.accept("binary")) {
        variable.integer = true;
        variable.lowerBounds.add(new Literal(head.place(), 0.0));
        variable.upperBounds.add(new Literal(head.place(), 1.0));
      } else {
        refuseStrictInequality();
        throw in.expected("';' or an attribute of the variable " + variable.name);
      }
    }
    if (variable.definition != null && variable.isRestricted()) {
      throw variable.place.fault(
          "the defined variable "
              + variable.name
              + " cannot have bounds or be integer; state them as a constraint, or write := for a starting value");
    }
  }

  void objective(boolean maximized) {
    Head head = head();
    in.expect(":");
    Formula body = formulas.parse(FormulaParser.ARITHMETIC);
    model.declare(
        new ObjectiveEntity(head.name(), head.place(), head.domain(), model, maximized, body));
    in.expect(";");
  }

  void constraint() {
    Head head = head();
    in.expect(":");
    List<Formula> sides = new ArrayList<>(3);
    sides.add(formulas.parse(FormulaParser.ARITHMETIC));
    String comparison = in.word();
    if (!in.accept("<=") && !in.accept(">=") && !in.accept("=")) {
      refuseStrictInequality();
      refuseLogic();
      throw in.expected("an operator, or one of <=, >= and =,");
    }
    sides.add(formulas.parse(FormulaParser.ARITHMETIC));
    if (!comparison.equals("=") && in.accept(comparison)) {
      sides.add(formulas.parse(FormulaParser.ARITHMETIC));
    }
    model.declare(
        new ConstraintEntity(head.name(), head.place(), head.domain(), model, sides, comparison));
    refuseLogic();
    in.expect(";");
  }

  private void refuseStrictInequality() {
    if (in.is("<") || in.is(">")) {
      throw in.place().fault("a strict inequality may leave no optimum; write " + in.word() + "=");
    }
  }

  private void refuseLogic() {
    if (in.is("complements")) {
      throw in.place().fault(Refusals.unsupported("complementarity constraints"));
    }
    if (in.is("or")
        || in.is("and")
        || in.is("!=")
        || in.is("==>")
        || in.is("<==")
        || in.is("<==>")) {
      throw in.place().fault(Refusals.unsupported("logical constraints, with " + in.word() + ","));
    }
  }

  void check() {
    Indexing over = formulas.optionalIndexing();
    in.accept(":");
    model.checks.add(new Model.Check(over, formulas.parse(FormulaParser.LOGICAL)));
    in.expect(";");
  }

  /** A function needs no declaration, but one that has it must exist. */
  void function() {
    if (in.kind() != Lexer.Kind.NAME) {
      throw in.expected("the name of a function");
    }
    if (!model.evaluation().reading().functions().containsKey(in.word())) {
      throw in.place().fault(Refusals.unknownFunction(in.word()));
    }
    in.skipStatement();
  }
}
