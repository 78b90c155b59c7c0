package org.cleave.io.internal.mod;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** The words of the language. */
public final class Keywords {
  /** The words that cannot name anything. */
  static final List<String> RESERVED =
      List.of("and", "else", "if", "in", "Infinity", "not", "or", "then", "within");

  /** The commands that have no bearing on the problem. */
  static final List<String> OUTPUT_COMMANDS =
      List.of(
          "close",
          "csvdisplay",
          "display",
          "expand",
          "print",
          "printf",
          "show",
          "solexpand",
          "write");

  /** The other commands, but for the {@link Command#VERBS} and those that name files. */
  static final List<String> COMMANDS =
      List.of(
          "break",
          "check",
          "continue",
          "exit",
          "for",
          "if",
          "load",
          "option",
          "options",
          "problem",
          "quit",
          "read",
          "repeat",
          "reset",
          "solve",
          "update");

  private static final List<String> OTHERS =
      List.of(
          "alldiff",
          "arc",
          "atleast",
          "atmost",
          "binary",
          "by",
          "circular",
          "coeff",
          "complements",
          "cross",
          "data",
          "default",
          "diff",
          "dimen",
          "div",
          "drop",
          "end",
          "exactly",
          "exists",
          "fix",
          "forall",
          "function",
          "include",
          "integer",
          "inter",
          "less",
          "let",
          "logical",
          "max",
          "maximize",
          "min",
          "minimize",
          "mod",
          "model",
          "net_in",
          "net_out",
          "node",
          "numberof",
          "objective",
          "ordered",
          "param",
          "prod",
          "restore",
          "s.t.",
          "set",
          "setof",
          "subject",
          "suffix",
          "sum",
          "symbolic",
          "symdiff",
          "table",
          "to",
          "to_come",
          "unfix",
          "union",
          "until",
          "var",
          "while");

  private Keywords() {}

  /** Returns the words of the statements and operators that are understood or skipped, sorted. */
  public static List<String> all() {
    Set<String> all = new TreeSet<>(RESERVED);
    all.addAll(OUTPUT_COMMANDS);
    all.addAll(COMMANDS);
    all.remove("load"); // It is far more often a name of the model's own.
    all.addAll(OTHERS);
    return List.copyOf(all);
  }
}
