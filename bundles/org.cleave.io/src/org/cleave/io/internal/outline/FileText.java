package org.cleave.io.internal.outline;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The statements and names of one AMPL file, found from its text alone. It is immutable. */
public final class FileText {
  private final Path file;
  private final String text;
  private final List<Statement> statements;
  private final Set<String> declared;
  private final List<Mention> mentions;

  /** A file whose name ends in .dat starts with data. */
  public FileText(Path file, String text) {
    this.file = file.toAbsolutePath().normalize();
    this.text = text;
    statements = Statements.of(text, isData(file));
    declared = declarations().map(statement -> statement.name().text()).collect(Collectors.toSet());
    mentions =
        statements.stream()
            .flatMap(statement -> Mentions.in(statement, declared).stream())
            .toList();
  }

  /** Returns whether a file's name is that of a data file. */
  public static boolean isData(Path file) {
    return String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT).endsWith(".dat");
  }

  public Path file() {
    return file;
  }

  public String text() {
    return text;
  }

  public List<Statement> statements() {
    return statements;
  }

  public Stream<Statement> declarations() {
    return statements.stream().filter(statement -> statement.kind().declares());
  }

  /** Returns the last statement that starts at or before an offset. */
  public Optional<Statement> statementAt(int offset) {
    return statements.stream()
        .takeWhile(statement -> statement.start() <= offset)
        .reduce((earlier, later) -> later);
  }

  /** Returns the name that an offset is in or next to. */
  public Optional<Mention> mentionAt(int offset) {
    return mentions.stream()
        .filter(mention -> mention.token().start() <= offset && offset <= mention.token().end())
        .findFirst();
  }

  /** Returns the dummy indices that are in scope at an offset, the innermost first. */
  public List<Token> dummiesAt(int offset) {
    return statementAt(offset)
        .filter(statement -> offset < statement.end() || !statement.hasSemicolon())
        .map(statement -> Mentions.dummiesAt(statement, declared, offset))
        .orElse(List.of());
  }

  /** Returns each place in this file that means the same as a mention. */
  public List<Token> occurrences(Mention mention) {
    return mentions.stream().filter(mention::meansSameAs).map(Mention::token).toList();
  }

  /** Returns the file that a statement of the kind INCLUDE names. */
  public Optional<Path> included(Statement include) {
    try {
      return Optional.of(file.resolveSibling(include.name().text()).normalize());
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
  }

  /** Returns a statement as it is written, with the comment that follows on its last line. */
  public String quote(Statement statement) {
    int lineEnd = Token.lineEnd(text, statement.end());
    String rest = text.substring(statement.end(), lineEnd).strip();
    return text.substring(statement.start(), statement.end())
        + (rest.startsWith("#") ? "  " + rest : "");
  }

  boolean mentions(String name) {
    return mentions.stream().anyMatch(mention -> mention.name().equals(name));
  }
}
