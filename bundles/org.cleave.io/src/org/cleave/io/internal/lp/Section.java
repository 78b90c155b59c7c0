package org.cleave.io.internal.lp;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The sections of an LP file. */
enum Section {
  MINIMIZE,
  MAXIMIZE,
  CONSTRAINTS,
  BOUNDS,
  INTEGERS,
  BINARIES,
  SEMI_CONTINUOUS,
  ORDERED_SETS,
  UNSUPPORTED,
  END;

  /** Returns the section that one word opens, if it does. */
  static @Nullable Section ofWord(String word) {
    return switch (word.toLowerCase(Locale.ROOT)) {
      case "min", "minimize", "minimise", "minimum" -> MINIMIZE;
      case "max", "maximize", "maximise", "maximum" -> MAXIMIZE;
      case "st", "st.", "s.t.", "s.t" -> CONSTRAINTS;
      case "bound", "bounds" -> BOUNDS;
      case "gen", "general", "generals", "int", "integer", "integers" -> INTEGERS;
      case "bin", "binary", "binaries" -> BINARIES;
      case "semi", "semis" -> SEMI_CONTINUOUS;
      case "sos" -> ORDERED_SETS;
      case "pwl", "pwlobj", "genc", "gencons", "scenario" -> UNSUPPORTED;
      case "end" -> END;
      default -> null;
    };
  }

  private static @Nullable Section ofWords(String first, String second) {
    return switch ((first + " " + second).toLowerCase(Locale.ROOT)) {
      case "subject to", "such that", "lazy constraints", "user cuts" -> CONSTRAINTS;
      case "general constraints", "general constraint" -> UNSUPPORTED;
      default -> null;
    };
  }

  /** Passes the keyword that starts a line, if one does, and returns its section. */
  static @Nullable Section accept(LpLexer in) {
    if (!in.at(LpLexer.Kind.NAME) || !in.startsLine()) {
      return null;
    }
    int mark = in.mark();
    String first = in.word();
    in.advance();
    Section section = in.startsLine() ? null : ofWords(first, in.word());
    if (section != null) {
      in.advance();
      return section;
    }
    section = ofWord(first);
    boolean isName =
        !in.startsLine() && (in.is(":") || in.at(LpLexer.Kind.COMPARISON) || in.is("free"));
    if (section == null || isName) {
      in.reset(mark);
      return null;
    }
    if (section == SEMI_CONTINUOUS && in.accept("-")) {
      in.accept("continuous");
    }
    return section;
  }

  /** Returns whether the current section is over. */
  static boolean isNext(LpLexer in) {
    int mark = in.mark();
    if (accept(in) == null) {
      return in.at(LpLexer.Kind.END);
    }
    in.reset(mark);
    return true;
  }
}
