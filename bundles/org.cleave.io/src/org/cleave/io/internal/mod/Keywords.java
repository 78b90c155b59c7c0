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
          "close", "display", "expand", "option", "options", "print", "printf", "show", "solve",
          "write");

  /** AMPL's statements that could change the problem, and that Cleave does not have. */
  static final List<String> REFUSED_STATEMENTS =
      List.of(
          "arc",
          "call",
          "cd",
          "commands",
          "delete",
          "environ",
          "for",
          "if",
          "include",
          "load",
          "node",
          "problem",
          "purge",
          "read",
          "redeclare",
          "repeat",
          "reset",
          "shell",
          "solution",
          "suffix",
          "table",
          "update");

  private static final List<String> OTHERS =
      List.of(
          "binary",
          "by",
          "check",
          "circular",
          "cross",
          "data",
          "default",
          "diff",
          "dimen",
          "div",
          "drop",
          "end",
          "exists",
          "fix",
          "forall",
          "function",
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
          "objective",
          "ordered",
          "param",
          "prod",
          "restore",
          "s.t.",
          "set",
          "setof",
          "subject",
          "sum",
          "symbolic",
          "symdiff",
          "to",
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
