package org.cleave.io.internal.lp;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.cleave.io.internal.common.Names;
import org.cleave.io.internal.common.Numbers;
import org.cleave.io.internal.common.Portability;
import org.cleave.io.internal.common.QuadraticProblem;
import org.cleave.model.Problem;
import org.cleave.model.Sense;
import org.cleave.model.internal.algebra.AffineForm;
import org.cleave.model.internal.algebra.QuadraticForm;

/** Writes an LP file in what the dialects of CPLEX and Gurobi have in common. */
public final class LpWriter {
  private static final int LINE_WIDTH = 100;

  /** Besides the headings. HiGHS takes whatever starts with inf or nan for a number. */
  private static final Pattern RESERVED =
      Pattern.compile("(?i)free|subject|such|lazy|user|partial|s[12]|(inf|nan).*");

  private final Names names;
  private final List<QuadraticProblem.Column> columns;
  private final Writer out;
  private int column;

  private LpWriter(Names names, List<QuadraticProblem.Column> columns, Writer out) {
    this.columns = columns;
    this.names = names;
    this.out = out;
  }

  public static String legalize(String name) {
    String kept =
        Names.keeping("!#$%&(),.;?@_{}~", Names.portable(name).replace('[', '(').replace(']', ')'));
    char first = kept.charAt(0);
    boolean fits =
        (Character.isLetter(first) || first == '_')
            && Section.ofWord(kept) == null
            && !RESERVED.matcher(kept).matches();
    return (fits ? "" : "_") + kept;
  }

  public static void write(Problem problem, Names names, String file, Writer out)
      throws IOException {
    QuadraticProblem quadratic = new QuadraticProblem(problem, names, file, row -> false);
    LpWriter writer = new LpWriter(names, quadratic.columns(), out);
    if (quadratic.unitColumn() != null) {
      writer.line("\\" + Portability.UNIT + quadratic.unitColumn());
    }
    writer.line(problem.sense() == Sense.MAXIMIZE ? "Maximize" : "Minimize");
    writer.objective(quadratic.objective(), quadratic.unitColumn() == null);
    writer.line("Subject To");
    for (QuadraticProblem.Row row : quadratic.rows()) {
      writer.row(row);
    }
    if (quadratic.rows().isEmpty() && quadratic.isLinear() && !quadratic.columns().isEmpty()) {
      // GLPK refuses a file that has no row.
      writer.line(" " + names.fresh("always") + ": 0 " + writer.name(0) + " >= -1e30");
    }
    writer.line("Bounds");
    for (QuadraticProblem.Column column : quadratic.columns()) {
      writer.bounds(column);
    }
    writer.section("Binaries", LpWriter::isBinary);
    writer.section("Generals", column -> column.integer() && !isBinary(column));
    writer.section("Semi-Continuous", QuadraticProblem.Column::semicontinuous);
    writer.sets(quadratic.sets());
    writer.line("End");
  }

  private static boolean isBinary(QuadraticProblem.Column column) {
    return column.integer() && column.lower() == 0 && column.upper() == 1;
  }

  private String name(int column) {
    return columns.get(column).name();
  }

  private void section(String keyword, Predicate<QuadraticProblem.Column> lists)
      throws IOException {
    String heading = keyword + "\n";
    for (QuadraticProblem.Column listed : columns) {
      if (lists.test(listed)) {
        line(heading + " " + listed.name());
        heading = "";
      }
    }
  }

  private void sets(List<QuadraticProblem.ColumnSet> sets) throws IOException {
    out.write(sets.isEmpty() ? "" : "SOS\n");
    for (QuadraticProblem.ColumnSet set : sets) {
      piece(set.name() + ": S" + set.type() + "::");
      for (int k = 0; k < set.members().size(); k++) {
        piece(set.members().get(k) + ":" + (k + 1));
      }
      line("");
    }
  }

  /** Names every variable, as their order is that of first mention. */
  private void objective(QuadraticForm form, boolean withConstant) throws IOException {
    piece(names.fresh("objective") + ":");
    AffineForm affine = form.affine();
    for (int j = 0, k = 0; j < columns.size(); j++) {
      term(k < affine.size() && affine.index(k) == j ? affine.coefficient(k++) : 0, name(j));
    }
    products(form, 2, "] / 2");
    if (withConstant && affine.constant() != 0) {
      term(affine.constant(), "");
    }
    line("");
  }

  private void row(QuadraticProblem.Row row) throws IOException {
    piece(row.name() + ":");
    QuadraticProblem.Indicator indicator = row.indicator();
    if (indicator != null) {
      piece(indicator.column() + " = " + indicator.value() + " ->");
    }
    AffineForm affine = row.body().affine();
    for (int k = 0; k < affine.size(); k++) {
      term(affine.coefficient(k), name(affine.index(k)));
    }
    if (affine.size() == 0 && row.body().entries().isEmpty() && !columns.isEmpty()) {
      term(0, name(0));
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
      String second = entry.row() == entry.column() ? "^2" : " * " + name(entry.column());
      term(scale * entry.coefficient(), name(entry.row()) + second);
    }
    piece(close);
  }

  private void bounds(QuadraticProblem.Column variable) throws IOException {
    String name = variable.name();
    boolean unlimited = variable.upper() == Double.POSITIVE_INFINITY;
    if (unlimited && variable.lower() == Double.NEGATIVE_INFINITY) {
      line(" " + name + " free");
    } else if ((!unlimited || variable.lower() != 0) && !isBinary(variable)) {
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
