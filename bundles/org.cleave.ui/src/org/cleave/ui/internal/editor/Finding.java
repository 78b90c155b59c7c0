package org.cleave.ui.internal.editor;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cleave.engine.ContributorException;
import org.cleave.io.ModelException;
import org.cleave.ui.internal.solve.ModelFile;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.Document;
import org.eclipse.jface.text.IDocument;
import org.jspecify.annotations.Nullable;

/**
 * An error or a warning at a place in an editor's text.
 *
 * @param line counted from 1
 */
record Finding(boolean isError, String message, int line, int offset, int length) {
  private static final int MAX_WARNINGS = 100;
  private static final Pattern PLACE = Pattern.compile("(?s):(\\d{1,9}):(\\d{1,9}): (.*)");

  /** Reads a text, and returns what the reader has to say. An empty file is not yet a mistake. */
  static List<Finding> allIn(ModelFile model, String text, BooleanSupplier cancelled) {
    if (text.isBlank()) {
      return List.of();
    }
    String file = model.path().toString();
    List<String> warnings = new ArrayList<>();
    List<Finding> findings = new ArrayList<>();
    IDocument lines = new Document(text);
    try {
      model.reader().withWarnings(warnings::add).withCancellation(cancelled).read(file, text);
    } catch (ModelException e) {
      findings.add(
          model.holds(e)
              ? at(lines, true, e.reason(), e.line(), e.column())
              : at(lines, true, e.getMessage(), 1, 1));
    } catch (ContributorException e) {
      findings.add(at(lines, true, e.getMessage(), 1, 1));
    }
    warnings.stream().limit(MAX_WARNINGS).forEach(w -> findings.add(warning(lines, file, w)));
    return findings;
  }

  private static Finding warning(IDocument text, String file, String warning) {
    Matcher place = PLACE.matcher(warning.startsWith(file) ? warning.substring(file.length()) : "");
    if (!place.matches()) {
      return at(text, false, warning, 1, 1);
    }
    int line = Integer.parseInt(place.group(1));
    return at(text, false, place.group(3), line, Integer.parseInt(place.group(2)));
  }

  /** Marks the word at a place. Past the end of the text, that is its last visible character. */
  private static Finding at(
      IDocument document, boolean isError, @Nullable String message, int line, int column) {
    String text = document.get();
    int last = Math.max(0, text.stripTrailing().length() - 1);
    try {
      int row = Math.max(0, Math.min(line, document.getNumberOfLines()) - 1);
      int offset = Math.min(last, document.getLineOffset(row) + Math.max(0, column - 1));
      int length = Math.max(1, Words.end(text, offset) - offset);
      return new Finding(
          isError, String.valueOf(message), document.getLineOfOffset(offset) + 1, offset, length);
    } catch (BadLocationException e) {
      throw new IllegalStateException("a place within the text was refused", e);
    }
  }
}
