package org.cleave.io.internal.mod;

import java.util.ArrayList;
import java.util.List;
import org.cleave.io.internal.common.Limits;
import org.cleave.io.internal.mod.formula.Cursor;
import org.cleave.io.internal.mod.formula.Formula;
import org.cleave.io.internal.mod.formula.Indexing;
import org.cleave.io.internal.mod.formula.Place;
import org.cleave.io.internal.mod.formula.Tuple;

/** Parses the commands of a script, with "for" and "if" around them. */
final class CommandParser {
  private static final Script.Step NOTHING = scope -> {};
  private static final int DEEPEST = 50;

  private final Lexer in;
  private final FormulaParser formulas;
  private final Model model;
  private int depth;

  CommandParser(Lexer in, FormulaParser formulas, Model model) {
    this.in = in;
    this.formulas = formulas;
    this.model = model;
  }

  boolean atCommand() {
    return in.is("for")
        || in.is("if")
        || Command.VERBS.contains(in.word())
        || Keywords.SKIPPED_COMMANDS.contains(in.word())
        || (in.is("reset") && model.entities().isEmpty());
  }

  Script.Step command() {
    if (++depth > DEEPEST) {
      throw in.place().fault(Limits.exceeded("commands within one another", DEEPEST));
    }
    Script.Step step = formulas.scoped(this::bareCommand);
    depth--;
    return step;
  }

  private Script.Step bareCommand() {
    String word = in.word();
    Place place = in.place();
    if (!atCommand()) {
      Unsupported.refuseStatement(word, place);
      throw in.expected("a command, such as 'let',");
    } else if (word.equals("solve") && depth > 1) {
      throw place.fault(
          "'solve' within 'for' or 'if' is not supported; " + Unsupported.SOLVING_AGAIN);
    }
    in.advance();
    if (word.equals("for")) {
      return loop();
    } else if (word.equals("if")) {
      return branch();
    }
    return Command.VERBS.contains(word)
        ? new Command(word, in, formulas, model)
        : skipped(word, place);
  }

  /** As in AMPL, the members are those that the set has when the loop starts. */
  private Script.Step loop() {
    if (!in.is("{")) {
      throw in.expected("'{'");
    }
    Indexing over = formulas.optionalIndexing();
    Script.Step body = block();
    return scope -> {
      List<Tuple> members = new ArrayList<>();
      for (Cursor cursor = over.open(scope); cursor.next(); ) {
        members.add(cursor.member());
      }
      for (Tuple member : members) {
        model.evaluation().tick();
        over.recall(member, scope);
        body.run(scope);
      }
    };
  }

  /** A chain of "else if" is flat. */
  private Script.Step branch() {
    List<Formula> conditions = new ArrayList<>();
    List<Script.Step> steps = new ArrayList<>();
    boolean hasElse;
    do {
      conditions.add(formulas.parse(FormulaParser.LOGICAL));
      in.expect("then");
      steps.add(block());
      hasElse = in.accept("else");
    } while (hasElse && in.accept("if"));
    steps.add(hasElse ? block() : NOTHING);
    return scope -> {
      int taken = 0;
      while (taken < conditions.size() && !conditions.get(taken).truth(scope)) {
        taken++;
      }
      steps.get(taken).run(scope);
    };
  }

  private Script.Step block() {
    if (!in.accept("{")) {
      return command();
    }
    List<Script.Step> steps = new ArrayList<>();
    while (!in.accept("}")) {
      if (!in.accept(";")) {
        steps.add(command());
      }
    }
    return scope -> steps.forEach(step -> step.run(scope));
  }

  /** Of AMPL's options, relax_integrality alone changes the problem. */
  private Script.Step skipped(String word, Place place) {
    Script.Step step = NOTHING;
    while (word.startsWith("option") && in.kind() != Lexer.Kind.END && !in.is(";")) {
      boolean relaxation = in.is("relax_integrality");
      in.advance();
      if (relaxation && !in.is(";")) {
        Formula setting = formulas.parse(FormulaParser.ARITHMETIC);
        step = scope -> model.relaxesIntegers = !List.of(0.0, "0").contains(setting.item(scope));
      }
    }
    in.skipStatement();
    if (step.equals(NOTHING)) {
      String notice =
          "commands such as '" + word + "' are skipped, as is all but data after the first 'solve'";
      model.warnOnce("commands", place, notice);
    }
    return step;
  }
}
