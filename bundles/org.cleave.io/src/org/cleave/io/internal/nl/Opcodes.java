package org.cleave.io.internal.nl;

import org.jspecify.annotations.Nullable;

/** The numbers that .nl gives to operators. */
final class Opcodes {
  static final int PLUS = 0;
  static final int MINUS = 1;
  static final int TIMES = 2;
  static final int DIVIDE = 3;
  static final int REMAINDER = 4;
  static final int POWER = 5;
  static final int LESS = 6;
  static final int MIN = 11;
  static final int MAX = 12;
  static final int FLOOR = 13;
  static final int CEIL = 14;
  static final int NEGATE = 16;
  static final int OR = 20;
  static final int AND = 21;
  static final int NOT = 34;
  static final int IF = 35;
  static final int ATAN2 = 48;
  static final int SUM = 54;
  static final int DIV = 55;
  static final int PRECISION = 56;
  static final int ROUND = 57;
  static final int TRUNC = 58;
  static final int COUNT = 59;
  static final int NUMBEROF = 60;
  static final int SYMBOLIC_NUMBEROF = 61;
  static final int PIECEWISE = 64;
  static final int SYMBOLIC_IF = 65;
  static final int FORALL = 70;
  static final int EXISTS = 71;
  static final int IMPLIES_ELSE = 72;
  static final int IFF = 73;
  static final int ALLDIFF = 74;
  static final int NOT_ALLDIFF = 75;
  static final int POWER_TO_NUMBER = 76;
  static final int SQUARE = 77;
  static final int POWER_OF_NUMBER = 78;

  private static final int CODES = 79;

  private Opcodes() {}

  /** Returns the name of the function that a code stands for, if it stands for one. */
  static @Nullable String functionName(int code) {
    return switch (code) {
      case MIN -> "min";
      case MAX -> "max";
      case 15 -> "abs";
      case 37 -> "tanh";
      case 38 -> "tan";
      case 39 -> "sqrt";
      case 40 -> "sinh";
      case 41 -> "sin";
      case 42 -> "log10";
      case 43 -> "log";
      case 44 -> "exp";
      case 45 -> "cosh";
      case 46 -> "cos";
      case 47 -> "atanh";
      case 49 -> "atan";
      case 50 -> "asinh";
      case 51 -> "asin";
      case 52 -> "acosh";
      case 53 -> "acos";
      default -> null;
    };
  }

  /** Returns the symbol of a comparison. Those from 62 on compare a number with a count. */
  static @Nullable String comparison(int code) {
    return switch (code) {
      case 22, 68 -> "<";
      case 23, 62 -> "<=";
      case 24, 66 -> "=";
      case 28, 63 -> ">=";
      case 29, 67 -> ">";
      case 30, 69 -> "!=";
      default -> null;
    };
  }

  private static @Nullable String logicName(int code) {
    return switch (code) {
      case FLOOR -> "floor";
      case CEIL -> "ceil";
      case OR -> "or";
      case AND -> "and";
      case NOT -> "not";
      case IF -> "if";
      default -> comparison(code);
    };
  }

  /** Returns whether an operator's record is followed by one with the number of its operands. */
  static boolean takesList(int code) {
    return switch (code) {
      case MIN, MAX, SUM, PIECEWISE, FORALL, EXISTS -> true;
      case COUNT, NUMBEROF, SYMBOLIC_NUMBEROF, ALLDIFF, NOT_ALLDIFF -> true;
      default -> false;
    };
  }

  /** Returns the number of operands of any other operator, or 0 if Cleave lacks it. */
  static int arity(int code) {
    return switch (code) {
      case NEGATE, FLOOR, CEIL, NOT, SQUARE -> 1;
      case PLUS, MINUS, TIMES, DIVIDE, REMAINDER, POWER, LESS, OR, AND, DIV, ROUND, TRUNC, IFF -> 2;
      case ATAN2, PRECISION, POWER_TO_NUMBER, POWER_OF_NUMBER -> 2;
      case IF, SYMBOLIC_IF, IMPLIES_ELSE -> 3;
      default -> comparison(code) != null ? 2 : functionName(code) != null ? 1 : 0;
    };
  }

  /** Returns the code of a function, or −1 if it has to be imported by name. */
  static int ofFunction(String name) {
    for (int code = 0; code < CODES; code++) {
      if (name.equals(functionName(code)) || name.equals(logicName(code))) {
        return code;
      }
    }
    return -1;
  }
}
