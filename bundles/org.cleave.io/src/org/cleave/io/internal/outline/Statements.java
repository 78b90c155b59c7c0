package org.cleave.io.internal.outline;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cleave.io.internal.mod.Keywords;
import org.cleave.io.internal.outline.Statement.Kind;
import org.jspecify.annotations.Nullable;

/**
 * Cuts any text into statements. One ends at its semicolon or, where that is missing, before a line
 * that starts with a declaration's keyword.
 */
final class Statements {
  private static final Map<String, Kind> DECLARING =
      Map.ofEntries(
          Map.entry("set", Kind.SET),
          Map.entry("param", Kind.PARAMETER),
          Map.entry("var", Kind.VARIABLE),
          Map.entry("minimize", Kind.OBJECTIVE),
          Map.entry("maximize", Kind.OBJECTIVE),
          Map.entry("subject", Kind.CONSTRAINT),
          Map.entry("subj", Kind.CONSTRAINT),
          Map.entry("s.t.", Kind.CONSTRAINT),
          Map.entry("node", Kind.NODE),
          Map.entry("arc", Kind.ARC));
  private static final Set<String> GIVING_DATA = Set.of("set", "param", "var");
  private static final Set<String> OPENING = Set.of("minimize", "maximize", "subject", "s.t.");
  private static final Set<String> NAMING_A_FILE = Set.of("include", "model", "data");
  private static final Set<String> KEYWORDS = Set.copyOf(Keywords.all());

  private final String text;
  private final List<Statement> statements = new ArrayList<>();
  private final Set<String> declared = new HashSet<>();
  private boolean inData;
  private boolean hadData;
  private int position;

  private Statements(String text, boolean isData) {
    this.text = text;
    inData = isData;
    hadData = isData;
  }

  static List<Statement> of(String text, boolean isData) {
    Statements cutter = new Statements(text, isData);
    for (Token first = cutter.peek(); first != null; first = cutter.peek()) {
      cutter.position = first.end();
      if (!first.is(";")) {
        cutter.statements.add(cutter.after(first));
      }
    }
    return List.copyOf(cutter.statements);
  }

  private Statement after(Token first) {
    Token second = peek();
    String next = second == null ? ";" : second.text();
    if (NAMING_A_FILE.contains(first.text()) && !next.equals(":") && !next.equals("{")) {
      return fileOrMode(first);
    }
    inData =
        GIVING_DATA.contains(first.text())
            && (inData || (hadData && (next.equals(":") || declared.contains(next))));
    List<Token> tokens = new ArrayList<>();
    boolean hasSemicolon = first.is("for") ? readLoop(tokens) : readRest(tokens);
    if (inData) {
      return new Statement(
          Kind.DATA, givenNames(tokens), List.of(), first.start(), position, hasSemicolon);
    }
    Kind kind = next.equals(":") ? null : DECLARING.get(first.text());
    if (kind == null) {
      boolean isLabel = next.equals(":") || next.equals("{");
      boolean isKeyword = KEYWORDS.contains(first.text()) && !DECLARING.containsKey(first.text());
      kind = isLabel && !isKeyword ? Kind.CONSTRAINT : Kind.COMMAND;
      if (!isKeyword) {
        tokens.add(0, first);
      }
    } else if (first.text().startsWith("subj") && next.equals("to")) {
      tokens.remove(0);
    }
    if (kind == Kind.COMMAND || tokens.isEmpty() || !tokens.get(0).isName()) {
      return new Statement(Kind.COMMAND, List.of(), tokens, first.start(), position, hasSemicolon);
    }
    declared.add(tokens.get(0).text());
    kind = kind == Kind.VARIABLE && isDefinition(tokens) ? Kind.DEFINED_VARIABLE : kind;
    return new Statement(
        kind, List.of(tokens.get(0)), tokens, first.start(), position, hasSemicolon);
  }

  /** Collects a statement's tokens, of data the heading only, and says if a semicolon ends it. */
  private boolean readRest(List<Token> tokens) {
    boolean isKept = true;
    for (Token token = peek(); token != null && !opensStatement(token); token = peek()) {
      position = token.end();
      if (token.is(";")) {
        return true;
      }
      isKept &= !(inData && token.is("="));
      if (isKept) {
        tokens.add(token);
      }
    }
    return false;
  }

  /** A loop ends with its one command, or with the braces around its several. */
  private boolean readLoop(List<Token> tokens) {
    int depth = 0;
    boolean isBlock = false;
    for (Token token = peek(); token != null; token = peek()) {
      position = token.end();
      depth += token.is("{") ? 1 : token.is("}") ? -1 : 0;
      isBlock |= token.is(";");
      if (isBlock && depth <= 0) {
        return true;
      }
      tokens.add(token);
    }
    return false;
  }

  private boolean opensStatement(Token token) {
    return (GIVING_DATA.contains(token.text()) || (!inData && OPENING.contains(token.text())))
        && Token.lineEnd(text, position) < token.start();
  }

  /** A file's name is no sequence of tokens, so it is taken from the line as it stands. */
  private Statement fileOrMode(Token keyword) {
    String line = text.substring(position, Token.lineEnd(text, position));
    String argument = line.split("[;#]", -1)[0];
    String file = argument.strip().replaceAll("^['\"]|['\"]$", "");
    boolean hasSemicolon = line.startsWith(";", argument.length());
    int start = position + argument.indexOf(file);
    position += hasSemicolon ? argument.length() + 1 : argument.stripTrailing().length();
    hadData |= keyword.is("data");
    if (file.isEmpty()) {
      inData = keyword.is("data");
      return new Statement(
          Kind.COMMAND, List.of(), List.of(), keyword.start(), position, hasSemicolon);
    }
    Token name = new Token(Token.Kind.STRING, start, start + file.length(), file);
    return new Statement(Kind.INCLUDE, List.of(name), List.of(), keyword.start(), position, true);
  }

  /** In "param p: a b :=" only p is the model's name; in "param: S: p q :=" all are. */
  private static List<Token> givenNames(List<Token> heading) {
    if (!heading.isEmpty() && heading.get(0).isName() && !heading.get(0).is("default")) {
      return List.of(heading.get(0));
    }
    return heading.stream().dropWhile(token -> !token.is(":")).filter(Token::isName).toList();
  }

  /** Looks for an equals sign of its own, outside brackets and conditions. */
  private static boolean isDefinition(List<Token> tokens) {
    int depth = 0;
    for (int i = 1; i < tokens.size() && !(depth == 0 && tokens.get(i).is("if")); i++) {
      String word = tokens.get(i).text();
      depth += "{[(".contains(word) ? 1 : "}])".contains(word) ? -1 : 0;
      if (depth == 0 && word.equals("=") && !"<>:".contains(tokens.get(i - 1).text())) {
        return true;
      }
    }
    return false;
  }

  private @Nullable Token peek() {
    Token token = Token.next(text, position);
    while (token != null && token.kind() == Token.Kind.COMMENT) {
      token = Token.next(text, token.end());
    }
    return token;
  }
}
