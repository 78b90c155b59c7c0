package org.cleave.io.internal.mod;

import java.nio.file.Path;
import java.util.function.Consumer;
import org.cleave.io.internal.common.Fault;
import org.cleave.io.internal.common.Reading;
import org.cleave.io.internal.common.Source;
import org.cleave.io.internal.mod.formula.Evaluation;
import org.cleave.model.MathFunction;

/** Runs an AMPL script whole. */
public final class ScriptRunner {
  /** A mistake in a script or in its data. The message names the place. */
  public static final class Mistake extends Exception {
    private static final long serialVersionUID = 1L;

    Mistake(Fault fault) {
      super(fault.getMessage(), fault);
    }
  }

  /** Unwinds a script that ends early. */
  static final class Quit extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final int code;

    Quit(int code) {
      super(null, null, false, false);
      this.code = code;
    }
  }

  private ScriptRunner() {}

  /**
   * Returns the code that the script has given to "exit", or else 0.
   *
   * @throws UncheckedIOException if output cannot be written
   */
  public static int run(
      Path file,
      Inputs inputs,
      Iterable<? extends MathFunction> functions,
      Consumer<String> warnings,
      Host host)
      throws Mistake {
    Reading reading = new Reading(functions, warnings, null);
    try {
      new Script(Source.load(file, reading), new Evaluation(reading, null), inputs, host).run();
      return 0;
    } catch (Quit quit) {
      return quit.code;
    } catch (NoValue none) {
      throw new Mistake(none.toFault());
    } catch (Fault fault) {
      throw new Mistake(fault);
    }
  }
}
