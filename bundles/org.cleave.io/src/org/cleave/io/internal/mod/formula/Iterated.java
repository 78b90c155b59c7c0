package org.cleave.io.internal.mod.formula;

import java.util.List;

/** An operator over an indexing, such as sum, forall or setof. */
public final class Iterated extends Formula {
  private final String operator;
  private final Indexing over;
  private final Formula body;

  public Iterated(Place place, String operator, Indexing over, Formula body) {
    super(place, List.of(over, body));
    this.operator = operator;
    this.over = over;
    this.body = body;
  }

  @Override
  public int dimension() {
    return switch (operator) {
      case "setof" -> TupleFormula.width(body);
      case "union", "inter" -> Math.max(1, body.dimension());
      default -> 0;
    };
  }

  @Override
  public boolean isCondition() {
    return operator.equals("exists") || operator.equals("forall");
  }

  @Override
  Object compute(Scope scope) {
    Cursor cursor = over.open(scope);
    return switch (operator) {
      case "sum" -> sum(cursor, scope);
      case "prod" -> fold(new Fold.Factors(scope), cursor, scope);
      case "min", "max" -> fold(new Fold.Extreme(operator.equals("max")), cursor, scope);
      case "exists", "forall" -> junction(cursor, scope);

      case "inter" -> intersection(cursor, scope);
      default -> collection(cursor, scope);
    };
  }

  private Object sum(Cursor cursor, Scope scope) {
    Fold.Total total = new Fold.Total(scope);
    while (cursor.next()) {
      body.addTo(total, 1, scope);
    }
    return total.result();
  }

  private Object fold(Fold fold, Cursor cursor, Scope scope) {
    while (cursor.next()) {
      fold.include(body.quantity(scope));
    }
    return fold.result();
  }

  private Object junction(Cursor cursor, Scope scope) {
    Fold.Junction junction = new Fold.Junction(operator.equals("exists"));
    while (!junction.isDecided() && cursor.next()) {
      junction.include(body.test(scope));
    }
    return junction.result();
  }

  private Members collection(Cursor cursor, Scope scope) {
    Members.Listed all = new Members.Listed();
    while (cursor.next()) {
      if (operator.equals("setof")) {
        all.add(body.member(scope), place());
      } else {
        SetOperation.copy(body.members(scope), all, scope, place());
      }
    }
    return all;
  }

  private Members intersection(Cursor cursor, Scope scope) {
    if (!cursor.next()) {
      throw place().fault("an intersection of no sets has no value");
    }
    Members common = body.members(scope);
    while (cursor.next()) {
      common = SetOperation.filter(common, body.members(scope), true, scope, place());
    }
    return common;
  }
}
