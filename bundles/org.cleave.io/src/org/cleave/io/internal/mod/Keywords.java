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
  static final List<String> SKIPPED_COMMANDS =
      List.of(
          "close",
          "csvdisplay",
          "display",
          "expand",
          "option",
          "options",
          "print",
          "printf",
          "show",
          "solexpand",
          "solve",
          "write");

  private static final List<String> OTHERS =
      List.of(
          "alldiff",
          "arc",
          "atleast",
          "atmost",
          "binary",
          "by",
          "check",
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
          "for",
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
          "to",
          "to_come",
          "unfix",
          "union",
          "var");

  private Keywords() {}

  /** Returns the words of the statements and operators that are understood or skipped, sorted. */
  public static List<String> all() {
    Set<String> all = new TreeSet<>(RESERVED);
    all.addAll(SKIPPED_COMMANDS);
    all.addAll(OTHERS);
    return List.copyOf(all);
  }
}
