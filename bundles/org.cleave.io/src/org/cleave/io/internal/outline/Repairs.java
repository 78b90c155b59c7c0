package org.cleave.io.internal.outline;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.cleave.io.internal.common.Fault;
import org.cleave.io.internal.mod.Keywords;
import org.cleave.io.internal.outline.Statement.Kind;
import org.jspecify.annotations.Nullable;

/**
 * Finds every error of a model with a reader that stops at the first: it blanks out the statement
 * at fault, and the model is read again. Blanks keep all offsets true.
 *
 * <p>A name whose declaration or data was blanked is broken. A fault at a broken name follows from
 * the earlier error, and is not reported.
 */
final class Repairs {
  private final ModelText model;
  private final Map<Path, StringBuilder> texts = new HashMap<>();
  private final Set<String> broken = new HashSet<>();
  private final Set<Remark> errors = new LinkedHashSet<>();

  Repairs(ModelText model) {
    this.model = model;
  }

  /** Returns the text to read for a file, or null to read the file itself. */
  @Nullable String textOf(Path path) {
    return model
        .file(path)
        .filter(file -> !file.text().isEmpty() || Files.isReadable(path))
        .map(file -> repaired(file).toString())
        .orElse(null);
  }

  List<Remark> errors() {
    return List.copyOf(errors);
  }

  /** Notes a fault, and returns whether a new reading can get past it. */
  boolean mend(Fault fault) {
    Optional<FileText> found = model.file(Path.of(fault.file()));
    if (found.isEmpty() || fault.line() == 0) {
      FileText own = model.model();
      errors.add(Remark.at(Remark.Kind.ERROR, own.file(), own.text(), 1, 1, wholeFile(fault)));
      return false;
    }
    FileText file = found.get();
    String text = repaired(file).toString();
    Remark error =
        Remark.at(
            Remark.Kind.ERROR, file.file(), text, fault.line(), fault.column(), fault.reason());
    Optional<Token> unended = lastWordBeforeMissingSemicolon(file, text, error);
    if (unended.isPresent()) {
      Token word = unended.get();
      errors.add(
          Remark.over(
              Remark.Kind.ERROR, file.file(), text, word.start(), word.end(), Remark.NO_SEMICOLON));
      repaired(file).setCharAt(word.end(), ';');
      return true;
    }
    // Blanks may leave no variable, which the reader reports at the end of what is left.
    boolean isFromBlanks = !errors.isEmpty() && declaresNoVariable(fault);
    if (!isFromBlanks && !broken.contains(text.substring(error.start(), error.end()))) {
      errors.add(error);
    }
    if (!declaresNoVariable(fault)) {
      file.statementAt(error.start()).ifPresent(at -> mend(file, at, error.start()));
    }
    return !text.contentEquals(repaired(file));
  }

  /** The reader notices a missing semicolon only in the next statement, which may be far below. */
  private static Optional<Token> lastWordBeforeMissingSemicolon(
      FileText file, String text, Remark error) {
    Optional<Statement> statement = file.statementAt(error.start());
    Optional<Token> endOfPrevious =
        statement
            .flatMap(at -> file.statementAt(at.start() - 1))
            .filter(previous -> !previous.hasSemicolon())
            .flatMap(previous -> lastWord(text, previous.start(), previous.end()))
            .filter(word -> text.charAt(word.end()) != ';');
    return endOfPrevious.or(
        () ->
            statement
                .filter(at -> error.message().matches("expected .*';'.* but found .*"))
                .flatMap(at -> lastWord(text, at.start(), error.start()))
                .filter(
                    word ->
                        Token.lineEnd(text, word.end()) < error.start()
                            && startsStatement(text, error)));
  }

  /** A word at the start of a line may also be a term whose operator is missing. */
  private static boolean startsStatement(String text, Remark error) {
    String word = text.substring(error.start(), error.end());
    Token next = Token.next(text, error.end());
    boolean isLabel = next != null && (next.is(":") || next.is("{"));
    return !Mentions.ITERATED.contains(word) && (isLabel || Keywords.all().contains(word));
  }

  private static Optional<Token> lastWord(String text, int start, int end) {
    Token last = null;
    for (Token token = Token.next(text, start);
        token != null && token.end() <= end;
        token = Token.next(text, token.end())) {
      last = token.kind() == Token.Kind.COMMENT ? last : token;
    }
    return Optional.ofNullable(last).filter(word -> !word.is(";"));
  }

  private void mend(FileText file, Statement statement, int offset) {
    StringBuilder text = repaired(file);
    statement.names().forEach(name -> broken.add(name.text()));
    if (statement.kind() == Kind.COMMAND) {
      // What follows a misspelt keyword was probably to be declared.
      statement.tokens().stream()
          .limit(2)
          .filter(token -> token.isName() && model.declarationOf(token.text()).isEmpty())
          .forEach(token -> broken.add(token.text()));
    }
    boolean keepsHead =
        EnumSet.of(Kind.VARIABLE, Kind.DEFINED_VARIABLE, Kind.PARAMETER).contains(statement.kind())
            && offset >= statement.headEnd()
            && statement.headEnd() < statement.end();
    blank(text, keepsHead ? statement.headEnd() : statement.start(), statement.end());
    if (keepsHead) {
      text.setCharAt(statement.end() - 1, ';');
    }
  }

  private static void blank(StringBuilder text, int start, int end) {
    for (int at = start; at < end; at++) {
      if (!Character.isWhitespace(text.charAt(at))) {
        text.setCharAt(at, ' ');
      }
    }
  }

  private static boolean declaresNoVariable(Fault fault) {
    return fault.reason().contains("without declaring a variable")
        || fault.reason().equals("the file is empty");
  }

  private static String wholeFile(Fault fault) {
    return Path.of(fault.file()).getFileName() + ": " + fault.reason();
  }

  private StringBuilder repaired(FileText file) {
    return texts.computeIfAbsent(file.file(), path -> new StringBuilder(file.text()));
  }
}
