package org.cleave.io.internal.lp;

import java.util.regex.Pattern;
import org.cleave.io.internal.common.Draft;
import org.cleave.io.internal.common.Polynomial;
import org.cleave.io.internal.common.Reading;
import org.cleave.io.internal.common.Refusals;
import org.cleave.io.internal.common.Source;
import org.cleave.model.Problem;
import org.jspecify.annotations.Nullable;

/** Reads an LP file into a problem. */
public final class LpReader {
  /** A word that may be a heading which is misspelt, or of another dialect. */
  private static final Pattern PLAIN_WORD = Pattern.compile("\\p{L}{3,}|(?i:st|sos[12])");

  private final Source source;
  private final Reading reading;
  private final LpLexer in;
  private final Draft draft;
  private final Headings headings;
  private final TermParser terms;
  private final SetParser sets;

  private LpReader(Source source, Reading reading) {
    this.source = source;
    this.reading = reading;
    in = new LpLexer(source, reading);
    draft = new Draft(source, reading);
    headings = new Headings(source, in, draft);
    terms = new TermParser(source, in, headings, draft);
    sets = new SetParser(source, in, headings, terms, draft);
  }

  public static Problem read(Source source, Reading reading) {
    return new LpReader(source, reading).problem();
  }

  private Problem problem() {
    int mark = in.mark();
    Section sense = headings.accept();
    if (sense != Section.MINIMIZE && sense != Section.MAXIMIZE) {
      in.reset(mark);
      throw in.expected("Minimize or Maximize, with which a CPLEX or Gurobi LP file starts,");
    }
    if (source.text().regionMatches(true, in.start(), "multi-obj", 0, "multi-obj".length())) {
      throw source.fault(in.start(), Refusals.unsupported("multiple objectives"));
    }
    if (in.atLabel()) {
      in.label();
    }
    Polynomial objective = terms.sum(true);
    Section section;
    do {
      section = section();
    } while (section != Section.END);
    headings.requireOneReading();
    requireNoFurtherSection();
    terms.onlyListed().forEach(this::doubtListed);
    draft.settleNegativeUpperBounds(false);
    return draft.toProblem(sense == Section.MAXIMIZE, objective);
  }

  /** Readers stop at End, so a section after it would be lost unseen. */
  private void requireNoFurtherSection() {
    if (!in.startsLine()) {
      throw in.expected("nothing after End");
    }
    for (; !in.at(LpLexer.Kind.END); in.advance()) {
      if (headings.isNext()) {
        throw source.fault(in.start(), "this comes after End, where the model is over");
      }
    }
  }

  private void doubtListed(String name, int offset) {
    String finding = Source.quote(name) + " is in no objective, constraint or bound";
    if (PLAIN_WORD.matcher(name).matches()) {
      throw source.fault(
          offset,
          finding
              + ", so it may be a misspelt variable or heading; if it is a variable, give it a"
              + " bound");
    }
    reading.warnOnce("only listed", source, offset, finding + "; check its spelling");
  }

  /** Reads a section, and returns its kind. */
  private Section section() {
    int start = in.start();
    Section section = headings.accept();
    if (section == null) {
      throw in.expected(
          in.at(LpLexer.Kind.END) ? "End" : "'+', '-' or a section such as Subject To");
    }
    if (section == Section.LAZY_CONSTRAINTS) {
      passLevel();
    }
    while (section != Section.END && !headings.isNext()) {
      switch (section) {
        case CONSTRAINTS, LAZY_CONSTRAINTS -> constraint();
        case BOUNDS -> bound();
        case INTEGERS -> terms.listedVariable().makeInteger();
        case BINARIES -> terms.listedVariable().makeBinary();
        case SEMI_CONTINUOUS -> terms.listedVariable().makeSemicontinuous();
        case SEMI_INTEGERS -> {
          Draft.Column column = terms.listedVariable();
          column.makeSemicontinuous();
          column.makeInteger();
        }
        case ORDERED_SETS -> {
          int offset = in.start();
          sets.set(sets.optionalName(), offset);
        }
        default ->
            throw source.fault(
                start,
                "the section "
                    + Source.quote(source.text().substring(start, source.lineEnd(start)).strip())
                    + " is not supported here; state what it holds in a .mod file");
      }
    }
    return section;
  }

  /** Gurobi's level of laziness follows the heading, and is only advice. */
  private void passLevel() {
    int start = in.start();
    if (in.startsLine() || in.atLabel() || Double.isNaN(terms.optionalLimit())) {
      return;
    }
    if (!in.startsLine() && !in.atLabel()) {
      throw source.fault(
          start,
          "this number may be the section's level, or part of a constraint; start the constraint"
              + " on a new line");
    }
  }

  /** Passes "z = 1 ->" if that comes next, or the same with another arrow. */
  private Draft.@Nullable Indicator indicator() {
    int mark = in.mark();
    int start = in.start();
    String name = in.at(LpLexer.Kind.NAME) ? in.word() : "";
    in.advance();
    double value = !name.isEmpty() && in.accept("=") ? terms.optionalLimit() : Double.NaN;
    if (!Double.isNaN(value)) {
      boolean both = in.acceptArrow("<->");
      boolean implies = both || in.acceptArrow("->");
      if (implies || in.acceptArrow("<-")) {
        if (value != 0 && value != 1) {
          throw source.fault(start, "an indicator is compared with 0 or 1");
        }
        return new Draft.Indicator(
            terms.column(name, start), value == 1, implies, both || !implies, start);
      }
    }
    in.reset(mark);
    return null;
  }

  private void constraint() {
    int start = in.start();
    String name = sets.optionalName();
    if (sets.atType()) {
      sets.set(name, start);
      return;
    }
    Draft.Indicator indicator = indicator();
    int mark = in.mark();
    double first = terms.optionalLimit();
    String opening = "";
    if (!Double.isNaN(first) && in.at(LpLexer.Kind.COMPARISON)) {
      opening = comparison();
    }
    int afterOpening = in.mark();
    boolean ranged =
        !opening.isEmpty() && (Double.isNaN(terms.optionalLimit()) || !in.startsLine());
    in.reset(ranged ? afterOpening : mark);
    Polynomial body = terms.sum(false);
    if (ranged && (opening.equals("=") || !in.is(opening))) {
      throw in.expected("a second " + opening + ", or else the variables on the left side,");
    }
    String comparison = comparison();
    double side = terms.limit("a number, as variables belong on the left side,");
    requireEndOfConstraint();
    double other =
        comparison.equals("=")
            ? side
            : comparison.equals("<=") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    other = ranged ? first : other;
    boolean atMost = comparison.equals("<=");
    draft.addRow(name, atMost ? other : side, body, atMost ? side : other, indicator, start);
  }

  private void requireEndOfConstraint() {
    if (source.text().startsWith("->", in.start())) {
      throw source.fault(
          in.start(), "before an arrow stands only a binary variable, as in z = 1 ->");
    }
    if (!in.startsLine() && !in.atLabel()) {
      throw in.expected("a new line after the number on the right side");
    }
  }

  private String comparison() {
    if (!in.at(LpLexer.Kind.COMPARISON)) {
      throw in.expected("'+', '-' or one of <=, >= and =");
    }
    String comparison = in.word();
    in.advance();
    return comparison;
  }

  private void bound() {
    int start = in.start();
    double first = terms.optionalLimit();
    String opening = Double.isNaN(first) ? "" : comparison();
    Draft.Column column = terms.variable();
    if (!opening.isEmpty()) {
      limit(column, !opening.equals(">="), !opening.equals("<="), first, start);
    }
    if (opening.isEmpty() && in.accept("free")) {
      column.setLower(Double.NEGATIVE_INFINITY);
      column.setUpper(Double.POSITIVE_INFINITY, start);
    } else if (in.at(LpLexer.Kind.COMPARISON)
        && (opening.isEmpty() || (in.is(opening) && !in.is("=")))) {
      String comparison = comparison();
      limit(
          column,
          !comparison.equals("<="),
          !comparison.equals(">="),
          terms.limit("a number"),
          start);
    } else if (opening.isEmpty()) {
      throw in.expected("a comparison or 'free'");
    }
  }

  private static void limit(
      Draft.Column column, boolean below, boolean above, double value, int offset) {
    if (below) {
      column.setLower(value);
    }
    if (above) {
      column.setUpper(value, offset);
    }
  }
}
