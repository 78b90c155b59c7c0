package org.cleave.io.internal.mps;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.cleave.io.internal.common.Draft;
import org.cleave.io.internal.common.Names;
import org.cleave.io.internal.common.Numbers;
import org.cleave.io.internal.common.Portability;
import org.cleave.io.internal.common.QuadraticProblem;
import org.cleave.model.Problem;
import org.cleave.model.Sense;
import org.cleave.model.internal.algebra.AffineForm;
import org.cleave.model.internal.algebra.QuadraticForm;

/** Writes a free MPS file, with QMATRIX and QCMATRIX for quadratic parts. */
public final class MpsWriter {
  private static final List<String> OTHER_KEYWORDS = List.of("S1", "S2");

  private record Entry(String row, double value) {}

  private final boolean maximizes;
  private final boolean negated;
  private final Names names;
  private final QuadraticProblem quadratic;
  private final String objective;

  /** The one name of the vectors of sides, ranges and bounds, which no row or column has. */
  private final String vector;

  private final Writer out;

  private MpsWriter(Problem problem, Names names, String file, Writer out) {
    this.names = names;
    this.out = out;
    quadratic = new QuadraticProblem(problem, names, file, MpsWriter::hasExactRange);
    objective = names.fresh("objective");
    vector = names.fresh("vector");
    maximizes = problem.sense() == Sense.MAXIMIZE;
    negated = maximizes && quadratic.isLinear();
  }

  /** Some readers know a keyword wherever a line starts with it. */
  public static String legalize(String name) {
    String kept = Names.keeping("!#%&()+,-./:;<=>?@[]^_{|}~", Names.portable(name));
    String keyword = kept.toUpperCase(Locale.ROOT);
    return MpsReader.isSection(keyword) || OTHER_KEYWORDS.contains(keyword) ? "_" + kept : kept;
  }

  public static void write(
      Problem problem, Names names, String file, Consumer<String> warnings, Writer out)
      throws IOException {
    MpsWriter writer = new MpsWriter(problem, names, file, out);
    if (writer.negated) {
      warnings.accept(
          "the objective is negated and minimized, as not every MPS reader can maximize; other solvers will report its negative");
    }
    writer.sections();
  }

  private static boolean hasExactRange(QuadraticProblem.Row row) {
    double range = row.upper() - row.lower();
    return range > 0
        && range < Draft.INFINITE
        && row.lower() + range == row.upper()
        && MpsRow.farSide(row.lower(), range) == row.upper();
  }

  private static String type(QuadraticProblem.Row row) {
    if (row.lower() == row.upper()) {
      return "E";
    }
    return row.lower() == Double.NEGATIVE_INFINITY ? "L" : "G";
  }

  private void sections() throws IOException {
    out.write(negated ? "*" + Portability.NEGATED + "\n" : "");
    out.write(
        quadratic.unitColumn() == null
            ? ""
            : "*" + Portability.UNIT + quadratic.unitColumn() + "\n");
    out.write(
        maximizes && !negated ? "NAME model\nOBJSENSE\n    MAX\nROWS\n" : "NAME model\nROWS\n");
    card("N", objective);
    for (QuadraticProblem.Row row : quadratic.rows()) {
      card(type(row), row.name());
    }
    columns();
    sides();
    out.write("BOUNDS\n");
    for (QuadraticProblem.Column column : quadratic.columns()) {
      bounds(column);
    }
    sets();
    matrix("QMATRIX", quadratic.objective(), 2);
    for (QuadraticProblem.Row row : quadratic.rows()) {
      matrix("QCMATRIX " + row.name(), row.body(), 1);
    }
    indicators();
    out.write("ENDATA\n");
  }

  private void sets() throws IOException {
    out.write(quadratic.sets().isEmpty() ? "" : "SOS\n");
    for (QuadraticProblem.ColumnSet set : quadratic.sets()) {
      card("S" + set.type(), set.name());
      for (int k = 0; k < set.members().size(); k++) {
        card(" ", set.members().get(k), Integer.toString(k + 1));
      }
    }
  }

  private void indicators() throws IOException {
    String heading = "INDICATORS\n";
    for (QuadraticProblem.Row row : quadratic.rows()) {
      QuadraticProblem.Indicator indicator = row.indicator();
      if (indicator != null) {
        out.write(heading);
        heading = "";
        card("IF", row.name(), indicator.column(), Integer.toString(indicator.value()));
      }
    }
  }

  private String name(int column) {
    return quadratic.columns().get(column).name();
  }

  private void columns() throws IOException {
    List<List<Entry>> columns = new ArrayList<>();
    quadratic.columns().forEach(column -> columns.add(new ArrayList<>()));
    scatter(objective, negated ? -1 : 1, quadratic.objective().affine(), columns);
    quadratic.rows().forEach(row -> scatter(row.name(), 1, row.body().affine(), columns));
    out.write("COLUMNS\n");
    boolean inIntegers = false;
    for (int j = 0; j < columns.size(); j++) {
      if (quadratic.columns().get(j).integer() != inIntegers) {
        inIntegers = !inIntegers;
        marker(inIntegers);
      }
      for (Entry entry :
          columns.get(j).isEmpty() ? List.of(new Entry(objective, 0)) : columns.get(j)) {
        card(" ", name(j), entry.row(), Numbers.text(entry.value()));
      }
    }
    if (inIntegers) {
      marker(false);
    }
  }

  private void marker(boolean startsIntegers) throws IOException {
    card(" ", names.fresh("MARKER"), "'MARKER'", startsIntegers ? "'INTORG'" : "'INTEND'");
  }

  private static void scatter(String row, double sign, AffineForm form, List<List<Entry>> columns) {
    for (int k = 0; k < form.size(); k++) {
      columns.get(form.index(k)).add(new Entry(row, sign * form.coefficient(k)));
    }
  }

  private void sides() throws IOException {
    out.write("RHS\n");
    double constant = quadratic.objective().affine().constant();
    if (constant != 0 && quadratic.unitColumn() == null) {
      card(" ", vector, objective, Numbers.text(-constant));
    }
    for (QuadraticProblem.Row row : quadratic.rows()) {
      double side = type(row).equals("L") ? row.upper() : row.lower();
      if (side != 0) {
        card(" ", vector, row.name(), QuadraticProblem.limit(side));
      }
    }
    String heading = "RANGES\n";
    for (QuadraticProblem.Row row : quadratic.rows()) {
      if (hasExactRange(row)) {
        out.write(heading);
        heading = "";
        card(" ", vector, row.name(), Numbers.text(row.upper() - row.lower()));
      }
    }
  }

  private void bounds(QuadraticProblem.Column variable) throws IOException {
    String name = variable.name();
    boolean unlimited = variable.upper() == Double.POSITIVE_INFINITY;
    if (variable.lower() == Double.NEGATIVE_INFINITY) {
      card(unlimited ? "FR" : "MI", vector, name);
    } else if (variable.lower() != 0 || variable.upper() <= 0) {
      card("LO", vector, name, QuadraticProblem.limit(variable.lower()));
    }
    if (variable.semicontinuous()) {
      card(
          variable.integer() ? "SI" : "SC", vector, name, QuadraticProblem.limit(variable.upper()));
    } else if (!unlimited) {
      card("UP", vector, name, QuadraticProblem.limit(variable.upper()));
    } else if (variable.integer() && variable.lower() != Double.NEGATIVE_INFINITY) {
      card("PL", vector, name); // Else some readers would take the upper bound for 1.
    }
  }

  private void matrix(String heading, QuadraticForm form, double scale) throws IOException {
    List<QuadraticForm.Entry> entries = new ArrayList<>();
    for (QuadraticForm.Entry entry : form.entries()) {
      boolean diagonal = entry.row() == entry.column();
      double value = scale * entry.coefficient() / (diagonal ? 1 : 2);
      entries.add(new QuadraticForm.Entry(entry.row(), entry.column(), value));
      if (!diagonal) {
        entries.add(new QuadraticForm.Entry(entry.column(), entry.row(), value));
      }
    }
    entries.sort(Comparator.comparingInt(QuadraticForm.Entry::row));
    out.write(entries.isEmpty() ? "" : heading + "\n");
    for (QuadraticForm.Entry entry : entries) {
      card(" ", name(entry.row()), name(entry.column()), Numbers.text(entry.coefficient()));
    }
  }

  private void card(String... fields) throws IOException {
    out.append(' ').append(String.join("  ", fields)).append('\n');
  }
}
