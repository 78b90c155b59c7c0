package org.cleave.io.internal.mod;

import java.util.Map;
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
  record Head(String name, Place place, Indexing domain) {}

  Head head() {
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

  /** Passes a comma or a colon before an attribute, and returns whether one follows. */
  private boolean moreAttributes() {
    if (!in.accept(",")) {
      in.accept(":");
    }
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
          throw in.place()
              .fault(
                  "'ordered by' is not supported; write 'ordered', and list the members in their order");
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
      } else if (in.accept("in") || in.accept("within")) {
        membership(parameter);
      } else if (FormulaParser.isComparison(word)) {
        in.advance();
        restrict(parameter, word, formulas.parse(FormulaParser.SET));
      } else {
        throw in.expected("';' or an attribute of the parameter " + parameter.name);
      }
    }
    model.overrides.applyTo(parameter);
  }

  private static void restrict(ParameterEntity parameter, String operator, Formula operand) {
    parameter.restrictions.add(new ParameterEntity.Restriction(operator, parameter.own(operand)));
  }

  private void membership(ParameterEntity parameter) {
    Span span = Span.parse(in, formulas);
    if (span == null) {
      restrict(parameter, "in", formulas.parse(FormulaParser.SET));
    } else {
      restrict(parameter, span.openBelow() ? ">" : ">=", span.lower());
      restrict(parameter, span.openAbove() ? "<" : "<=", span.upper());
      parameter.integer |= span.integer();
    }
  }

  /** Parses a var or an arc, which differ in name only. */
  void variable() {
    Head head = head();
    VariableEntity variable = new VariableEntity(head.name(), head.place(), head.domain(), model);
    model.declare(variable);
    while (moreAttributes()) {
      if (in.accept(":=") || in.accept("default")) {
        variable.fallback = variable.own(formulas.parse(FormulaParser.ARITHMETIC));
      } else if (in.accept("=")) {
        variable.definition = variable.own(formulas.parse(FormulaParser.ARITHMETIC));
      } else if (ColumnTerm.isNext(in)) {
        variable.terms.add(formulas.scoped(() -> ColumnTerm.parse(in, formulas, model)));
      } else if (in.accept("suffix")) {
        String suffix = Suffixes.assignable(in, model, variable.name);
        variable.declaredSuffixes.put(suffix, formulas.parse(FormulaParser.ARITHMETIC));
      } else {
        allowedValues(variable);
      }
    }
    if (variable.definition != null && variable.allowed.isRestricted()) {
      throw variable.place.fault(
          "the defined variable "
              + variable.name
              + " cannot have bounds or be integer; state that as a constraint, or write := for a starting value");
    } else if (variable.definition != null && !variable.terms.isEmpty()) {
      throw variable
          .terms
          .get(0)
          .place()
          .fault("write a defined variable's term in the row itself");
    }
  }

  private void allowedValues(VariableEntity variable) {
    VariableDomain allowed = variable.allowed;
    if (in.accept(">=")) {
      allowed.lowerBounds.add(formulas.parse(FormulaParser.ARITHMETIC));
    } else if (in.accept("<=")) {
      allowed.upperBounds.add(formulas.parse(FormulaParser.ARITHMETIC));
    } else if (in.accept("integer")) {
      allowed.integer = true;
    } else if (in.accept("binary") || in.accept("logical")) {
      allowed.integer = true;
      allowed.lowerBounds.add(new Literal(variable.place, 0.0));
      allowed.upperBounds.add(new Literal(variable.place, 1.0));
    } else if (!allowed.hasUnion() && in.accept("in")) {
      union(allowed);
    } else if (in.is("<") || in.is(">")) {
      throw in.place().fault("a strict inequality may leave no optimum; write " + in.word() + "=");
    } else {
      throw in.expected("';' or an attribute of the variable " + variable.name);
    }
  }

  private void union(VariableDomain allowed) {
    do {
      Span span = Span.parse(in, formulas);
      if (span == null) {
        Formula set = formulas.parse(FormulaParser.INTERSECTION);
        SetOperation.requireDimension(set, 1);
        allowed.sets.add(set);
      } else if (allowed.hasUnion()
          || in.is("union")
          || span.integer()
          || span.openBelow()
          || span.openAbove()) {
        allowed.spans.add(span);
      } else {
        allowed.lowerBounds.add(span.lower());
        allowed.upperBounds.add(span.upper());
      }
    } while (in.accept("union"));
    if (in.is("diff") || in.is("symdiff")) {
      throw in.place().fault("put a variable's set in brackets, as in: in (A " + in.word() + " B)");
    }
  }

  void objective(boolean maximized) {
    Head head = head();
    ObjectiveEntity objective =
        new ObjectiveEntity(head.name(), head.place(), head.domain(), model, maximized);
    if (!in.is(";") && !in.is("suffix")) {
      in.expect(":");
      formulas.offer(Map.of("to_come", () -> objective.placeholder(1)));
      objective.body = formulas.parse(FormulaParser.ARITHMETIC);
    }
    endRow(objective);
  }

  void constraint() {
    Head head = head();
    ConstraintEntity constraint =
        new ConstraintEntity(head.name(), head.place(), head.domain(), model);
    while (in.accept(":=") || in.accept("default")) {
      formulas.parse(FormulaParser.ARITHMETIC); // A starting dual value, which is of no use here.
      in.accept(",");
    }
    in.expect(":");
    formulas.offer(Map.of("to_come", () -> constraint.placeholder(1)));
    Formula body = formulas.parse(FormulaParser.LOGICAL);
    constraint.body = body;
    if (in.accept("complements")) {
      constraint.complement = formulas.parse(FormulaParser.LOGICAL);
    } else if (!body.isCondition()) {
      throw in.expected("an operator, or one of <=, >= and =,");
    }
    endRow(constraint);
  }

  void node() {
    Head head = head();
    ConstraintEntity node = new ConstraintEntity(head.name(), head.place(), head.domain(), model);
    if (in.accept(":")) {
      formulas.offer(
          Map.of("net_in", () -> node.placeholder(1), "net_out", () -> node.placeholder(-1)));
      node.body = formulas.parse(FormulaParser.LOGICAL);
      if (!node.isRow() || !node.hasPlaceholder()) {
        throw node.place.fault("a node compares net_in or net_out by <=, >= or =");
      }
    }
    endRow(node);
  }

  /** No suffix of a row bears on the problem. */
  private void endRow(RowEntity row) {
    while (in.is("suffix") || (in.is(",") && in.peek().equals("suffix"))) {
      in.accept(",");
      in.advance();
      Suffixes.assignable(in, model, row.name);
      formulas.parse(FormulaParser.SET);
    }
    model.declare(row);
    in.expect(";");
  }

  /** Of all suffixes, only relax and those of special ordered sets bear on the problem. */
  void suffix() {
    if (in.kind() != Lexer.Kind.NAME) {
      throw in.expected("the name of a suffix");
    }
    model.suffixes.add(in.word());
    in.skipStatement();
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
    if (model.evaluation().reading().function(in.word()) == null) {
      throw in.place().fault(Refusals.unknownFunction(in.word()));
    }
    in.skipStatement();
  }
}
