package org.cleave.io.internal.mod;

import java.util.List;
import java.util.function.Function;
import org.cleave.io.internal.common.Source;
import org.cleave.io.internal.mod.formula.Formula;
import org.cleave.io.internal.mod.formula.Place;
import org.cleave.io.internal.mod.formula.Scope;
import org.cleave.io.internal.mod.formula.Tuple;

/** Reads a model or data file statement by statement, handing each to its own parser. */
final class StatementParser {

  private final Lexer in;
  private final Model model;
  private final FormulaParser formulas;
  private final DeclarationParser declarations;
  private final CommandParser commands;
  private final Script script;
  private boolean inData;
  private boolean hadData;

  StatementParser(Source source, boolean isData, Script script) {
    model = script.model;
    in = new Lexer(source, model.evaluation().reading());

    this.script = script;
    formulas = new FormulaParser(in, model);
    declarations = new DeclarationParser(in, formulas, model);
    commands = new CommandParser(in, formulas, script);
    inData = isData;
    hadData = isData;
  }

  void parse() {
    while (in.kind() != Lexer.Kind.END && !endsFile()) {
      formulas.startStatement();
      if (in.accept(";")) {
        continue;
      }
      if (startsData()) {
        data();
      } else if ((in.is("data") || in.is("model")) && List.of(";", "").contains(following())) {
        switchMode();
      } else if (script.solved) {
        skipScript();
      } else if (CommandParser.FILE_STATEMENTS.contains(in.word())
          && !List.of(":", "{").contains(in.peek())) {
        file();
      } else {
        inData = false;
        statement();
      }
    }
  }

  private boolean endsFile() {
    return (in.is("end") || (script.host == null && (in.is("quit") || in.is("exit"))))
        && !in.peek().equals(":")
        && !in.peek().equals("{");
  }

  /** A command ends data mode, but more data for what is declared can mean nothing else. */
  private boolean startsData() {
    if (!hadData || !(in.is("param") || in.is("set") || in.is("var"))) {
      return false;
    }
    return inData || (!script.solved && (in.peek().equals(":") || model.declares(in.peek())));
  }

  private void data() {
    boolean isSet = in.is("set");
    in.advance();
    in.readData(true);
    DataParser parser = new DataParser(in, model);
    if (isSet) {
      parser.set();
    } else {
      parser.values();
    }
    in.readData(false);
  }

  /** Returns the text of the next token, or "" if it is on a later line. */
  private String following() {
    Place mark = in.mark();
    in.advance();
    String text = in.mark().text().contains("\n") ? "" : in.place().text();
    in.reset(mark);
    return text;
  }

  private void switchMode() {
    inData = in.is("data");
    hadData |= inData;
    in.advance();
    in.expect(";");
  }

  /** An included file goes on in the current mode; any other is followed by model mode. */
  private void file() {
    boolean includes = in.is("include");
    boolean isData = includes ? inData : in.is("data");
    in.advance();
    Formula name = formulas.wordOrFormula("the name of a file", ";");

    script.include(Tuple.text(name.item(model.newScope())), isData, name.place());
    inData &= includes;
  }

  /** Passes part of a script, up to where another statement could start. */
  private void skipScript() {
    inData = false;
    while (in.kind() != Lexer.Kind.END && !in.accept(";") && !in.accept("}")) {
      in.advance();
    }
  }

  private void statement() {
    if (in.accept("var")) {
      declarations.variable();
    } else if (in.accept("param")) {
      declarations.parameter();
    } else if (in.accept("set")) {
      declarations.set();
    } else if (in.is("minimize") || in.is("maximize")) {
      boolean maximized = in.is("maximize");
      in.advance();
      declarations.objective(maximized);
    } else if (in.accept("subject") || in.accept("subj")) {
      in.expect("to");
      declarations.constraint();
    } else if (in.accept("s.t.")) {
      declarations.constraint();
    } else if (in.is("check") && !in.peek().equals(";")) {
      in.advance();
      declarations.check();
    } else if (in.accept("function")) {
      declarations.function();
    } else if (in.kind() != Lexer.Kind.NAME) {
      throw in.expected("a statement");
    } else if (in.peek().equals(":") && !in.is("display")) {
      declarations.constraint();
    } else if (in.accept("arc")) {
      declarations.variable();
    } else if (in.accept("node")) {
      declarations.node();
    } else if (in.accept("suffix")) {
      declarations.suffix();
    } else if (!in.peek().equals("{") && in.accept("table")) {
      model.declare(new TableParser(in, formulas, model).table());
    } else if (!in.peek().equals("{") && in.accept("problem")) {
      problem();
    } else if (in.is("reset") && in.peek().equals(";")) {
      reset();
    } else if (commands.atCommand()) {
      commands.perform();
    } else {
      Unsupported.refuseStatement(in.word(), in.place());
      unlabelled(in.word());
    }
  }

  /** It acts at once, as it bears on the declarations after it. */
  private void problem() {
    if (in.kind() == Lexer.Kind.NAME
        && !model.declares(in.word())
        && !ProblemEntity.isNamed(in, model)) {
      ProblemEntity.declare(declarations.head(), in, formulas, script);
    } else {
      Function<Scope, Selection> named = ProblemEntity.parseName(in, formulas, model);
      in.expect(";");
      model.selection = named.apply(model.newScope());
    }
  }

  private void reset() {
    in.skipStatement();
    if (!model.entities().isEmpty()) {
      script.readOutsideData();
      model.reset();
      hadData = false;
    }
  }

  /** A statement that starts with no keyword is a constraint. */
  private void unlabelled(String word) {
    Place mark = in.mark();
    Place place = in.place();
    in.advance();
    if (!in.is("{") && !in.is(":=") && in.kind() != Lexer.Kind.STRING) {
      String suggestion = Spelling.suggestion(word, Keywords.all());
      throw in.kind() == Lexer.Kind.END
          ? in.expected("the rest of its last statement")
          : place.fault(
              "no statement starts with "
                  + Source.quote(word)
                  + (suggestion.isEmpty()
                      ? "; a constraint needs a name and a colon"
                      : suggestion));
    }
    in.reset(mark);
    declarations.constraint();
  }
}
