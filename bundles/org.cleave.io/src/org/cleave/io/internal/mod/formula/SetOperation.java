package org.cleave.io.internal.mod.formula;

import java.util.List;
import org.cleave.io.internal.common.Limits;
import org.cleave.io.internal.common.Source;

/** A set made of listed members ("{"), of a range (".."), or of two other sets. */
public final class SetOperation extends Formula {
  private static final int LARGEST_DIMENSION = 20;

  private final String operator;
  private final List<Formula> operands;
  private final int dimension;

  public SetOperation(Place place, String operator, List<Formula> operands) {
    super(place, operands);
    this.operator = operator;
    this.operands = operands;
    dimension = checkedDimension();
  }

  private int checkedDimension() {
    if (operator.equals("..") || operands.isEmpty()) {
      return 1;
    }
    Formula first = operands.get(0);
    if (operator.equals("{")) {
      for (Formula member : operands) {
        if (TupleFormula.width(member) != TupleFormula.width(first)) {
          throw member.place().fault("the members of a set must all have the same number of items");
        }
      }
      return TupleFormula.width(first);
    }
    int left = dimensionOf(first);
    int right = dimensionOf(operands.get(1));
    if (operator.equals("cross")) {
      return limitedDimension(left + right, place());
    }
    requireDimension(first, Math.max(left, right));
    requireDimension(operands.get(1), Math.max(left, right));
    return Math.max(left, right);
  }

  /** Returns a dimension, if it is within the limit. */
  public static int limitedDimension(int dimension, Place place) {
    if (dimension > LARGEST_DIMENSION) {
      throw place.fault(Limits.exceeded("items in a tuple", LARGEST_DIMENSION));
    }
    return dimension;
  }

  /** Returns the dimension of a formula that has to be a set. */
  public static int dimensionOf(Formula set) {
    if (set.dimension() == 0) {
      throw set.place().fault("expected a set but found " + Source.quote(set.place().text()));
    }
    return set.dimension();
  }

  /** Requires a set of some dimension; {} has every one. */
  public static void requireDimension(Formula set, int dimension) {
    boolean empty = set instanceof SetOperation listed && listed.operands.isEmpty();
    if (dimensionOf(set) != dimension && !empty) {
      throw set.place()
          .fault(
              "the members of "
                  + Source.quote(set.place().text())
                  + " have "
                  + set.dimension()
                  + " item(s), but "
                  + dimension
                  + " are needed here");
    }
  }

  @Override
  public int dimension() {
    return dimension;
  }

  @Override
  Object compute(Scope scope) {
    if (operator.equals("..")) {
      return range(scope);
    }
    if (operator.equals("{")) {
      Members.Listed listed = new Members.Listed();
      scope.evaluation().iterate(operands.size(), place());
      for (Formula member : operands) {
        listed.add(member.member(scope), place());
      }
      return listed;
    }
    Members left = operands.get(0).members(scope);
    Members right = operands.get(1).members(scope);
    return switch (operator) {
      case "cross" -> new Members.Cross(left, operands.get(0).dimension(), right);
      case "inter" -> filter(left, right, true, scope, place());
      case "diff" -> filter(left, right, false, scope, place());
      case "union" -> union(left, right, scope);
      default ->
          union(
              filter(left, right, false, scope, place()),
              filter(right, left, false, scope, place()),
              scope);
    };
  }

  private Members range(Scope scope) {
    double first = operands.get(0).number(scope);
    double step = operands.size() > 2 ? operands.get(2).number(scope) : 1;
    if (step == 0 || Double.isInfinite(step) || Double.isInfinite(first)) {
      throw place().fault("a range needs a finite start, and a finite step other than 0");
    }
    return new Members.Range(first, operands.get(1).number(scope), step);
  }

  private Members union(Members left, Members right, Scope scope) {
    Members.Listed union = new Members.Listed();
    copy(left, union, scope, place());
    copy(right, union, scope, place());
    return union;
  }

  static void copy(Members from, Members.Listed to, Scope scope, Place place) {
    scope.evaluation().iterate(from.size(), place);
    for (long k = 0; k < from.size(); k++) {
      scope.evaluation().tick();
      to.add(from.get(k), place);
    }
  }

  /** Returns the members that are inside another set, or those that are not. */
  static Members filter(Members members, Members other, boolean inside, Scope scope, Place place) {
    Members.Listed kept = new Members.Listed();
    scope.evaluation().iterate(members.size(), place);
    for (long k = 0; k < members.size(); k++) {
      scope.evaluation().tick();
      if (other.contains(members.get(k)) == inside) {
        kept.add(members.get(k), place);
      }
    }
    return kept;
  }
}
