package org.cleave.engine;

import java.util.ArrayList;
import java.util.List;
import org.cleave.engine.spi.ObjectiveType;
import org.cleave.model.MathFunction;

/**
 * The functions and objective types that are present now. In OSGi it is a service, and changes as
 * bundles come and go. Of two with the same name, the higher service ranking wins, then the older.
 *
 * <p>Only Cleave implements this, and later releases may add methods.
 */
public interface Catalog {
  /** Returns the functions, sorted by name. */
  List<Contribution<MathFunction>> functions();

  /** Returns the objective types, highest ranking first. */
  List<Contribution<ObjectiveType>> objectiveTypes();

  /** Returns the functions alone, as a reader of models takes them. */
  default List<MathFunction> mathFunctions() {
    List<MathFunction> functions = new ArrayList<>();
    for (Contribution<MathFunction> function : functions()) {
      functions.add(function.get());
    }
    return List.copyOf(functions);
  }

  /** Runs a listener after each change, on the thread that made it. */
  void addListener(Runnable listener);

  /** Stops running a listener. */
  void removeListener(Runnable listener);
}
