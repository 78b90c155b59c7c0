package org.cleave.io.internal.mps;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cleave.io.internal.common.Draft;
import org.cleave.io.internal.common.Fault;
import org.cleave.io.internal.common.Portability;
import org.cleave.io.internal.common.Reading;
import org.cleave.io.internal.common.Refusals;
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

  private static final List<String> INTEGER_BOUNDS = List.of("BV", "LI", "UI", "SI");

  /** PuLP states the sense in this comment alone, and tells its solver by other means. */
  private static final String PULP_MAXIMIZES = "*SENSE:Maximize";

  private final Source source;
  private final Cards card;
  private final Draft draft;
  private final SetSection sets;
  private final Map<String, MpsRow> rows = new LinkedHashMap<>();
  private final Map<String, String> chosenVectors = new HashMap<>();

  /** The columns between integer markers, each with its offset. */
  private final Map<Draft.Column, Integer> marked = new LinkedHashMap<>();

  /** The columns that BOUNDS is the first to name, until a quadratic section names them too. */
  private final Map<Draft.Column, Integer> strays = new LinkedHashMap<>();

  private String section = "";
  private String objectiveName = "";
  private MpsRow objective = new MpsRow("", 'N', 0);
  private boolean maximizes;
  private boolean inIntegers;
  private Draft.@Nullable Column column;
  private @Nullable QuadraticSection quadratic;

  private MpsReader(Source source, Reading reading, boolean fixed) {
    this.source = source;
    card = new Cards(source, reading, fixed);
    draft = new Draft(source, reading);
    sets = new SetSection(card, draft);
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
    requireNoStrayBound();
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
    settleUnboundedIntegers();
    draft.settleNegativeUpperBounds(true);
    return draft.toProblem(maximizes, objective.body);
  }

  private void settleUnboundedIntegers() {
    for (Map.Entry<Draft.Column, Integer> entry : marked.entrySet()) {
      if (!entry.getKey().hasBounds()) {
        entry.getKey().makeBinary();
        card.warn(
            "unbounded integers",
            entry.getValue(),
            entry.getKey().name + " is integer and has no bounds; as in CPLEX, it is 0 or 1");
      }
    }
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

  /** A name may be a keyword too, but no data line is as short as a section's first line. */
  private boolean startsSection() {
    if (card.size() > 2 || (card.isIndented() && (card.size() > 1 || section.equals("OBJNAME")))) {
      return section.isEmpty() && card.keyword(0).equals("NAME");
    }
    return SECTIONS.contains(card.keyword(0)) || UNSUPPORTED_SECTIONS.contains(card.keyword(0));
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
          && draft.find(card.word(field)) == null) {
        card.cut(field);
      }
    }
  }

  private void data() {
    if (quadratic != null) {
      card.require(card.size() == 3, "two columns and a value");
      quadratic.add(factor(0).index, factor(1).index, card.coefficient(2));
      return;
    }
    switch (section) {
      case "COLUMNS" -> columnEntries();
      case "ROWS", "LAZYCONS", "USERCUTS" -> declareRow();
      case "RHS", "RANGES" -> sides();
      case "BOUNDS" -> bound();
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
    if (type.length() != 1 || !"NELG".contains(type)) {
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

  private void columnEntries() {
    card.require(
        card.size() == 3 || card.size() == 5, "a column, then one or two rows with their values,");
    if (card.startsWith(1, '\'') && card.keyword(1).equals("'MARKER'")) {
      if (!card.keyword(2).startsWith("'INT")) {
        throw card.fault(2, Refusals.unsupported("markers other than 'INTORG' and 'INTEND'"));
      }
      inIntegers = card.keyword(2).equals("'INTORG'");
      return;
    }
    String name = card.word(0);
    if (column == null || !column.name.equals(name)) {
      if (draft.find(name) != null) {
        throw card.fault(
            0, "the entries of the column " + Source.quote(name) + " must stand together");
      }
      column = draft.column(name, card.offset(0));
      if (inIntegers) {
        column.makeInteger();
        marked.put(column, card.offset(0));
      }
    }
    for (int field = 1; field < card.size(); field += 2) {
      MpsRow row = row(field);
      if (row.body.endsWith(column.index)) {
        throw card.fault(
            field, "the column " + Source.quote(name) + " has two entries in this row");
      }
      row.body.add(card.coefficient(field + 1), column.index);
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
      if (first == 1 && !isChosenVector(0)) {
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

  /** A file may hold several named vectors of a kind, of which the first counts. */
  private boolean isChosenVector(int field) {
    String name = card.word(field);
    String chosen = chosenVectors.putIfAbsent(section, name);
    if (chosen == null || chosen.equals(name)) {
      return true;
    }
    card.warn(
        section,
        card.offset(field),
        "as in CPLEX, only the first vector of "
            + section
            + ", "
            + chosen
            + ", counts; "
            + name
            + " is ignored");
    return false;
  }

  private void bound() {
    String type = card.keyword(0);
    boolean bare =
        type.equals("FR")
            || type.equals("MI")
            || type.equals("PL")
            || type.equals("BV")
            || (type.equals("SC") && !card.isNumber(card.size() - 1) && card.size() < 4);
    card.require(
        card.size() >= (bare ? 2 : 3) && card.size() <= 4,
        "a bound's type, vector, column and value");
    boolean named =
        card.size() == 4
            || (bare
                && card.size() == 3
                && (draft.find(card.word(2)) != null || draft.find(card.word(1)) == null));
    Draft.Column bounded = bounded(named ? 2 : 1);
    double value = bare ? Double.POSITIVE_INFINITY : card.limit(card.size() - 1);
    if (named && !isChosenVector(1)) {
      return;
    }
    switch (type) {
      case "UP", "UI", "PL" -> bounded.setUpper(value, card.offset(0));
      case "LO", "LI" -> bounded.setLower(value);
      case "MI" -> bounded.setLower(-value);
      case "FX", "FR" -> {
        bounded.setLower(bare ? -value : value);
        bounded.setUpper(value, card.offset(0));
      }
      case "BV" -> {
        bounded.setLower(0);
        bounded.setUpper(1, card.offset(0));
      }
      case "SC", "SI" -> {
        bounded.setUpper(value == 0 ? Double.POSITIVE_INFINITY : value, card.offset(0));
        bounded.makeSemicontinuous();
      }
      default ->
          throw card.expected(
              0, "one of the bound types UP, LO, FX, FR, MI, PL, BV, LI, UI, SC and SI");
    }
    if (INTEGER_BOUNDS.contains(type)) {
      bounded.makeInteger();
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
    row.indicator = new Draft.Indicator(column(2), value == 1, true, false, card.offset(2));
  }

  private Draft.Column bounded(int field) {
    Draft.Column found = draft.find(card.word(field));
    if (found == null) {
      found = draft.column(card.word(field), card.offset(field));
      strays.put(found, card.offset(field));
    }
    return found;
  }

  /** Pyomo leaves a column that has no linear entry out of COLUMNS. */
  private Draft.Column factor(int field) {
    if (draft.find(card.word(field)) == null) {
      card.warn(
          "undeclared",
          card.offset(field),
          card.word(field)
              + " is in neither COLUMNS nor BOUNDS; it is taken as a new column, at least 0");
    }
    Draft.Column factor = draft.column(card.word(field), card.offset(field));
    strays.remove(factor);
    return factor;
  }

  private void requireNoStrayBound() {
    if (!strays.isEmpty()) {
      Map.Entry<Draft.Column, Integer> stray = strays.entrySet().iterator().next();
      throw source.fault(
          stray.getValue(),
          "expected a column from COLUMNS but found " + Source.quote(stray.getKey().name));
    }
  }

  private MpsRow row(int field) {
    MpsRow row = rows.get(card.word(field));
    if (row == null) {
      throw card.expected(field, "a row from ROWS");
    }
    return row;
  }

  private Draft.Column column(int field) {
    Draft.Column found = draft.find(card.word(field));
    if (found == null) {
      throw card.expected(field, "a column from COLUMNS");
    }
    return found;
  }
}
