package org.cleave.io.internal.mod;

import java.util.List;
import org.cleave.io.internal.common.Source;
import org.cleave.io.internal.mod.formula.Place;
import org.jspecify.annotations.Nullable;

/** Reads a model or data file statement by statement, handing each to its own parser. */
final class StatementParser {
  private final Lexer in;
  private final Model model;
  private final FormulaParser formulas;
  private final DeclarationParser declarations;
  private final @Nullable List<Command> postponed;
  private boolean inData;
  private boolean hadData;
  private boolean solved;

  /** Commands run at once, unless there is a list in which they wait for a data file. */
  StatementParser(Source source, boolean isData, Model model, @Nullable List<Command> postponed) {
    in = new Lexer(source, model.evaluation().reading());
    this.model = model;
    this.postponed = postponed;
    formulas = new FormulaParser(in, model);
    declarations = new DeclarationParser(in, formulas, model);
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
      } else if (in.is("data") || in.is("model")) {
        switchMode();
      } else if (solved) {
        skipScript();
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
    return inData || (!solved && (in.peek().equals(":") || model.declares(in.peek())));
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

  private void switchMode() {
    Place place = in.place();
    inData = in.is("data");
    hadData |= inData;
    in.advance();
    if (!in.is(";") && in.kind() != Lexer.Kind.END) {
      throw place.fault(
          "'"
              + place.text()
              + "' cannot name another file; end it with ';', and give a data file with --data");
    }
    in.expect(";");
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
    } else {
      command();
    }
  }

  private void command() {
    String word = in.word();
    if (Command.VERBS.contains(word)) {
      in.advance();
      Command command = new Command(word, in, formulas, model);
      if (postponed == null) {
        command.run();
      } else {
        postponed.add(command);
      }
    } else if (Keywords.SKIPPED_COMMANDS.contains(word)
        || (word.equals("reset") && model.entities().isEmpty())) {
      String notice =
          "commands such as '" + word + "' are skipped, as is all but data after the first 'solve'";
      model.evaluation().reading().warnOnce("commands", in.source(), in.start(), notice);
      solved = word.equals("solve");
      in.skipStatement();
    } else if (Keywords.REFUSED_STATEMENTS.contains(word)) {
      throw in.place().fault("the statement '" + word + "' is not supported");
    } else {
      unlabelled(word);
    }
  }

  /** A statement that starts with no keyword is a constraint. */
  private void unlabelled(String word) {
    Place mark = in.mark();
    Place place = in.place();
    in.advance();
    if (!in.is("{") && in.kind() != Lexer.Kind.STRING) {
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
