package org.cleave.io.internal.mod;

import org.cleave.io.internal.mod.formula.Place;
import org.jspecify.annotations.Nullable;

/** The parts of AMPL that Cleave lacks, each with what to write instead. */
final class Unsupported {
  private Unsupported() {}

  /** Throws a fault if a word starts a statement that is not supported. */
  static void refuseStatement(String word, Place place) {
    refuse("the statement '" + word + "'", insteadOfStatement(word), place);
  }

  /** Throws a fault if a word is an operator or a function that is not supported. */
  static void refuseOperator(String word, Place place) {
    refuse("'" + word + "'", insteadOfOperator(word), place);
  }

  private static void refuse(String feature, @Nullable String advice, Place place) {
    if (advice != null) {
      throw place.fault(feature + " is not supported; " + advice);
    }
  }

  private static @Nullable String insteadOfStatement(String word) {
    return switch (word) {
      case "environ" -> "each problem has options of its own";
      case "solution" -> "give the values in a data section or a data file";
      case "delete", "purge", "redeclare" -> "edit the declaration, or use 'drop' or 'fix'";
      case "call" -> "erf and gamma need no library, and any other function comes as a plug-in";
      case "cd" -> "name a file by its path from the model's folder";
      case "shell", "remove" -> "run other programs outside the model";
      default -> null;
    };
  }

  private static @Nullable String insteadOfOperator(String word) {
    return switch (word) {
      case "Beta",
          "Cauchy",
          "Exponential",
          "Gamma",
          "Irand224",
          "Normal",
          "Normal01",
          "Poisson",
          "Uniform",
          "Uniform01" ->
          "random numbers would differ from AMPL's, so give the values as data";
      case "char", "gsub", "ichar", "length", "match", "num", "num0", "sub", "substr" ->
          "of the operations on strings there are only & and sprintf, so give the values as data";

      case "precision" -> "write round(x, places)";
      case "_var", "_varname", "_nvars", "_con", "_conname", "_ncons", "_obj", "_objname" ->
          "name the variables and rows themselves";
      default -> null;
    };
  }
}
