package org.cleave.io.internal.nl;

import org.jspecify.annotations.Nullable;

/** The numbers that .nl gives to operators. */
final class Opcodes {
  static final int PLUS = 0;
  static final int MINUS = 1;
  static final int TIMES = 2;
  static final int DIVIDE = 3;
  static final int POWER = 5;
  static final int LESS = 6;
  static final int MIN = 11;
  static final int MAX = 12;
  static final int NEGATE = 16;
  static final int SUM = 54;
  static final int PIECEWISE = 64;

  private static final int COUNT = 75;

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

  /** Returns the code of a function, or −1 if it has to be imported by name. */
  static int ofFunction(String name) {
    for (int code = 0; code < COUNT; code++) {
      if (name.equals(functionName(code))) {
        return code;
      }
    }
    return -1;
  }

  /** Names an operator that Cleave lacks. */
  static String describeUnsupported(int code) {
    return switch (code) {
      case 4 -> "mod";
      case 13 -> "floor";
      case 14 -> "ceil";
      case 20, 21, 34, 70, 71, 72, 73 -> "of logic";
      case 22, 23, 24, 28, 29, 30 -> "of comparison";
      case 35, 65 -> "if-then-else";
      case 48 -> "atan2";
      case 55 -> "div";
      case 56 -> "precision";
      case 57 -> "round";
      case 58 -> "trunc";
      default -> "o" + code;
    };
  }
}
