package org.cleave.io.internal.common;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cleave.model.Constraint;
import org.cleave.model.Expression;
import org.cleave.model.Variable;
import org.cleave.model.internal.logic.Logic;
import org.cleave.model.internal.logic.OrderedSet;

/**
 * Special ordered sets in AMPL's convention: the members share a value of the suffix sosno, which
 * is positive for type 1 and negative for type 2, and the suffix ref has their weights.
 */
public final class SuffixSets {
  public static final String NUMBER = "sosno";
  public static final String WEIGHT = "ref";

  /** The suffixes of one variable. */
  public record Entry(Expression variable, int number, int weight) {}

  private final Map<Double, WeightedSet> sets = new LinkedHashMap<>();

  public void add(Variable variable, double number, double weight) {
    sets.computeIfAbsent(number, key -> new WeightedSet()).add(variable, weight);
  }

  public List<Constraint> toConstraints() {
    List<Constraint> rows = new ArrayList<>();
    sets.forEach(
        (number, set) -> {
          int type = number > 0 ? 1 : 2;
          rows.add(
              set.toConstraint(type).named("sos" + type + "_" + Numbers.text(Math.abs(number))));
        });
    return rows;
  }

  /** Returns the constraints that suffixes can state, as a variable has room for one set only. */
  public static List<Constraint> statable(List<Constraint> rows) {
    Set<Expression> taken = new HashSet<>();
    List<Constraint> sets = new ArrayList<>();
    for (Constraint row : rows) {
      if (Logic.isLogical(row) && Logic.functionOf(row.body()) instanceof OrderedSet) {
        List<Expression> members = row.body().operands();
        if (OrderedSet.hasDistinctVariables(row.body())
            && members.stream().noneMatch(taken::contains)) {
          taken.addAll(members);
          sets.add(row);
        }
      }
    }
    return sets;
  }

  /** Returns the suffixes that state some {@link #statable} constraints. */
  public static List<Entry> entries(List<Constraint> sets) {
    List<Entry> entries = new ArrayList<>();
    for (int s = 0; s < sets.size(); s++) {
      Expression call = sets.get(s).body();
      int sign = Logic.functionOf(call) instanceof OrderedSet set && set.type() == 1 ? 1 : -1;
      for (int k = 0; k < call.operands().size(); k++) {
        entries.add(new Entry(call.operands().get(k), sign * (s + 1), k + 1));
      }
    }
    return entries;
  }
}
