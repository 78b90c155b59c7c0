package org.cleave.io.internal.nl;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.cleave.io.internal.common.Priorities;
import org.cleave.io.internal.common.SuffixSets;
import org.cleave.io.internal.common.WeightedSet;
import org.cleave.model.Constraint;
import org.cleave.model.Problem;
import org.cleave.model.Variable;
import org.jspecify.annotations.Nullable;

/**
 * The suffixes of variables that state {@link Priorities} and special ordered sets: a user's {@link
 * SuffixSets}, and the pair sos and sosref, which AMPL writes for a piecewise-linear term or a
 * variable in a set.
 *
 * <p>AMPL's value of sos has the set's number above four bits of flags. A value that has no such
 * number names a set of type 2, as AMPL's MP library reads it.
 */
final class Suffixes {
  private static final String GENERATED = "sos";
  private static final String GENERATED_WEIGHT = "sosref";
  private static final List<String> KEPT =
      List.of(SuffixSets.NUMBER, SuffixSets.WEIGHT, GENERATED, GENERATED_WEIGHT, Priorities.SUFFIX);

  private static final int FLAG_BITS = 4;
  private static final int TYPE_2 = 1;

  /** Marks a binary variable that is no member, but says the same for solvers without sets. */
  private static final int SUBSTITUTE = 2;

  private record Key(int number, int type) {}

  private final Map<String, Map<Integer, Double>> values = new HashMap<>();

  /** Returns where a suffix's values go, by variable, unless it is passed over. */
  @Nullable Map<Integer, Double> open(String name) {
    return KEPT.contains(name) ? values.computeIfAbsent(name, key -> new TreeMap<>()) : null;
  }

  void givePriorities(Problem.Builder problem, List<Variable> variables) {
    of(Priorities.SUFFIX).forEach((j, value) -> Priorities.give(problem, variables.get(j), value));
  }

  List<Constraint> orderedSets(List<Variable> variables) {
    SuffixSets stated = new SuffixSets();
    of(SuffixSets.NUMBER)
        .forEach((j, number) -> stated.add(variables.get(j), number, at(SuffixSets.WEIGHT, j)));
    List<Constraint> sets = new ArrayList<>(stated.toConstraints());
    Map<Key, WeightedSet> generated = new LinkedHashMap<>();
    of(GENERATED)
        .forEach(
            (j, value) -> {
              Key key = keyOf(value.intValue());
              if (key != null) {
                generated
                    .computeIfAbsent(key, absent -> new WeightedSet())
                    .add(variables.get(j), at(GENERATED_WEIGHT, j));
              }
            });
    generated.forEach(
        (key, set) -> sets.add(set.toConstraint(key.type()).named("sos_" + key.number())));
    return sets;
  }

  private @Nullable Key keyOf(int value) {
    int number = value >> FLAG_BITS;
    if (!values.containsKey(GENERATED_WEIGHT)) {
      return null;
    } else if (number <= 0) {
      return new Key(value, 2);
    }
    return (value & SUBSTITUTE) != 0 ? null : new Key(number << FLAG_BITS, 1 + (value & TYPE_2));
  }

  private Map<Integer, Double> of(String name) {
    return values.getOrDefault(name, Map.of());
  }

  private double at(String name, int variable) {
    return of(name).getOrDefault(variable, 0.0);
  }
}
