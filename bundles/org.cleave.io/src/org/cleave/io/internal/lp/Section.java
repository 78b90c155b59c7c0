package org.cleave.io.internal.lp;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The sections of an LP file. */
enum Section {
  MINIMIZE,
  MAXIMIZE,
  CONSTRAINTS,
  LAZY_CONSTRAINTS,
  BOUNDS,
  INTEGERS,
  BINARIES,
  SEMI_CONTINUOUS,
  SEMI_INTEGERS,
  ORDERED_SETS,
  UNSUPPORTED,
  END;

  /** Returns the section that one word opens, if it does. */
  static @Nullable Section ofWord(String word) {
    return switch (word.toLowerCase(Locale.ROOT)) {
      case "min", "minimize", "minimise", "minimum" -> MINIMIZE;
      case "max", "maximize", "maximise", "maximum" -> MAXIMIZE;
      case "st", "st.", "s.t.", "s.t", "subjectto", "suchthat" -> CONSTRAINTS;
      case "bound", "bounds" -> BOUNDS;
      case "gen", "gens", "general", "generals", "int", "integer", "integers" -> INTEGERS;
      case "bin", "bins", "binary", "binaries" -> BINARIES;
      case "semi", "semis", "s.c." -> SEMI_CONTINUOUS;
      case "s.i." -> SEMI_INTEGERS;
      case "sos" -> ORDERED_SETS;
      case "pwl", "pwlobj", "genc", "gencons", "scenario", "p.i." -> UNSUPPORTED;
      case "end" -> END;
      default -> null;
    };
  }

  /** Returns the section that two words open, if they do. */
  static @Nullable Section ofWords(String first, String second) {
    return switch ((first + " " + second).toLowerCase(Locale.ROOT)) {
      case "subject to", "such that" -> CONSTRAINTS;
      case "lazy constraints", "user cuts" -> LAZY_CONSTRAINTS;
      case "semi continuous" -> SEMI_CONTINUOUS;
      case "semi integer", "semi integers" -> SEMI_INTEGERS;
      case "general constraints", "general constraint", "partial integers" -> UNSUPPORTED;
      default -> null;
    };
  }
}
