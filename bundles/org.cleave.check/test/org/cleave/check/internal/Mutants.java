package org.cleave.check.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Changes one word of a step at a time. */
final class Mutants {
  private static final Map<String, List<String>> SWAPS =
      Map.of(
          "<=", List.of(">="),
          ">=", List.of("<="),
          "sum", List.of("round", "equal"),
          "expand", List.of("round", "equal"),
          "log", List.of("exp", "pow", "same", "log10"),
          "exp", List.of("log", "pow", "same", "acos"),
          "pow", List.of("same", "root"),
          "circle", List.of("same", "root", "inverse"),
          "same", List.of("circle", "inverse"));

  private Mutants() {}

  /** Returns the step itself, and each change of it. */
  static List<String> of(String step) {
    List<String> mutants = new ArrayList<>(List.of(step));
    String[] words = step.split(" ");
    for (int k = 0; k < words.length; k++) {
      for (String other : changes(words[k])) {
        String[] changed = words.clone();
        changed[k] = other;
        mutants.add(String.join(" ", changed));
      }
    }
    return mutants;
  }

  private static List<String> changes(String word) {
    List<String> changes = new ArrayList<>(SWAPS.getOrDefault(word, List.of()));
    changes.add("");
    if (word.matches("-?[0-9].*")) {
      double value = Double.parseDouble(word);
      for (double other :
          new double[] {0, -value, 2 * value, 1.01 * value, 0.99 * value, value - 1, value + 1}) {
        changes.add(Double.toString(other));
      }
    } else if (word.matches("[lud]?[xyrf][0-9]+")) {
      String stem = word.replaceAll("[0-9]", "");
      int number = Integer.parseInt(word.substring(stem.length()));
      changes.addAll(List.of(stem + (number + 1), stem + (number - 1)));
      if (stem.length() == 2) {
        changes.addAll(
            List.of(word.substring(1), (word.startsWith("l") ? "u" : "l") + word.substring(1)));
      }
    }
    return changes;
  }
}
