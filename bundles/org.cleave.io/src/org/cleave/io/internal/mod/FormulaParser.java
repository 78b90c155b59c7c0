package org.cleave.io.internal.mod;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.cleave.io.internal.common.Limits;
import org.cleave.io.internal.mod.formula.Chain;
import org.cleave.io.internal.mod.formula.Choice;
import org.cleave.io.internal.mod.formula.Comparisons;
import org.cleave.io.internal.mod.formula.Condition;
import org.cleave.io.internal.mod.formula.Each;
import org.cleave.io.internal.mod.formula.Formula;
import org.cleave.io.internal.mod.formula.Indexing;
import org.cleave.io.internal.mod.formula.Iterated;
import org.cleave.io.internal.mod.formula.Literal;
import org.cleave.io.internal.mod.formula.Operation;
import org.cleave.io.internal.mod.formula.Piecewise;
import org.cleave.io.internal.mod.formula.Place;
import org.cleave.io.internal.mod.formula.Reference;
import org.cleave.io.internal.mod.formula.SetOperation;
import org.cleave.io.internal.mod.formula.TupleFormula;

/** Parses AMPL expressions by precedence climbing, and resolves their names as it goes. */
final class FormulaParser {
  static final int LOGICAL = 1;
  private static final int IMPLICATION = 2;
  private static final int OR = 3;
  private static final int AND = 4;
  static final int COMPARISON = 5;
  static final int SET = 6;
  static final int INTERSECTION = 7;
  private static final int CROSS = 8;
  private static final int RANGE = 9;
  static final int CONCATENATION = 10;
  static final int ARITHMETIC = 11;
  private static final int PRODUCT = 12;
  static final int POWER = 13;

  private final Lexer in;
  private final Dummies dummies = new Dummies();
  private final IndexingParser indexings;
  private final NameParser names;
  private final ListParser lists;
  private final Model model;
  private int depth;

  FormulaParser(Lexer in, Model model) {
    this.in = in;
    this.model = model;
    indexings = new IndexingParser(in, this, dummies);
    lists = new ListParser(in, this);
    names = new NameParser(in, this, lists, dummies, model);
  }

  void startStatement() {
    dummies.startStatement();
    names.offer(Map.of());
  }

  /** Lets some more words stand for values, until the statement ends. */
  void offer(Map<String, Supplier<Reference.Target>> placeholders) {
    names.offer(placeholders);
  }

  /** Parses something whose dummies go out of scope after it. */
  <T> T scoped(Supplier<T> parser) {
    int mark = dummies.mark();
    T parsed = parser.get();
    dummies.dropSince(mark);
    return parsed;
  }

  /** Does the same for something that may hold more of its kind. */
  <T> T nested(Supplier<T> parser) {
    descend();
    T parsed = scoped(parser);
    depth--;
    return parsed;
  }

  private void descend() {
    if (++depth > Limits.NESTING) {
      throw in.place().fault(Limits.exceeded("levels of nesting", Limits.NESTING));
    }
  }

  boolean knows(String name) {
    return dummies.find(name) != null || model.declares(name);
  }

  boolean isDummy(String name) {
    return dummies.find(name) != null;
  }

  /** Brings a dummy into scope that runs through no set, and returns its slot. */
  int declareDummy(String name, Place place) {
    return dummies.declare(List.of(name), new Literal(place, name));
  }

  /** Passes a word or a string, or parses an expression in brackets, such as the name of a file. */
  Formula wordOrFormula(String wanted, String ends) {
    Place place = in.place();
    if (in.accept("(")) {
      Formula computed = parse(LOGICAL);
      in.expect(")");
      return computed;
    } else if (in.is(";") || in.kind() == Lexer.Kind.END) {
      throw in.expected(wanted);
    }
    return new Literal(place, in.rawWord(ends));
  }

  /** Parses an indexing if one comes next. Its dummies stay in scope. */
  Indexing optionalIndexing() {
    return in.is("{") ? indexings.indexing() : Indexing.none(in.place());
  }

  /** Parses an expression whose operators bind at least as tightly as a level. */
  Formula parse(int level) {
    descend();
    int start = in.start();
    Formula left = operand();
    while (levelOf(in.word()) >= level) {
      left = infix(start, left);
    }
    depth--;
    return left;
  }

  /** Parses expressions with commas between them, and the bracket after them. */
  List<Formula> list(String close) {
    List<Formula> formulas = new ArrayList<>(2);
    do {
      formulas.add(parse(LOGICAL));
    } while (in.accept(","));
    in.expect(close);
    return formulas;
  }

  static boolean isComparison(String word) {
    return switch (word) {
      case "<", "<=", "=", "!=", ">=", ">" -> true;
      default -> false;
    };
  }

  private static int levelOf(String operator) {
    return switch (operator) {
      case "<==>" -> LOGICAL;
      case "==>", "<==" -> IMPLICATION;
      case "or" -> OR;
      case "and" -> AND;
      case "in", "within", "not" -> COMPARISON;
      case "union", "diff", "symdiff" -> SET;
      case "inter" -> INTERSECTION;
      case "cross" -> CROSS;
      case ".." -> RANGE;
      case "&" -> CONCATENATION;
      case "+", "-", "less" -> ARITHMETIC;
      case "*", "/", "mod", "div" -> PRODUCT;
      case "^" -> POWER;
      default -> isComparison(operator) ? COMPARISON : 0;
    };
  }

  private Formula infix(int start, Formula left) {
    String operator = in.word();
    int level = levelOf(operator);
    if (in.is("+") || in.is("-") || in.is("*") || in.is("/")) {
      return chain(start, left, level);
    } else if (level == COMPARISON) {
      Formula test = isComparison(operator) ? comparisons(start, left) : membership(start, left);
      if (levelOf(in.word()) == COMPARISON) {
        throw in.place()
            .fault("a test of membership cannot be part of a chain; join them with 'and'");
      }
      return test;
    } else if (level < COMPARISON) {
      return connective(start, left, level);
    }
    in.advance();
    Formula right = parse(level == POWER ? POWER : level + 1);
    if (level == RANGE && in.accept("by")) {
      Formula step = parse(level + 1);
      return new SetOperation(in.since(start), operator, List.of(left, right, step));
    }
    return level <= RANGE
        ? new SetOperation(in.since(start), operator, List.of(left, right))
        : new Operation(in.since(start), operator, left, right);
  }

  private Formula comparisons(int start, Formula first) {
    List<Formula> sides = new ArrayList<>(List.of(first));
    List<String> symbols = new ArrayList<>(1);
    while (isComparison(in.word())) {
      symbols.add(in.word());
      in.advance();
      sides.add(parse(SET));
    }
    return new Comparisons(in.since(start), sides, symbols);
  }

  private Formula membership(int start, Formula left) {
    boolean denied = in.accept("not");
    String operator = in.word();
    if (!in.accept("in") && !in.accept("within")) {
      throw in.expected("'in' or 'within'");
    }
    List<Formula> operands = List.of(left, parse(SET));
    Formula test = new Condition(in.since(start), operator, operands);
    return denied ? new Condition(in.since(start), "not", List.of(test)) : test;
  }

  /** A run of "and" or of "or" is flat. Implications group from the right. */
  private Formula connective(int start, Formula first, int level) {
    String operator = in.word();
    List<Formula> operands = new ArrayList<>(List.of(first));
    do {
      in.advance();
      operands.add(parse(operator.equals("==>") ? level : level + 1));
    } while (level >= OR && in.is(operator));
    while (operator.equals("==>") && operands.size() % 2 == 0 && in.accept("else")) {
      int next = in.start();
      Formula otherwise = parse(level + 1);
      if (in.accept("==>")) {
        operands.addAll(List.of(otherwise, parse(level)));
      } else {
        operands.add(in.is("<==") ? connective(next, otherwise, level) : otherwise);
      }
    }
    return new Condition(in.since(start), operator, operands);
  }

  private Formula chain(int start, Formula first, int level) {
    boolean additive = level == ARITHMETIC;
    List<Formula> operands = new ArrayList<>(2);
    operands.add(first);
    BitSet inverted = new BitSet();
    while (in.is(additive ? "+" : "*") || in.is(additive ? "-" : "/")) {
      inverted.set(operands.size(), in.is(additive ? "-" : "/"));
      in.advance();
      operands.add(parse(level + 1));
    }
    return new Chain(in.since(start), additive, operands, inverted);
  }

  private Formula operand() {
    Place token = in.place();
    if (in.kind() == Lexer.Kind.NUMBER || in.kind() == Lexer.Kind.STRING || in.is("Infinity")) {
      Object item = in.is("Infinity") ? (Object) Double.POSITIVE_INFINITY : in.item();
      in.advance();
      return new Literal(token, item);
    }
    String word = in.word();
    if (word.equals("{")) {
      return indexings.set();
    }
    if (in.kind() == Lexer.Kind.NAME && !Keywords.RESERVED.contains(word)) {
      in.advance();
      if (lists.isStartedBy(word)) {
        return lists.after(word, token.start());
      }
      return in.is("{") && bodyLevel(word) > 0
          ? iterated(token.start(), word)
          : names.after(word, token);
    }
    if (in.accept("(")) {
      List<Formula> items = list(")");
      return items.size() == 1 ? items.get(0) : new TupleFormula(in.since(token.start()), items);
    }
    return prefixed(token.start());
  }

  private Formula prefixed(int start) {
    if (in.accept("+")) {
      return parse(POWER);
    }
    if (in.accept("-")) {
      Formula negated = parse(POWER);
      BitSet first = new BitSet();
      first.set(0);
      return new Chain(in.since(start), true, List.of(negated), first);
    }
    if (in.accept("not")) {
      Formula denied = parse(COMPARISON);
      return new Condition(in.since(start), "not", List.of(denied));
    }
    if (in.accept("if")) {
      return choice(start);
    }
    if (in.accept("<<")) {
      return piecewise(start);
    }
    throw in.expected("an expression");
  }

  /** A chain of "else if" is flat. */
  private Formula choice(int start) {
    List<Formula> conditions = new ArrayList<>(1);
    List<Formula> values = new ArrayList<>(2);
    boolean hasElse;
    do {
      conditions.add(parse(LOGICAL));
      in.expect("then");
      values.add(parse(SET));
      hasElse = in.accept("else");
    } while (hasElse && in.accept("if"));
    values.add(hasElse ? parse(SET) : new Literal(in.since(start), 0.0));
    return new Choice(in.since(start), conditions, values);
  }

  /** Returns the level of an iterated operator's body, or 0 for another word. */
  private static int bodyLevel(String word) {
    return switch (word) {
      case "sum", "prod", "min", "max" -> PRODUCT;
      case "forall", "exists" -> AND;
      case "setof" -> CONCATENATION;
      case "union" -> INTERSECTION;
      case "inter" -> CROSS;
      default -> 0;
    };
  }

  private Formula iterated(int start, String operator) {
    int mark = dummies.mark();
    Indexing over = indexings.indexing();
    Formula body = parse(bodyLevel(operator));
    dummies.dropSince(mark);
    return new Iterated(in.since(start), operator, over, body);
  }

  private Formula piecewise(int start) {
    List<Each> breakpoints = lists.list(ARITHMETIC, ";");
    List<Each> slopes = lists.list(ARITHMETIC, ">>");
    List<Formula> arguments = in.accept("(") ? list(")") : List.of(parse(POWER + 1));
    if (arguments.size() > 2) {
      throw arguments
          .get(2)
          .place()
          .fault("a piecewise-linear term takes an argument and at most a zero");
    }
    Formula zero = arguments.size() == 2 ? arguments.get(1) : new Literal(in.since(start), 0.0);
    return new Piecewise(in.since(start), breakpoints, slopes, arguments.get(0), zero);
  }
}
