package org.cleave.io.internal.lp;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Locale;
import org.cleave.io.internal.common.Names;
import org.cleave.io.internal.common.Numbers;
import org.cleave.io.internal.common.QuadraticProblem;
import org.cleave.model.Problem;
import org.cleave.model.Sense;
import org.cleave.model.Variable;
import org.cleave.model.internal.algebra.AffineForm;
import org.cleave.model.internal.algebra.QuadraticForm;

/** Writes an LP file in what the dialects of CPLEX and Gurobi have in common. */
public final class LpWriter {
  private static final int LINE_WIDTH = 100;
  private static final int LONGEST_NAME = 240;
  private static final List<String> OTHER_KEYWORDS =
      List.of("free", "inf", "infinity", "nan", "subject", "such", "lazy", "user");

  private final Names names;
  private final Writer out;
  private int column;

  private LpWriter(Names names, Writer out) {
    this.names = names;
    this.out = out;
  }

  public static String legalize(String name) {
    String kept = Names.keeping("!#$%&(),.;?@_{}~", name.replace('[', '(').replace(']', ')'));
    char first = kept.charAt(0);
    boolean fits =
        (Character.isLetter(first) || first == '_')
            && Section.ofWord(kept) == null
            && !OTHER_KEYWORDS.contains(kept.toLowerCase(Locale.ROOT));
    return (fits ? "" : "_") + kept.substring(0, Math.min(kept.length(), LONGEST_NAME));
  }

  public static void write(Problem problem, Names names, String file, Writer out)
      throws IOException {
    QuadraticProblem quadratic = new QuadraticProblem(problem, names, file, row -> false);
    LpWriter writer = new LpWriter(names, out);
    writer.line(problem.sense() == Sense.MAXIMIZE ? "Maximize" : "Minimize");
    writer.objective(quadratic.objective(), problem.variables().size());
    writer.line("Subject To");
    for (QuadraticProblem.Row row : quadratic.rows()) {
      writer.row(row, !problem.variables().isEmpty());
    }
    writer.line("Bounds");
    for (int j = 0; j < problem.variables().size(); j++) {
      writer.bounds(problem.variables().get(j), names.variable(j));
    }
    writer.integers(problem.variables());
    writer.line("End");
  }

  private void integers(List<Variable> variables) throws IOException {
    String heading = "Generals\n";
    for (int j = 0; j < variables.size(); j++) {
      if (variables.get(j).isInteger()) {
        line(heading + " " + names.variable(j));
        heading = "";
      }
    }
  }

  /** Names every variable, as their order is that of first mention. */
  private void objective(QuadraticForm form, int variables) throws IOException {
    piece(names.fresh("objective") + ":");
    AffineForm affine = form.affine();
    for (int j = 0, k = 0; j < variables; j++) {
      term(
          k < affine.size() && affine.index(k) == j ? affine.coefficient(k++) : 0,
          names.variable(j));
    }
    products(form, 2, "] / 2");
    if (affine.constant() != 0) {
      term(affine.constant(), "");
    }
    line("");
  }

  private void row(QuadraticProblem.Row row, boolean hasVariables) throws IOException {
    piece(row.name() + ":");
    AffineForm affine = row.body().affine();
    for (int k = 0; k < affine.size(); k++) {
      term(affine.coefficient(k), names.variable(affine.index(k)));
    }
    if (affine.size() == 0 && row.body().entries().isEmpty() && hasVariables) {
      term(0, names.variable(0));
    }
    products(row.body(), 1, "]");
    if (row.lower() == row.upper()) {
      line(" = " + QuadraticProblem.limit(row.upper()));
    } else if (row.upper() == Double.POSITIVE_INFINITY) {
      line(" >= " + QuadraticProblem.limit(row.lower()));
    } else {
      line(" <= " + QuadraticProblem.limit(row.upper()));
    }
  }

  private void products(QuadraticForm form, double scale, String close) throws IOException {
    if (form.entries().isEmpty()) {
      return;
    }
    piece("+ [");
    for (QuadraticForm.Entry entry : form.entries()) {
      String second =
          entry.row() == entry.column() ? " ^ 2" : " * " + names.variable(entry.column());
      term(scale * entry.coefficient(), names.variable(entry.row()) + second);
    }
    piece(close);
  }

  private void bounds(Variable variable, String name) throws IOException {
    boolean unlimited = variable.upper() == Double.POSITIVE_INFINITY;
    if (unlimited && variable.lower() == Double.NEGATIVE_INFINITY) {
      line(" " + name + " free");
    } else if (!unlimited || variable.lower() != 0) {
      line(" " + bound(variable.lower()) + " <= " + name + " <= " + bound(variable.upper()));
    }
  }

  private static String bound(double value) {
    return Double.isFinite(value) ? Numbers.text(value) : value < 0 ? "-inf" : "+inf";
  }

  private void term(double coefficient, String factors) throws IOException {
    piece(
        ((coefficient < 0 ? "- " : "+ ") + Numbers.text(Math.abs(coefficient)) + " " + factors)
            .strip());
  }

  private void piece(String text) throws IOException {
    if (column > 0 && column + text.length() >= LINE_WIDTH) {
      line("");
    }
    out.append(' ').append(text);
    column += 1 + text.length();
  }

  private void line(String ending) throws IOException {
    out.append(ending).append('\n');
    column = 0;
  }
}
