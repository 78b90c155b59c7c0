package org.cleave.io.internal.lp;

import java.util.ArrayList;
import java.util.List;
import org.cleave.io.internal.common.Draft;
import org.cleave.io.internal.common.Fault;
import org.cleave.io.internal.common.Source;
import org.jspecify.annotations.Nullable;

/**
 * Tells a section's heading from a variable that has the name of a keyword. A heading starts a
 * line. Where such a variable does too, what follows it decides, or else the indentation. A file in
 * which neither does is refused.
 */
final class Headings {
  private record Word(String text, int offset) {}

  private final Source source;
  private final LpLexer in;
  private final Draft draft;

  /** The headings that nothing sets apart from a variable, should one of that name turn up. */
  private final List<Word> doubtful = new ArrayList<>();

  private @Nullable Section current;
  private int margin = Integer.MAX_VALUE;

  Headings(Source source, LpLexer in, Draft draft) {
    this.source = source;
    this.in = in;
    this.draft = draft;
  }

  /** Returns whether the current section is over. */
  boolean isNext() {
    int mark = in.mark();
    if (pass() == null) {
      return in.at(LpLexer.Kind.END);
    }
    in.reset(mark);
    return true;
  }

  /** Passes a heading if one comes next, and returns its section. */
  @Nullable Section accept() {
    Word word = new Word(in.word(), in.start());
    int before = in.mark();
    Section section = pass();
    if (section == null) {
      return null;
    }
    int indent = indentAt(word.offset());
    boolean indented = indent > margin;
    boolean outdented =
        (before > 0 && indentAt(before) > indent)
            || (in.startsLine() && indentAt(in.start()) > indent);
    boolean mustBeHeading =
        current == null
            || in.mark() > word.offset() + word.text().length()
            || in.at(LpLexer.Kind.END);
    current = section;
    margin = indent;
    if (!mustBeHeading && (indented || !outdented)) {
      if (indented && section != Section.END && isNext()) {
        throw twoReadings(word);
      }
      doubtful.add(word);
    }
    return section;
  }

  /** Refuses a file in which a word that was taken for a heading could be a variable. */
  void requireOneReading() {
    for (Word word : doubtful) {
      if (draft.find(word.text()) != null) {
        throw twoReadings(word);
      }
    }
  }

  private Fault twoReadings(Word word) {
    return source.fault(
        word.offset(),
        Source.quote(word.text())
            + " may be a variable here, or open a section; rename the variable, or indent every"
            + " line but the headings");
  }

  private @Nullable Section pass() {
    if (!in.at(LpLexer.Kind.NAME) || !in.startsLine()) {
      return null;
    }
    int mark = in.mark();
    Word word = new Word(in.word(), in.start());
    in.advance();
    Section section = afterFirst(word);
    if (section == null) {
      in.reset(mark);
    }
    return section;
  }

  private @Nullable Section afterFirst(Word first) {
    Section single = Section.ofWord(first.text());
    int afterFirst = in.mark();
    boolean hyphenated = single != null && in.start() == afterFirst && in.accept("-");
    Section pair = in.startsLine() ? null : Section.ofWords(first.text(), in.word());
    if (pair != null && (hyphenated || !isIndentedVariable(first))) {
      in.advance();
      in.accept(":");
      return pair;
    } else if (hyphenated) {
      in.reset(afterFirst);
    }
    return single == null || isIndentedVariable(first) || isUsedAsName(first, single)
        ? null
        : single;
  }

  private boolean isIndentedVariable(Word word) {
    return draft.find(word.text()) != null
        && indentAt(word.offset()) > margin
        && !in.at(LpLexer.Kind.END);
  }

  private boolean isUsedAsName(Word word, Section section) {
    if (in.startsLine()) {
      return false;
    } else if (in.is("+") || in.is("-")) {
      return section == current || indentAt(word.offset()) > margin;
    } else if (in.is(":") && section == Section.BOUNDS && indentAt(word.offset()) <= margin) {
      in.advance();
      if (in.startsLine()) {
        throw source.fault(
            word.offset(),
            Source.quote(word.text() + ":")
                + " may name a constraint, or open a section; indent it, or drop the colon");
      }
      return true;
    }
    return in.at(LpLexer.Kind.COMPARISON)
        || in.is("free")
        || (in.at(LpLexer.Kind.SYMBOL) && !in.is("["));
  }

  /** Returns the indentation of the line that an offset is on. */
  private int indentAt(int offset) {
    String text = source.text();
    int lineStart = text.lastIndexOf('\n', offset - 1) + 1;
    int at = lineStart;
    while (at < offset && text.charAt(at) <= ' ') {
      at++;
    }
    return at - lineStart;
  }
}
