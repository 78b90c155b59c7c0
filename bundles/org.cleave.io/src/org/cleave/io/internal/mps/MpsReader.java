package org.cleave.io.internal.mps;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.cleave.io.internal.common.Draft;
import org.cleave.io.internal.common.Fault;
import org.cleave.io.internal.common.Portability;
import org.cleave.io.internal.common.Reading;
import org.cleave.io.internal.common.Source;
import org.cleave.model.Problem;
import org.jspecify.annotations.Nullable;

/** Reads an MPS file into a problem. */
public final class MpsReader {
  private static final List<String> SECTIONS =
      List.of(
          "NAME",
          "OBJSENSE",
          "OBJSENS",
          "OBJNAME",
          "ROWS",
          "LAZYCONS",
          "USERCUTS",
          "COLUMNS",
          "RHS",
          "RANGES",
          "BOUNDS",
          "QUADOBJ",
          "QMATRIX",
          "QSECTION",
          "QCMATRIX",
          "SOS",
          "SETS",
          "INDICATORS",
          "ENDATA");
  private static final List<String> UNSUPPORTED_SECTIONS =
      List.of(
          "CSECTION",
          "GENCONS",
          "PWLOBJ",
          "PWLNAM",
          "PWLCON",
          "SCENARIOS",
          "REFROW",
          "DELAYEDROWS",
          "MODELCUTS");

  private static final Pattern ROW_TYPE = Pattern.compile("[NELG]");
  private static final Pattern LAZY_ROW_TYPE = Pattern.compile("[NELG][1-3]?");

  /** PuLP states the sense in this comment alone, and tells its solver by other means. */
  private static final String PULP_MAXIMIZES = "*SENSE:Maximize";

  private final Source source;
  private final Cards card;
  private final Draft draft;
  private final Columns columns;
  private final Vectors vectors;
  private final BoundSection bounds;
  private final SetSection sets;
  private final Map<String, MpsRow> rows = new LinkedHashMap<>();

  private String section = "";
  private String objectiveName = "";
  private MpsRow objective = new MpsRow("", 'N', 0);
  private boolean maximizes;
  private @Nullable QuadraticSection quadratic;

  private MpsReader(Source source, Reading reading, boolean fixed) {
    this.source = source;
    card = new Cards(source, reading, fixed);
    draft = new Draft(source, reading);
    columns = new Columns(source, card, draft);
    vectors = new Vectors(card);
    bounds = new BoundSection(card, columns, vectors);
    sets = new SetSection(card, draft, columns);
  }

  /**
   * Nothing marks a file as fixed, and the free rules read it alike unless a name has blanks, when
   * they fail. So they come first; if both fail, the attempt that got further tells why.
   */
  public static Problem read(Source source, Reading reading) {
    try {
      return new MpsReader(source, reading, false).problem();
    } catch (Fault asFree) {
      try {
        return new MpsReader(source, reading, true).problem();
      } catch (Fault asFixed) {
        throw asFixed.line() > asFree.line() ? asFixed : asFree;
      }
    }
  }

  static boolean isSection(String keyword) {
    return SECTIONS.contains(keyword) || UNSUPPORTED_SECTIONS.contains(keyword);
  }

  private Problem problem() {
    while (!section.equals("ENDATA")) {
      if (!card.next()) {
        throw source.cutShort("ENDATA");
      }
      if (startsSection()) {
        startSection();
      } else {
        dropComment();
        data();
      }
    }
    requireNoFurtherSection();
    columns.finish();
    if (!maximizes && source.text().startsWith(PULP_MAXIMIZES)) {
      card.warn(
          "sense",
          0,
          "this is only a comment, so the objective is minimized; to maximize it, add the section OBJSENSE MAX");
    }
    if (!objectiveName.equals(objective.name)) {
      throw source.fault(
          0, "OBJNAME names " + Source.quote(objectiveName) + ", which is no later row of type N");
    }
    for (MpsRow row : rows.values()) {
      if (row.type != 'N') {
        row.addTo(draft);
      }
    }
    objective.body.add(-objective.side);
    if (!maximizes && Portability.isNegated(source)) {
      maximizes = true;
      objective.body.negate();
    }
    draft.settleNegativeUpperBounds(true);
    return draft.toProblem(maximizes, objective.body);
  }

  /** Some old files put the quadratic part after ENDATA, where it would be lost unseen. */
  private void requireNoFurtherSection() {
    while (card.next()) {
      if (SECTIONS.indexOf(card.keyword(0)) >= SECTIONS.indexOf("QUADOBJ")
          && !card.keyword(0).equals("ENDATA")) {
        throw card.fault(0, "this section comes after ENDATA; move it before");
      }
    }
  }

  /** A name may be a keyword too, so the rest of the line has to fit a section's first one. */
  private boolean startsSection() {
    if (card.size() > 2 || (card.isIndented() && (card.size() > 1 || section.equals("OBJNAME")))) {
      return section.isEmpty() && card.keyword(0).equals("NAME");
    }
    String keyword = card.keyword(0);
    if (!isSection(keyword)) {
      return false;
    } else if (card.size() == 1) {
      boolean inSets = section.equals("SOS") || section.equals("SETS");
      return !(inSets && card.isIndented() && columns.has(card.word(0)));
    }
    boolean isEntry =
        card.isNumber(1) && (rows.containsKey(card.word(0)) || columns.has(card.word(0)));
    return !isEntry;
  }

  private void startSection() {
    if (quadratic != null) {
      quadratic.finish();
      quadratic = null;
    }
    section = card.keyword(0);
    if (section.startsWith("Q")) {
      card.require(
          card.size() == 2 || !section.equals("QCMATRIX"), "QCMATRIX and the name of a row");
      MpsRow row = card.size() == 2 && !section.equals("QUADOBJ") ? row(1) : objective;
      quadratic = new QuadraticSection(section, card, row);
    } else if (section.startsWith("OBJ") && card.size() == 2) {
      objectiveSetting(1);
    }
  }

  /** A third or later field that starts with $, and is no name, starts a comment. */
  private void dropComment() {
    for (int field = 2; field < card.size(); field++) {
      if (card.startsWith(field, '$')
          && !rows.containsKey(card.word(field))
          && !columns.has(card.word(field))) {
        card.cut(field);
      }
    }
  }

  private void data() {
    if (quadratic != null) {
      card.require(card.size() == 3, "two columns and a value");
      quadratic.add(columns.used(0).index, columns.used(1).index, card.coefficient(2));
      return;
    }
    switch (section) {
      case "COLUMNS" -> columnEntries();
      case "ROWS", "LAZYCONS", "USERCUTS" -> declareRow();
      case "RHS", "RANGES" -> sides();
      case "BOUNDS" -> bounds.line();
      case "SOS", "SETS" -> sets.line();
      case "INDICATORS" -> indicator();
      case "OBJSENSE", "OBJSENS", "OBJNAME" -> objectiveSetting(0);
      case "", "NAME" -> throw card.expected(0, "a section such as ROWS");
      default ->
          throw card.fault(
              0,
              "the section " + section + " is not supported; state what it holds in a .mod file");
    }
  }

  private void objectiveSetting(int field) {
    card.require(card.size() == field + 1, "one word for " + section);
    if (section.equals("OBJNAME")) {
      objectiveName = card.word(field);
      return;
    }
    maximizes =
        switch (card.keyword(field)) {
          case "MAX", "MAXIMIZE", "MAXIMISE" -> true;
          case "MIN", "MINIMIZE", "MINIMISE" -> false;
          default -> throw card.expected(field, "MIN or MAX");
        };
  }

  private void declareRow() {
    card.require(card.size() == 2, "a row's type and name");
    String type = card.keyword(0);
    // Gurobi adds a level of laziness to the type, which is only advice.
    if (!(section.equals("LAZYCONS") ? LAZY_ROW_TYPE : ROW_TYPE).matcher(type).matches()) {
      throw card.expected(0, "one of the row types N, E, L and G");
    }
    MpsRow row = new MpsRow(card.word(1), type.charAt(0), card.offset(0));
    if (rows.putIfAbsent(row.name, row) != null) {
      throw card.fault(1, "the row " + Source.quote(row.name) + " is declared twice");
    }
    if (row.type == 'N' && (objectiveName.isEmpty() || objectiveName.equals(row.name))) {
      objective = row;
      objectiveName = row.name;
    } else if (row.type == 'N') {
      card.warn(
          "objectives",
          row.offset,
          "the row " + row.name + " is ignored; the objective is " + objectiveName);
    }
  }

  /** SCIP repeats an entry as 0. Other repeats add up for some readers, and not for others. */
  private void columnEntries() {
    if (columns.acceptMarker()) {
      return;
    }
    card.require(
        card.size() == 3 || card.size() == 5, "a column, then one or two rows with their values,");
    Draft.Column column = columns.declared();
    for (int field = 1; field < card.size(); field += 2) {
      MpsRow row = row(field);
      double value = card.coefficient(field + 1);
      if (value == 0) {
        continue;
      } else if (row.body.endsWith(column.index)) {
        throw card.fault(
            field,
            "the column "
                + Source.quote(column.name)
                + " has two entries in this row, which only some readers add up; give one");
      }
      row.body.add(value, column.index);
    }
  }

  private void sides() {
    card.require(
        card.size() >= 2 && card.size() <= 5,
        "a vector's name, then one or two rows with their values,");
    int first = card.size() % 2;
    for (int field = first; field < card.size(); field += 2) {
      MpsRow row = row(field);
      double value = row.type == 'N' ? card.coefficient(field + 1) : card.limit(field + 1);
      if (first == 1 && !vectors.counts(section, 0)) {
        continue;
      }
      boolean isSide = section.equals("RHS");
      if (isSide ? row.hasSide : !Double.isNaN(row.range)) {
        throw card.fault(
            field, "the row " + Source.quote(row.name) + " has two entries in " + section);
      }
      if (isSide) {
        row.side = value;
        row.hasSide = true;
      } else {
        row.range = value;
      }
    }
  }

  private void indicator() {
    card.require(
        card.size() == 4 && card.keyword(0).equals("IF"), "IF, a row, a column and 0 or 1");
    MpsRow row = row(1);
    double value = card.coefficient(3);
    if (value != 0 && value != 1) {
      throw card.expected(3, "0 or 1");
    } else if (row.type == 'N' || row.indicator != null) {
      throw card.expected(1, "a constraint that has no indicator yet");
    }
    row.indicator = new Draft.Indicator(columns.used(2), value == 1, true, false, card.offset(2));
  }

  private MpsRow row(int field) {
    MpsRow row = rows.get(card.word(field));
    if (row == null) {
      throw card.expected(field, "a row from ROWS");
    }
    return row;
  }
}
