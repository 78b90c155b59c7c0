package org.cleave.io.internal.outline;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Tells the dummy indices of one statement from the names of the model, by AMPL's scopes. */
final class Mentions {
  static final Set<String> ITERATED =
      Set.of("sum", "prod", "min", "max", "forall", "exists", "setof", "union", "inter");

  /** An open bracket, or the statement itself. */
  private static final class Level {
    final boolean isBraces;
    final boolean isIterated;
    final boolean isHead;

    /** In scope until this bracket closes. */
    final List<Token> dummies = new ArrayList<>();

    /** Those of a sum that stands in this bracket, in scope until its term ends. */
    final List<Token> termDummies = new ArrayList<>();

    boolean isInCondition;

    Level(boolean isBraces, boolean isIterated, boolean isHead) {
      this.isBraces = isBraces;
      this.isIterated = isIterated;
      this.isHead = isHead;
    }
  }

  private final List<Token> tokens;
  private final boolean declares;
  private final Set<String> declared;
  private final Deque<Level> levels = new ArrayDeque<>(List.of(new Level(false, false, false)));
  private final Map<String, Token> latestDummies = new HashMap<>();
  private final List<Mention> mentions = new ArrayList<>();

  private Mentions(Statement statement, Set<String> declared) {
    tokens = statement.tokens();
    declares = statement.kind().declares();
    this.declared = declared;
  }

  /** Lists the names in a statement, given those that its file declares. */
  static List<Mention> in(Statement statement, Set<String> declared) {
    if (statement.kind() == Statement.Kind.DATA) {
      return statement.names().stream().map(name -> new Mention(name, null)).toList();
    }
    return scan(statement, declared, statement.end()).mentions;
  }

  /** Lists the dummy indices that are in scope at an offset, the innermost first. */
  static List<Token> dummiesAt(Statement statement, Set<String> declared, int offset) {
    List<Token> dummies = new ArrayList<>();
    for (Level level : scan(statement, declared, offset).levels) {
      dummies.addAll(level.termDummies);
      dummies.addAll(level.dummies);
    }
    return dummies;
  }

  private static Mentions scan(Statement statement, Set<String> declared, int end) {
    Mentions scan = new Mentions(statement, declared);
    for (int i = 0; i < scan.tokens.size() && scan.tokens.get(i).end() <= end; i++) {
      if (scan.tokens.get(i).isName()) {
        scan.name(i);
      } else {
        scan.symbol(i);
      }
    }
    return scan;
  }

  private void name(int i) {
    Token token = tokens.get(i);
    Level level = levels.element();
    level.isInCondition |= token.is("if");
    boolean isSuffix = word(i - 1).equals(".") && !word(i - 2).equals(".");
    boolean isOperator = word(i + 1).equals("{") && ITERATED.contains(token.text());
    if (!(declares && i == 0) && (isSuffix || isOperator || word(i + 1).equals("("))) {
      return;
    }
    Token dummy = dummyInScope(token.text());
    if (startsEntry(level, i) && word(i + 1).equals("in")) {
      dummy = declare(token, level);
    } else if (dummy == null && !declared.contains(token.text())) {
      Level braces = levels.stream().skip(1).findFirst().orElse(level);
      // The scope of a conditional term is found only roughly, so an ended one may still be meant.
      dummy = isInTuple(braces, i) ? declare(token, braces) : latestDummies.get(token.text());
    }
    mentions.add(new Mention(token, dummy));
  }

  private void symbol(int i) {
    Level level = levels.element();
    switch (word(i)) {
      case "{" -> {
        boolean isHead = levels.size() == 1 && i <= 2 && (i == 0 || declares) && !isPastName(i);
        levels.push(new Level(true, ITERATED.contains(word(i - 1)), isHead));
      }
      case "(", "[" -> levels.push(new Level(false, false, false));
      case "}", ")", "]" -> close();
      case ":" -> level.isInCondition = level.isBraces;
      case "," -> level.termDummies.clear();
      case "+", "-", "<", ">", "=", "≤", "≥" -> {
        if (!level.isInCondition && i > 0 && endsOperand(tokens.get(i - 1))) {
          level.termDummies.clear();
        }
      }
      default -> {}
    }
  }

  /** Only an alias may stand between a declared name and its indexing. */
  private boolean isPastName(int i) {
    return i == 2 && tokens.get(1).kind() != Token.Kind.STRING;
  }

  private void close() {
    if (levels.size() > 1) {
      Level closed = levels.pop();
      if (closed.isHead) {
        levels.element().dummies.addAll(closed.dummies);
      } else if (closed.isIterated) {
        levels.element().termDummies.addAll(closed.dummies);
      }
    }
  }

  private static boolean endsOperand(Token token) {
    return token.kind() != Token.Kind.SYMBOL || token.is(")") || token.is("]");
  }

  private boolean startsEntry(Level braces, int i) {
    return braces.isBraces
        && !braces.isInCondition
        && (word(i - 1).equals("{") || word(i - 1).equals(","));
  }

  /** Returns whether a name is an item of "(i, j) in" at the start of an indexing's entry. */
  private boolean isInTuple(Level braces, int i) {
    boolean isItem =
        (word(i - 1).equals("(") || word(i - 1).equals(","))
            && (word(i + 1).equals(")") || word(i + 1).equals(","));
    if (!isItem || !braces.isBraces) {
      return false;
    }
    int open = i;
    while (open > 0 && !word(open).equals("(")) {
      open--;
    }
    int close = i;
    while (close < tokens.size() && !word(close).equals(")")) {
      close++;
    }
    return startsEntry(braces, open) && word(close + 1).equals("in");
  }

  private Token declare(Token dummy, Level braces) {
    braces.dummies.add(dummy);
    latestDummies.put(dummy.text(), dummy);
    return dummy;
  }

  private @Nullable Token dummyInScope(String name) {
    for (Level level : levels) {
      for (List<Token> dummies : List.of(level.termDummies, level.dummies)) {
        for (int k = dummies.size() - 1; k >= 0; k--) {
          if (dummies.get(k).is(name)) {
            return dummies.get(k);
          }
        }
      }
    }
    return null;
  }

  private String word(int i) {
    return i >= 0 && i < tokens.size() ? tokens.get(i).text() : "";
  }
}
