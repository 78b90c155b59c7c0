package org.cleave.io;

import java.io.IOException;
import java.nio.file.Path;
import org.cleave.io.internal.common.Fault;
import org.cleave.io.internal.common.Limits;
import org.cleave.io.internal.common.WholeFile;
import org.cleave.io.internal.nl.SolText;

/** The {@code .sol} file in which AMPL, Pyomo or JuMP expects the answer to an {@code .nl} file. */
public final class SolFile {
  private final SolText text;

  private SolFile(SolText text) {
    this.text = text;
  }

  /**
   * Prepares the answer to a file. Only its header has to be sound, so a model that is refused can
   * be answered too.
   *
   * @throws ModelException if the file is unreadable, or is no {@code .nl} file
   */
  public static SolFile answering(Path nlFile) throws ModelException {
    try {
      if (Format.of(nlFile.toString()) != Format.NL) {
        throw new Fault(nlFile.toString(), "only an .nl file is answered by a .sol file");
      }
      return new SolFile(new SolText(nlFile));
    } catch (Fault fault) {
      throw new ModelException(fault);
    } catch (OutOfMemoryError e) {
      throw new ModelException(Limits.outOfMemory(nlFile.toString()));
    }
  }

  /**
   * Writes the file, beside the {@code .nl} file and with the same stem.
   *
   * @param message what the client shows to its user
   * @param resultCode AMPL's {@code solve_result_num}
   * @param values one for each variable in the file's order, or none
   * @throws IOException if the file cannot be written
   */
  public void write(String message, int resultCode, double... values) throws IOException {
    String content = text.of(message, resultCode, values);
    WholeFile.write(text.file(), out -> out.write(content));
  }
}
