package org.cleave.io.internal.lp;

import org.cleave.io.internal.common.Draft;
import org.cleave.io.internal.common.Polynomial;
import org.cleave.io.internal.common.Reading;
import org.cleave.io.internal.common.Refusals;
import org.cleave.io.internal.common.Source;
import org.cleave.model.Problem;
import org.jspecify.annotations.Nullable;

/** Reads an LP file into a problem. */
public final class LpReader {
  private final Source source;
  private final LpLexer in;
  private final Draft draft;
  private final TermParser terms;

  private LpReader(Source source, Reading reading) {
    this.source = source;
    in = new LpLexer(source, reading);
    draft = new Draft(source, reading);
    terms = new TermParser(source, in, draft);
  }

  public static Problem read(Source source, Reading reading) {
    return new LpReader(source, reading).problem();
  }

  private Problem problem() {
    int mark = in.mark();
    Section sense = Section.accept(in);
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
    if (!in.startsLine()) {
      throw in.expected("nothing after End");
    }
    draft.settleNegativeUpperBounds(false);
    return draft.toProblem(sense == Section.MAXIMIZE, objective);
  }

  /** Reads a section, and returns its kind. */
  private Section section() {
    int start = in.start();
    Section section = Section.accept(in);
    if (section == null) {
      throw in.expected(
          in.at(LpLexer.Kind.END) ? "End" : "'+', '-' or a section such as Subject To");
    }
    while (section != Section.END && !Section.isNext(in)) {
      switch (section) {
        case CONSTRAINTS -> constraint();
        case BOUNDS -> bound();
        case INTEGERS -> terms.variable().makeInteger();
        case BINARIES -> terms.variable().makeBinary();
        case SEMI_CONTINUOUS -> terms.variable().makeSemicontinuous();
        case ORDERED_SETS -> orderedSet();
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

  /** Reads "name: S1:: x:1 y:2", where the name may be missing. */
  private void orderedSet() {
    int start = in.start();
    String name = in.atLabel() && !atSetType() ? in.label() : "";
    if (!atSetType()) {
      throw in.expected("S1:: or S2::");
    }
    Draft.OrderedSet set = draft.addSet(name, in.is("S1") ? 1 : 2, start);
    in.label();
    in.advance();
    while (atMember()) {
      int offset = in.start();
      Draft.Column member = draft.column(in.word(), offset);
      in.label();
      draft.addMember(set, member, terms.limit("a weight"), offset);
      in.accept(",");
    }
  }

  private boolean atSetType() {
    if (!in.atLabel() || !(in.is("S1") || in.is("S2"))) {
      return false;
    }
    int mark = in.mark();
    in.label();
    boolean doubled = in.is(":");
    in.reset(mark);
    return doubled;
  }

  /** A member has a number after its colon, and the name of the next set has none. */
  private boolean atMember() {
    if (!in.at(LpLexer.Kind.NAME) || !in.atLabel()) {
      return false;
    }
    int mark = in.mark();
    in.label();
    boolean weighted = !Double.isNaN(terms.optionalLimit());
    in.reset(mark);
    return weighted;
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
            draft.column(name, start), value == 1, implies, both || !implies, start);
      }
    }
    in.reset(mark);
    return null;
  }

  private void constraint() {
    int start = in.start();
    String name = in.atLabel() ? in.label() : "";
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
