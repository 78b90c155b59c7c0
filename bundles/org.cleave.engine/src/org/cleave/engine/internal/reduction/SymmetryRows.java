package org.cleave.engine.internal.reduction;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cleave.model.Constraint;
import org.cleave.model.Problem;
import org.cleave.model.Variable;
import org.cleave.model.internal.work.Work;

/**
 * Breaks the symmetries of a problem by rows (Liberti and Ostrowski, 2014; Salvagnin, 2018). A
 * variable is made at least as large as each other one that a symmetry can put in its place. The
 * next variable is treated alike, under the symmetries that leave the earlier ones in place. Some
 * optimum meets all rows.
 */
final class SymmetryRows {
  /** A larger problem would spend more on its graph than the search could visit. */
  private static final int MOST_VARIABLES_AND_ROWS = 20_000;

  private final List<Variable> variables;
  private final Automorphisms search;
  private final List<int[]> generators = new ArrayList<>();
  private final BitSet leaders = new BitSet();
  private final List<Constraint> rows = new ArrayList<>();

  private SymmetryRows(Problem problem, BitSet pinned, Work work) {
    variables = problem.variables();
    search = new Automorphisms(new ProblemGraph(problem, pinned, work), work);
  }

  /** Returns rows for a problem, in which some variables must stay in their places. */
  static List<Constraint> of(Problem problem, BitSet pinned, Work work) {
    return problem.variables().size() + problem.constraints().size() > MOST_VARIABLES_AND_ROWS
        ? List.of()
        : new SymmetryRows(problem, pinned, work).find();
  }

  private List<Constraint> find() {
    long[] colours = search.firstColours();
    for (List<Integer> alike = largestClass(colours);
        alike.size() > 1 && !search.isSpent();
        alike = largestClass(colours)) {
      int leader = alike.get(0);
      long[] singled = search.singledOut(colours, leader);
      BitSet orbit = orbitOf(leader);
      long[] previous = singled;
      for (int j : alike) {
        if (!orbit.get(j) && !search.isSpent()) {
          // A map from the member before tends to leave the leader in place, and so serves again.
          long[] own = search.singledOut(colours, j);
          if (search
              .between(previous, own)
              .filter(this::keepsLeaders)
              .map(generators::add)
              .isPresent()) {
            orbit = orbitOf(leader);
            previous = own;
          }
        }
      }
      for (int j = orbit.nextSetBit(leader + 1); j >= 0; j = orbit.nextSetBit(j + 1)) {
        rows.add(variables.get(leader).atLeast(variables.get(j)));
      }
      generators.removeIf(image -> image[leader] != leader);
      leaders.set(leader);
      colours = singled;
    }
    return rows;
  }

  /** Their colours say so already, but only as surely as two hashes differ. */
  private boolean keepsLeaders(int[] image) {
    return leaders.stream().allMatch(j -> image[j] == j);
  }

  /** Returns the most integer variables that have one colour. */
  private List<Integer> largestClass(long[] colours) {
    Map<Long, List<Integer>> classes = new HashMap<>();
    List<Integer> largest = List.of();
    for (int j = 0; j < variables.size(); j++) {
      if (variables.get(j).isInteger() && variables.get(j).lower() < variables.get(j).upper()) {
        List<Integer> alike = classes.computeIfAbsent(colours[j], colour -> new ArrayList<>());
        alike.add(j);
        largest = alike.size() > largest.size() ? alike : largest;
      }
    }
    return largest;
  }

  private BitSet orbitOf(int variable) {
    BitSet orbit = new BitSet();
    orbit.set(variable);
    Deque<Integer> pending = new ArrayDeque<>(List.of(variable));
    while (!pending.isEmpty()) {
      int j = pending.remove();
      for (int[] image : generators) {
        if (!orbit.get(image[j])) {
          orbit.set(image[j]);
          pending.add(image[j]);
        }
      }
    }
    return orbit;
  }
}
