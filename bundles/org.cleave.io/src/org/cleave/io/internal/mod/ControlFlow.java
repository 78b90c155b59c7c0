package org.cleave.io.internal.mod;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.cleave.io.internal.mod.formula.Cursor;
import org.cleave.io.internal.mod.formula.Formula;
import org.cleave.io.internal.mod.formula.Indexing;
import org.cleave.io.internal.mod.formula.Place;
import org.cleave.io.internal.mod.formula.Scope;
import org.cleave.io.internal.mod.formula.Tuple;

/** Parses "for", "repeat" and "if", and the jumps within them. */
final class ControlFlow {
  /** Leaves a pass through a loop, which is known by how many loops are around it. */
  private static final class Jump extends RuntimeException {
    private static final long serialVersionUID = 1L;

    final int level;
    final boolean endsLoop;

    Jump(int level, boolean endsLoop) {
      super(null, null, false, false);
      this.level = level;
      this.endsLoop = endsLoop;
    }
  }

  private final Lexer in;
  private final FormulaParser formulas;
  private final CommandParser commands;
  private final Model model;

  /** The names of the loops that are being parsed, outermost first. A nameless one is "". */
  private final List<String> loops = new ArrayList<>();

  ControlFlow(Lexer in, FormulaParser formulas, CommandParser commands, Model model) {
    this.in = in;
    this.formulas = formulas;
    this.commands = commands;
    this.model = model;
  }

  /** Goes on from a command's first word. */
  Script.Step after(String word, Place place) {
    return switch (word) {
      case "for" -> forLoop();
      case "repeat" -> repeatLoop(place);
      case "if" -> branch();
      default -> jump(word, place);
    };
  }

  /** As in AMPL, the members are those that the set has when the loop starts. */
  private Script.Step forLoop() {
    String name = optionalName();
    if (!in.is("{")) {
      throw in.expected("'{'");
    }
    Indexing over = formulas.optionalIndexing();
    Predicate<Scope> pass = body(name);
    return scope -> {
      List<Tuple> members = new ArrayList<>();
      for (Cursor cursor = over.open(scope); cursor.next(); ) {
        members.add(cursor.member());
      }
      for (Tuple member : members) {
        over.recall(member, scope);
        if (!pass.test(scope)) {
          return;
        }
      }
    };
  }

  private Script.Step repeatLoop(Place place) {
    String name = optionalName();
    Predicate<Scope> before = optionalTest();
    Predicate<Scope> pass = body(name);
    Predicate<Scope> after = optionalTest();
    return scope -> {
      while (before.test(scope) && pass.test(scope) && after.test(scope)) {
        model.evaluation().iterate(1, place);
      }
    };
  }

  private String optionalName() {
    String name =
        in.kind() == Lexer.Kind.NAME && !in.is("while") && !in.is("until") ? in.word() : "";
    if (!name.isEmpty()) {
      in.advance();
    }
    return name;
  }

  /** Parses any "while" or "until", and returns the test of whether a loop goes on. */
  private Predicate<Scope> optionalTest() {
    boolean goesOnIf = in.is("while");
    if (!in.accept("while") && !in.accept("until")) {
      return scope -> true;
    }
    Formula condition = formulas.parse(FormulaParser.LOGICAL);
    return scope -> condition.truth(scope) == goesOnIf;
  }

  /** Returns what makes one pass, and says whether the loop goes on. */
  private Predicate<Scope> body(String name) {
    int level = loops.size();
    loops.add(name);
    Script.Step block = block();
    loops.remove(level);
    return scope -> {
      model.evaluation().tick();
      model.loops++;
      try {
        block.run(scope);
        return true;
      } catch (Jump jump) {
        if (jump.level != level) {
          throw jump;
        }
        return !jump.endsLoop;
      } finally {
        model.loops--;
      }
    };
  }

  private Script.Step jump(String word, Place place) {
    String name = optionalName();
    int level = name.isEmpty() ? loops.size() - 1 : loops.lastIndexOf(name);
    if (level < 0) {
      throw place.fault(
          "'" + word + "' is not within a loop" + (name.isEmpty() ? "" : " named " + name));
    }
    in.expect(";");
    return scope -> {
      throw new Jump(level, word.equals("break"));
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
    steps.add(hasElse ? block() : Script.Step.NOTHING);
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
      return commands.command();
    }
    List<Script.Step> steps = new ArrayList<>();
    while (!in.accept("}")) {
      if (!in.accept(";")) {
        steps.add(commands.command());
      }
    }
    return Script.Step.of(steps);
  }
}
