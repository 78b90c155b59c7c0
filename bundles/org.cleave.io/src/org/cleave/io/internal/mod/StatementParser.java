package org.cleave.io.internal.mod;

import java.util.List;
import org.cleave.io.internal.common.Source;
import org.cleave.io.internal.mod.formula.Place;

/** Reads a model or data file statement by statement, handing each to its own parser. */
final class StatementParser {
  private static final List<String> FILE_STATEMENTS =
      List.of("model", "data", "include", "commands");

  private final Lexer in;
  private final Model model;
  private final FormulaParser formulas;
  private final DeclarationParser declarations;
  private final CommandParser commands;
  private final Script script;
  private boolean inData;
  private boolean hadData;

  StatementParser(Source source, boolean isData, Model model, Script script) {
    in = new Lexer(source, model.evaluation().reading());
    this.model = model;
    this.script = script;
    formulas = new FormulaParser(in, model);
    declarations = new DeclarationParser(in, formulas, model);
    commands = new CommandParser(in, formulas, model);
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
      } else if (FILE_STATEMENTS.contains(in.word()) && !List.of(":", "{").contains(in.peek())) {
        file();
      } else {
        inData = false;
        statement();
      }
    }
  }

  private boolean endsFile() {
    return (in.is("end") || in.is("quit") || in.is("exit"))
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
    Place place = in.place();
    if (in.is("(") || in.is(";") || in.kind() == Lexer.Kind.END) {
      throw in.expected("the name of a file, which cannot be computed,");
    }
    script.include(in.fileName(), isData, place);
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
    } else if (in.accept("check")) {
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
    } else if (commands.atCommand()) {
      boolean solves = in.is("solve");
      script.perform(commands.command());
      script.solved = solves;
    } else {
      Unsupported.refuseStatement(in.word(), in.place());
      unlabelled(in.word());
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
