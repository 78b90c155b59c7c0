package org.cleave.io.internal.mod;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import org.cleave.io.internal.common.Source;
import org.cleave.io.internal.mod.formula.Formula;
import org.cleave.io.internal.mod.formula.Indexing;
import org.cleave.io.internal.mod.formula.Place;
import org.cleave.io.internal.mod.formula.SetOperation;

/** Parses what stands in braces: an indexing expression, or a list of members. */
final class IndexingParser {
  private final Lexer in;
  private final FormulaParser formulas;
  private final Dummies dummies;

  IndexingParser(Lexer in, FormulaParser formulas, Dummies dummies) {
    this.in = in;
    this.formulas = formulas;
    this.dummies = dummies;
  }

  /** Parses braces as an operand. */
  Formula set() {
    int mark = dummies.mark();
    Formula set = braces();
    dummies.dropSince(mark);
    return set;
  }

  /** Parses braces, and leaves their dummies in scope. */
  Indexing indexing() {
    Formula set = braces();
    return set instanceof Indexing indexing
        ? indexing
        : new Indexing(set.place(), List.of(nameless(set)), null, true);
  }

  private Formula braces() {
    int start = in.start();
    int mark = dummies.mark();
    in.expect("{");
    if (in.accept("if")) {
      Formula condition = formulas.parse(FormulaParser.LOGICAL);
      in.expect("}");
      return new Indexing(in.since(start), List.of(), condition, false);
    }
    List<Indexing.Part> parts = new ArrayList<>();
    List<Formula> members = new ArrayList<>();
    for (boolean more = !in.is("}"); more; more = in.accept(",")) {
      if (startsDummies()) {
        parts.add(part());
      } else {
        Formula entry = formulas.parse(FormulaParser.SET);
        if (entry.dimension() > 0) {
          parts.add(nameless(entry));
        } else {
          members.add(entry);
        }
      }
    }
    Formula condition =
        !parts.isEmpty() && in.accept(":") ? formulas.parse(FormulaParser.LOGICAL) : null;
    in.expect("}");
    if (parts.isEmpty()) {
      return new SetOperation(in.since(start), "{", members);
    }
    if (!members.isEmpty()) {
      Place member = members.get(0).place();
      throw member.fault("expected a set but found " + Source.quote(member.text()));
    }
    return new Indexing(
        in.since(start), parts, condition, condition == null && !dummies.anyUsedSince(mark));
  }

  private Indexing.Part nameless(Formula set) {
    int slot = dummies.declare(Collections.nCopies(set.dimension(), ""), set);
    return new Indexing.Part(set, slot, List.of(), new BitSet());
  }

  /** Looks ahead for "i in" or "(...) in". */
  private boolean startsDummies() {
    return in.is("(")
        ? in.peekPastBrackets().equals("in")
        : in.kind() == Lexer.Kind.NAME && in.peek().equals("in");
  }

  /** In a tuple, a new name is a dummy, and anything else selects a slice. */
  private Indexing.Part part() {
    Place first = in.place();
    List<String> names = new ArrayList<>();
    List<Formula> given = new ArrayList<>();
    BitSet givenPlaces = new BitSet();
    if (in.accept("(")) {
      do {
        if (startsNewDummy()) {
          if (names.contains(in.word())) {
            throw in.place()
                .fault(
                    "'"
                        + in.word()
                        + "' stands twice in this tuple; use two indices and a condition");
          }
          names.add(in.word());
          in.advance();
        } else {
          givenPlaces.set(names.size() + given.size());
          given.add(formulas.parse(FormulaParser.SET));
        }
      } while (in.accept(","));
      in.expect(")");
    } else {
      names.add(in.word());
      in.advance();
    }
    if (names.isEmpty()) {
      throw first.fault("this tuple needs at least one new dummy index");
    }
    in.expect("in");
    Formula set = formulas.parse(FormulaParser.SET);
    SetOperation.requireDimension(set, names.size() + given.size());
    return new Indexing.Part(set, dummies.declare(names, set), given, givenPlaces);
  }

  private boolean startsNewDummy() {
    return in.kind() == Lexer.Kind.NAME
        && !formulas.knows(in.word())
        && (in.peek().equals(",") || in.peek().equals(")"));
  }
}
