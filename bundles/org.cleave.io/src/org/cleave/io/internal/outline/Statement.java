package org.cleave.io.internal.outline;

import java.util.List;
import java.util.Locale;

/**
 * A statement of an AMPL text, which may be unfinished or wrong.
 *
 * @param names the name that it declares, or those that it gives data for
 * @param tokens those after its keywords, with no comments and no semicolon; of data, none
 * @param end past its semicolon, or else past its last token
 */
public record Statement(
    Kind kind, List<Token> names, List<Token> tokens, int start, int end, boolean hasSemicolon) {

  /** What a statement does. */
  public enum Kind {
    SET,
    PARAMETER,
    VARIABLE,
    DEFINED_VARIABLE,
    OBJECTIVE,
    CONSTRAINT,
    NODE,
    ARC,
    DATA,
    INCLUDE,
    COMMAND;

    /** Returns it in words, such as "defined variable". */
    public String label() {
      return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }

    /** Returns whether such a statement brings in a name. */
    public boolean declares() {
      return compareTo(DATA) < 0;
    }
  }

  /** Returns the name that it declares, or the first that it gives data for, or its file's. */
  public Token name() {
    return names.get(0);
  }

  /** Returns where a declaration's name and indexing end, and its attributes or body begin. */
  public int headEnd() {
    int end = name().end();
    int depth = 0;
    for (Token token : tokens.subList(1, tokens.size())) {
      if (depth == 0 && !token.is("{") && token.kind() != Token.Kind.STRING) {
        break;
      }
      depth += token.is("{") ? 1 : token.is("}") ? -1 : 0;
      end = token.end();
      if (depth == 0 && token.is("}")) {
        break;
      }
    }
    return end;
  }

  /** Returns where the last token before the semicolon ends. */
  public int contentEnd() {
    return tokens.isEmpty() ? end : tokens.get(tokens.size() - 1).end();
  }
}
