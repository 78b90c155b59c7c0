package org.cleave.io.internal.mod;

import java.util.ArrayList;
import java.util.List;
import org.cleave.io.internal.mod.formula.Comparisons;
import org.cleave.io.internal.mod.formula.Each;
import org.cleave.io.internal.mod.formula.Formula;
import org.cleave.io.internal.mod.formula.ListOperation;

/** Parses lists whose entries may have an indexing, and the counting operators that take them. */
final class ListParser {
  private final Lexer in;
  private final FormulaParser formulas;

  ListParser(Lexer in, FormulaParser formulas) {
    this.in = in;
    this.formulas = formulas;
  }

  /** Parses entries with commas between them, and the symbol after them. */
  List<Each> list(int level, String close) {
    List<Each> entries = new ArrayList<>();
    do {
      entries.add(entry(level));
    } while (in.accept(","));
    in.expect(close);
    return entries;
  }

  Each entry(int level) {
    return formulas.scoped(() -> new Each(formulas.optionalIndexing(), formulas.parse(level)));
  }

  /**
   * Returns whether a word that has just been passed is an operator. A model may use it as a name.
   */
  boolean isStartedBy(String word) {
    return switch (word) {
      case "count", "alldiff" -> in.is("{") || (in.is("(") && !formulas.knows(word));
      case "atleast", "atmost", "exactly", "numberof" -> !formulas.knows(word);
      default -> false;
    };
  }

  Formula after(String word, int start) {
    return switch (word) {
      case "count" -> operation(word, start, FormulaParser.POWER);
      case "alldiff" -> operation(word, start, FormulaParser.CONCATENATION);
      case "numberof" -> numberOf(start);
      case "atleast" -> limitedCount(">=", start);
      case "atmost" -> limitedCount("<=", start);
      default -> limitedCount("=", start);
    };
  }

  /** The operand is a list in brackets, or one entry that has an indexing. */
  private Formula operation(String operator, int start, int level) {
    if (!in.is("{") && !in.is("(")) {
      throw in.expected("an indexing, or a list in brackets,");
    }
    List<Each> list = in.accept("(") ? list(FormulaParser.LOGICAL, ")") : List.of(entry(level));
    return new ListOperation(in.since(start), operator, list);
  }

  private Formula limitedCount(String comparison, int start) {
    Formula limit = formulas.parse(FormulaParser.ARITHMETIC);
    Formula count = operation("count", start, FormulaParser.COMPARISON);
    return new Comparisons(in.since(start), List.of(count, limit), List.of(comparison));
  }

  private Formula numberOf(int start) {
    List<Each> list = new ArrayList<>(List.of(entry(FormulaParser.CONCATENATION)));
    in.expect("in");
    in.expect("(");
    list.addAll(list(FormulaParser.SET, ")"));
    return new ListOperation(in.since(start), "numberof", list);
  }
}
