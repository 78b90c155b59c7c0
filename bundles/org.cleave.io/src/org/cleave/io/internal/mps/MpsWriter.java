package org.cleave.io.internal.mps;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.cleave.io.internal.common.Draft;
import org.cleave.io.internal.common.Names;
import org.cleave.io.internal.common.Numbers;
import org.cleave.io.internal.common.QuadraticProblem;
import org.cleave.model.Problem;
import org.cleave.model.Sense;
import org.cleave.model.Variable;
import org.cleave.model.internal.algebra.AffineForm;
import org.cleave.model.internal.algebra.QuadraticForm;

/** Writes a free MPS file, with QMATRIX and QCMATRIX for quadratic parts. */
public final class MpsWriter {
  private record Entry(String row, double value) {}

  private final Problem problem;
  private final Names names;
  private final QuadraticProblem quadratic;
  private final String objective;
  private final Writer out;

  private MpsWriter(Problem problem, Names names, String file, Writer out) {
    this.problem = problem;
    this.names = names;
    this.out = out;
    quadratic = new QuadraticProblem(problem, names, file, MpsWriter::hasExactRange);
    objective = names.fresh("objective");
  }

  public static String legalize(String name) {
    return Names.keeping("!#%&()+,-./:;<=>?@[]^_{|}~", name);
  }

  public static void write(Problem problem, Names names, String file, Writer out)
      throws IOException {
    new MpsWriter(problem, names, file, out).sections();
  }

  private static boolean hasExactRange(QuadraticProblem.Row row) {
    double range = row.upper() - row.lower();
    return range > 0 && range < Draft.INFINITE && row.lower() + range == row.upper();
  }

  private static String type(QuadraticProblem.Row row) {
    if (row.lower() == row.upper()) {
      return "E";
    }
    return row.lower() == Double.NEGATIVE_INFINITY ? "L" : "G";
  }

  private void sections() throws IOException {
    out.write(
        problem.sense() == Sense.MAXIMIZE
            ? "NAME model\nOBJSENSE\n    MAX\nROWS\n"
            : "NAME model\nROWS\n");
    card("N", objective);
    for (QuadraticProblem.Row row : quadratic.rows()) {
      card(type(row), row.name());
    }
    columns();
    sides();
    out.write("BOUNDS\n");
    for (int j = 0; j < problem.variables().size(); j++) {
      bounds(problem.variables().get(j), names.variable(j));
    }
    matrix("QMATRIX", quadratic.objective(), 2);
    for (QuadraticProblem.Row row : quadratic.rows()) {
      matrix("QCMATRIX " + row.name(), row.body(), 1);
    }
    out.write("ENDATA\n");
  }

  private void columns() throws IOException {
    List<List<Entry>> columns = new ArrayList<>();
    problem.variables().forEach(variable -> columns.add(new ArrayList<>()));
    scatter(objective, quadratic.objective().affine(), columns);
    quadratic.rows().forEach(row -> scatter(row.name(), row.body().affine(), columns));
    out.write("COLUMNS\n");
    boolean inIntegers = false;
    for (int j = 0; j < columns.size(); j++) {
      if (problem.variables().get(j).isInteger() != inIntegers) {
        inIntegers = !inIntegers;
        marker(inIntegers);
      }
      for (Entry entry :
          columns.get(j).isEmpty() ? List.of(new Entry(objective, 0)) : columns.get(j)) {
        card(" ", names.variable(j), entry.row(), Numbers.text(entry.value()));
      }
    }
    if (inIntegers) {
      marker(false);
    }
  }

  private void marker(boolean startsIntegers) throws IOException {
    card(" ", names.fresh("MARKER"), "'MARKER'", startsIntegers ? "'INTORG'" : "'INTEND'");
  }

  private static void scatter(String row, AffineForm form, List<List<Entry>> columns) {
    for (int k = 0; k < form.size(); k++) {
      columns.get(form.index(k)).add(new Entry(row, form.coefficient(k)));
    }
  }

  private void sides() throws IOException {
    out.write("RHS\n");
    double constant = quadratic.objective().affine().constant();
    if (constant != 0) {
      card(" ", "RHS", objective, Numbers.text(-constant));
    }
    for (QuadraticProblem.Row row : quadratic.rows()) {
      double side = type(row).equals("L") ? row.upper() : row.lower();
      if (side != 0) {
        card(" ", "RHS", row.name(), QuadraticProblem.limit(side));
      }
    }
    String heading = "RANGES\n";
    for (QuadraticProblem.Row row : quadratic.rows()) {
      if (hasExactRange(row)) {
        out.write(heading);
        heading = "";
        card(" ", "RANGE", row.name(), Numbers.text(row.upper() - row.lower()));
      }
    }
  }

  private void bounds(Variable variable, String name) throws IOException {
    boolean unlimited = variable.upper() == Double.POSITIVE_INFINITY;
    if (variable.lower() == Double.NEGATIVE_INFINITY) {
      card(unlimited ? "FR" : "MI", "BOUND", name);
    } else if (variable.lower() != 0 || variable.upper() <= 0) {
      card("LO", "BOUND", name, QuadraticProblem.limit(variable.lower()));
    }
    if (!unlimited) {
      card("UP", "BOUND", name, QuadraticProblem.limit(variable.upper()));
    } else if (variable.isInteger() && variable.lower() != Double.NEGATIVE_INFINITY) {
      card("PL", "BOUND", name); // Else some readers would take the upper bound for 1.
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
      card(
          " ",
          names.variable(entry.row()),
          names.variable(entry.column()),
          Numbers.text(entry.coefficient()));
    }
  }

  private void card(String... fields) throws IOException {
    out.append(' ').append(String.join("  ", fields)).append('\n');
  }
}
