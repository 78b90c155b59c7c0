package org.cleave.io.internal.mod;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.cleave.io.internal.common.Limits;
import org.cleave.io.internal.mod.formula.Formula;
import org.cleave.io.internal.mod.formula.Literal;
import org.cleave.io.internal.mod.formula.Place;
import org.cleave.io.internal.mod.formula.Scope;
import org.cleave.io.internal.mod.formula.Tuple;
import org.jspecify.annotations.Nullable;

/** Parses the commands of a script, handing some to parsers of their own. */
final class CommandParser {
  static final List<String> FILE_STATEMENTS = List.of("model", "data", "include", "commands");

  private static final int DEEPEST = 50;

  private final Lexer in;
  private final FormulaParser formulas;
  private final Script script;
  private final Model model;
  private @Nullable ControlFlow flow;
  private int depth;

  /** Whether the command that is being parsed cannot wait for the data from outside the model. */
  private boolean needsData;

  CommandParser(Lexer in, FormulaParser formulas, Script script) {
    this.in = in;
    this.formulas = formulas;
    this.script = script;
    model = script.model;
  }

  /** Where a command takes no indexing, its word and a brace start a constraint. */
  boolean atCommand() {
    boolean takesBrace = in.is("for") || in.is("repeat") || in.is("if") || in.is("read");
    return (Keywords.COMMANDS.contains(in.word()) && (takesBrace || !in.peek().equals("{")))
        || Command.VERBS.contains(in.word())
        || Keywords.OUTPUT_COMMANDS.contains(in.word());
  }

  /** Parses a whole command, and has it carried out. */
  void perform() {
    needsData = false;
    boolean endsReading = in.is("solve") && script.host == null;
    Script.Step step = command();
    if (needsData) {
      script.readOutsideData();
    }
    script.perform(step);
    script.solved = endsReading;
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
    if (!atCommand() && !FILE_STATEMENTS.contains(word)) {
      Unsupported.refuseStatement(word, place);
      throw in.expected("a command, such as 'let',");
    }
    in.advance();
    if (Command.VERBS.contains(word)) {
      return new Command(word, in, formulas, model);
    }
    return switch (word) {
      case "for", "repeat", "if", "break", "continue" -> flow().after(word, place);
      case "solve" -> solve(place);
      case "option", "options" -> OptionCommand.parse(in, formulas, script, place);
      case "problem" -> ended(turnToProblem());
      case "check" -> ended(scope -> model.checkData());
      case "reset", "update" -> reopen(word);
      case "read" ->
          in.accept("table") ? tables(false) : ReadCommand.parse(in, formulas, script, place);
      case "load" -> load(place);
      case "exit", "quit" -> quit(word, place);
      case "model", "data", "include", "commands" -> file(word);
      default -> output(word, place);
    };
  }

  private ControlFlow flow() {
    flow = flow == null ? new ControlFlow(in, formulas, this, model) : flow;
    return flow;
  }

  private Script.Step ended(Script.Step step) {
    in.expect(";");
    return step;
  }

  private Script.Step turnToProblem() {
    Function<Scope, Selection> named = ProblemEntity.parseName(in, formulas, model);
    return scope -> model.selection = named.apply(scope);
  }

  private Script.Step solve(Place place) {
    Script.Step turn = in.kind() == Lexer.Kind.NAME ? turnToProblem() : Script.Step.NOTHING;
    Host host = script.host;
    if (host == null && (depth > 1 || script.filesWithinCommands > 0)) {
      throw place.fault(
          "'solve' within 'for', 'repeat' or 'if' needs the whole script to run; use 'cleave run'");
    } else if (host == null) {
      skipped("solve", place);
      return turn;
    }
    needsData = true;
    Streams.Destination file = Streams.Destination.parse(in, formulas);
    return ended(
        scope -> {
          turn.run(scope);
          String message = script.solve(host, place);
          if (file != null) {
            script.streams().write(file, message + "\n", scope);
          } else if (model.selection.number("solver_msg", 1) != 0) {
            host.report(message);
          }
        });
  }

  /**
   * Parses "reset data" and "update data", which may name what they apply to, and "reset options".
   */
  private Script.Step reopen(String verb) {
    if (verb.equals("reset") && (in.accept("options") || in.accept("option"))) {
      return ended(scope -> model.selection.options.clear());
    }
    in.expect("data");
    needsData |= !model.entities().isEmpty();
    List<Entity> named = new ArrayList<>();
    while (in.kind() == Lexer.Kind.NAME) {
      named.add(model.entity(in.word(), in.place()));
      in.advance();
      in.accept(",");
    }
    List<Entity> targets = named.isEmpty() ? List.copyOf(model.entities()) : named;
    return ended(
        scope -> {
          for (Entity entity : targets) {
            if (entity instanceof ValuedEntity valued && verb.equals("reset")) {
              valued.given.reset();
            } else if (entity instanceof ValuedEntity valued) {
              valued.given.unlock();
            }
          }
          model.changed();
        });
  }

  private Script.Step tables(boolean writes) {
    Mention mention = Mention.parse(in, formulas, model);
    if (!(mention.entity() instanceof TableEntity table)) {
      throw mention.place().fault(mention.entity().name + " is not a table");
    }
    return ended(
        scope -> {
          for (Tuple instance : mention.instances(scope)) {
            if (writes) {
              new TableWriter(table, instance, script, mention.place()).write();
            } else {
              new TableReader(table, instance, script, mention.place()).read();
            }
          }
        });
  }

  /** What AMPL has in these two libraries is built in. */
  private Script.Step load(Place place) {
    String library = in.rawWord(";");
    if (!library.contains("amplcsv") && !library.contains("amplgsl")) {
      throw place.fault(
          "'load' is not supported; CSV tables, erf and gamma need no library, and any other function comes as a plug-in");
    }
    return ended(Script.Step.NOTHING);
  }

  private Script.Step quit(String word, Place place) {
    needsData |= script.host != null;
    Formula code =
        in.is(";") || in.kind() == Lexer.Kind.END
            ? new Literal(place, 0.0)
            : formulas.parse(FormulaParser.ARITHMETIC);
    in.accept(";");
    return scope -> {
      if (script.host == null) {
        throw place.fault("'" + word + "' ends the script before it has solved");
      }
      throw new ScriptRunner.Quit((int) code.number(scope));
    };
  }

  /** Within another command, a file is read each time that its turn comes. */
  private Script.Step file(String word) {
    Formula name = formulas.wordOrFormula("the name of a file", ";");
    in.accept(";");
    needsData |= script.host != null;
    return scope -> {
      script.filesWithinCommands++;
      script.include(Tuple.text(name.item(scope)), word.equals("data"), name.place());
      script.filesWithinCommands--;
    };
  }

  private Script.Step output(String word, Place place) {
    if (script.host == null) {
      return skipped(word, place);
    }
    OutputParser outputs = new OutputParser(in, formulas, script);
    return switch (word) {
      case "display" -> outputs.display();
      case "print", "printf" -> outputs.print(word, place);
      case "close" -> outputs.close();
      default -> word.equals("write") && in.accept("table") ? tables(true) : skipped(word, place);
    };
  }

  private Script.Step skipped(String word, Place place) {
    in.skipStatement();
    script.noteSkipped(word, place);
    return Script.Step.NOTHING;
  }
}
