package org.cleave.io;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import org.cleave.model.Constraint;
import org.cleave.model.Problem;
import org.cleave.model.Sense;
import org.cleave.model.Variable;

/** Short ways to read a text and to look at the outcome. */
final class Models {
  private Models() {}

  static Problem read(String extension, String text) throws ModelException {
    return ModelReader.create().read("m." + extension, text);
  }

  static List<String> warnings(String extension, String text) throws ModelException {
    List<String> warnings = new ArrayList<>();
    ModelReader.create().withWarnings(warnings::add).read("m." + extension, text);
    return warnings;
  }

  /** Spells a whole problem, one part a line. */
  static String listing(Problem problem) {
    StringBuilder text = new StringBuilder();
    for (Variable variable : problem.variables()) {
      text.append(variable.between(variable.lower(), variable.upper()));
      text.append(variable.isInteger() ? " integer\n" : "\n");
    }
    text.append(problem.sense() == Sense.MAXIMIZE ? "max " : "min ")
        .append(problem.objective())
        .append('\n');
    for (Constraint row : problem.constraints()) {
      text.append(row.name()).append(": ").append(row).append('\n');
    }
    return text.toString();
  }

  static ModelException assertRefused(String extension, String text, String words) {
    ModelException refusal = assertThrows(ModelException.class, () -> read(extension, text));
    assertTrue(refusal.getMessage().contains(words), refusal.getMessage());
    return refusal;
  }
}
