package org.cleave.io.internal.common;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.cleave.model.Constraint;
import org.cleave.model.Variable;

/** A special ordered set as files state it: its members are in the order of their weights. */
public final class WeightedSet {
  private record Member(Variable variable, double weight) {}

  private final List<Member> members = new ArrayList<>();

  public void add(Variable variable, double weight) {
    members.add(new Member(variable, weight));
  }

  /** Members of equal weight stay in the order in which they came. */
  public Constraint toConstraint(int type) {
    List<Variable> ordered =
        members.stream()
            .sorted(Comparator.comparingDouble(Member::weight))
            .map(Member::variable)
            .toList();
    return type == 1 ? Constraint.sos1(ordered) : Constraint.sos2(ordered);
  }
}
