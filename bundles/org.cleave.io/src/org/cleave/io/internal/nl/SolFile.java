package org.cleave.io.internal.nl;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.cleave.io.internal.common.Fault;
import org.cleave.io.internal.common.FileBytes;
import org.cleave.io.internal.common.Numbers;
import org.cleave.io.internal.common.Reading;
import org.cleave.io.internal.common.WholeFile;

/**
 * The .sol file in which AMPL, Pyomo or JuMP expects the answer to an .nl file. AMPL reads this
 * text form after a binary .nl file too.
 */
public final class SolFile {
  /** The second option's value when a tolerance follows the options, and has to be echoed. */
  private static final int WITH_TOLERANCE = 3;

  /** The kinds of a suffix with real values. */
  private static final int ON_VARIABLES = 4;

  private static final int ON_OBJECTIVES = 6;

  private final StringBuilder suffixes = new StringBuilder();
  private final Header header;
  private final Path file;

  private SolFile(Header header, Path file) {
    this.header = header;
    this.file = file;
  }

  /**
   * Prepares the answer to a file. Only its header is read, so a model that is refused can be
   * answered too.
   *
   * @throws IOException with a message for the user, if there is no sound header
   */
  public static SolFile answering(Path nlFile) throws IOException {
    try {
      NlFile opened =
          NlFile.of(nlFile.toString(), FileBytes.head(nlFile), new Reading(null, null, null));
      return new SolFile(opened.header(), NameFiles.beside(nlFile, "sol"));
    } catch (Fault fault) {
      throw new IOException(fault.getMessage(), fault);
    }
  }

  /** Adds a suffix with a value for each variable in the file's order; NaN leaves one out. */
  public void addToVariables(String suffix, double[] values) {
    addSuffix(ON_VARIABLES, suffix, values);
  }

  /** Adds a suffix to the objective that is solved, if the file has one and the value is finite. */
  public void addToObjective(String suffix, double value) {
    if (header.objectives() > 0) {
      addSuffix(ON_OBJECTIVES, suffix, value);
    }
  }

  private void addSuffix(int kind, String name, double... values) {
    int[] known =
        IntStream.range(0, values.length).filter(k -> Double.isFinite(values[k])).toArray();
    if (known.length > 0) {
      suffixes.append("suffix " + kind + " " + known.length + " " + (name.length() + 1) + " 0 0\n");
      suffixes.append(name).append('\n');
      for (int k : known) {
        suffixes.append(k).append(' ').append(Numbers.text(values[k])).append('\n');
      }
    }
  }

  /** Writes the file without a point. */
  public void write(String message, int resultCode) throws IOException {
    write(message, resultCode, new double[0], new double[0]);
  }

  /**
   * Writes the file, beside the .nl file and with the same stem.
   *
   * @param message what the client shows to its user
   * @param resultCode AMPL's {@code solve_result_num}
   * @param duals the objective's rate of change with each row's side, in the file's order, or none;
   *     those past the file's algebraic rows are left out
   * @param values one for each variable in the file's order, or none
   */
  public void write(String message, int resultCode, double[] duals, double... values)
      throws IOException {
    String content = text(message, resultCode, duals, values);
    WholeFile.write(file, out -> out.write(content));
  }

  private String text(String message, int resultCode, double[] duals, double[] values) {
    if (values.length != 0 && values.length != header.variables()) {
      throw new IllegalArgumentException(
          values.length + " values for " + header.variables() + " variables");
    }
    StringBuilder text = new StringBuilder();
    // An empty line would end the message.
    message.lines().forEach(line -> text.append(line.isEmpty() ? " " : line).append('\n'));
    text.append(message.isEmpty() ? " \n" : "").append("\nOptions\n");
    int options = header.optionCount();
    boolean withTolerance = options >= 2 && header.option(1) == WITH_TOLERANCE;
    text.append(options == 0 ? "3\n1\n1\n0" : options + (withTolerance ? 2 : 0)).append('\n');
    for (int k = 0; k < options; k++) {
      text.append(Numbers.text(header.option(k))).append('\n');
    }
    int dualCount = duals.length < header.constraints() ? 0 : header.constraints();
    for (int count :
        new int[] {header.constraints(), dualCount, header.variables(), values.length}) {
      text.append(count).append('\n');
    }
    if (withTolerance) {
      text.append(Numbers.text(header.option(options))).append('\n');
    }
    for (int i = 0; i < dualCount; i++) {
      text.append(Numbers.text(duals[i])).append('\n');
    }
    for (double value : values) {
      text.append(Numbers.text(value)).append('\n');
    }
    return text.append("objno 0 ").append(resultCode).append('\n').append(suffixes).toString();
  }
}
