package org.cleave.general.internal;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cleave.model.Interval;
import org.cleave.reform.internal.lift.Lifting;
import org.cleave.reform.internal.range.Box;
import org.cleave.reform.internal.term.Term;

/** Names the variable or function that keeps a node's bound down, and what to do about it. */
final class Advice {
  private Advice() {}

  /** Takes the node's ranges, and the column that it would split next, or −1. */
  static String of(Lifting lifting, List<Term> terms, Box box, int split) {
    List<Term> singular = terms.stream().filter(term -> isSingular(term, box)).toList();
    for (Term term : singular) {
      Optional<String> function = lifting.contributedFunctionIn(term.column());
      if (function.isPresent()) {
        return "the function "
            + function.get()
            + " has no finite range here; declare its range, the range of its slope, or its curvature";
      }
    }
    for (int j : IntStream.concat(IntStream.of(split), IntStream.range(0, box.size())).toArray()) {
      if (j >= 0 && j < lifting.variableCount() && Double.isInfinite(box.width(j))) {
        return "give " + lifting.nameOf(j) + " finite bounds";
      }
    }
    if (!singular.isEmpty()) {
      return lifting.nameOf(singular.get(0).column())
          + " has no finite range; keep its variables away from poles and the edges of domains";
    }
    if (split >= 0) {
      return "narrow the range of " + lifting.nameOf(split) + ", or allow a wider gap";
    }
    boolean hasEdges =
        terms.stream()
            .anyMatch(
                term ->
                    !term.domain().equals(Interval.ALL)
                        || Double.isInfinite(box.width(term.column())));
    return (hasEdges ? "keep the variables away from poles and the edges of domains, " : "")
        + "rescale the model, or allow a wider gap";
  }

  /** Returns whether a term is unbounded although its arguments are bounded. */
  private static boolean isSingular(Term term, Box box) {
    return IntStream.range(0, term.argumentCount())
            .allMatch(i -> Double.isFinite(box.width(term.argument(i))))
        && Double.isInfinite(box.width(term.column()));
  }
}
