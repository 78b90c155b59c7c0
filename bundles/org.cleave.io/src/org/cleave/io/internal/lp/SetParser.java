package org.cleave.io.internal.lp;

import org.cleave.io.internal.common.Draft;
import org.cleave.io.internal.common.Source;

/** Parses a special ordered set, "name: S1:: x:1 y:2", where the name may be missing. */
final class SetParser {
  private final Source source;
  private final LpLexer in;
  private final Headings headings;
  private final TermParser terms;
  private final Draft draft;

  SetParser(Source source, LpLexer in, Headings headings, TermParser terms, Draft draft) {
    this.source = source;
    this.in = in;
    this.headings = headings;
    this.terms = terms;
    this.draft = draft;
  }

  /** Passes the name of a set or a constraint, and returns it or else "". */
  String optionalName() {
    return in.atLabel() && !atType() ? in.label() : "";
  }

  boolean atType() {
    if (!(in.is("S1") || in.is("S2")) || !in.atLabel()) {
      return false;
    }
    int mark = in.mark();
    in.label();
    boolean doubled = in.is(":");
    in.reset(mark);
    return doubled;
  }

  /** Parses what follows the name. */
  void set(String name, int start) {
    if (!atType()) {
      throw in.expected("S1:: or S2::");
    }
    Draft.OrderedSet set = draft.addSet(name, in.is("S1") ? 1 : 2, start);
    in.label();
    in.advance();
    while (atMember()) {
      int offset = in.start();
      Draft.Column member = terms.column(in.word(), offset);
      in.label();
      draft.addMember(set, member, terms.limit("a weight"), offset);
      in.accept(",");
    }
  }

  /** After its colon a member has a number alone, and the next set or constraint has more. */
  private boolean atMember() {
    if (!in.at(LpLexer.Kind.NAME) || !in.atLabel()) {
      return false;
    }
    int mark = in.mark();
    int start = in.start();
    boolean mayNameRow = in.startsLine();
    String name = in.label();
    boolean isMember = !Double.isNaN(terms.optionalLimit());
    if (isMember && mayNameRow && !in.atLabel() && !in.is(",") && !headings.isNext()) {
      if (in.startsLine()) {
        throw source.fault(
            start,
            Source.quote(name)
                + " may be a member of the set, or name the next constraint; move the set to a"
                + " section SOS");
      }
      isMember = false;
    }
    in.reset(mark);
    return isMember;
  }
}
