package org.cleave.io.internal.mod;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.cleave.io.internal.mod.formula.Cursor;
import org.cleave.io.internal.mod.formula.Formula;
import org.cleave.io.internal.mod.formula.Indexing;
import org.cleave.io.internal.mod.formula.Place;
import org.cleave.io.internal.mod.formula.Scope;
import org.cleave.io.internal.mod.formula.Tuple;
import org.cleave.model.Constraint;
import org.cleave.model.Expression;

/** A constraint: two sides and a comparison, or three sides and the same inequality twice. */
final class ConstraintEntity extends Entity {
  final Set<Tuple> dropped = new HashSet<>();

  private final List<Formula> sides;
  private final String comparison;

  ConstraintEntity(
      String name,
      Place place,
      Indexing domain,
      Model model,
      List<Formula> sides,
      String comparison) {
    super(name, place, domain, model);
    this.sides = sides;
    this.comparison = comparison;
  }

  @Override
  String kind() {
    return "constraint";
  }

  @Override
  public Object valueAt(Tuple subscripts, Place use) {
    throw use.fault(name + " is a constraint, and has no value to use here");
  }

  void create(List<Constraint> all) {
    Scope scope = model.newScope();
    requireRoom(all.size(), "constraints");
    for (Cursor cursor = domain.open(scope); cursor.next(); ) {
      Tuple subscripts = cursor.member();
      if (!dropped.contains(subscripts)) {
        Constraint row = sides.size() == 2 ? oneSided(scope) : twoSided(scope);
        model.evaluation().sight(place, row.body());
        all.add(row.named(subscripts.subscripting(name)));
      }
    }
  }

  private Constraint oneSided(Scope scope) {
    Object left = sides.get(0).quantity(scope);
    Object right = sides.get(1).quantity(scope);
    if (left instanceof Double limit && (right instanceof Expression || limit.isInfinite())) {
      return limited(sides.get(1).toExpression(right), limit, "<=", ">=");
    }
    Expression body = sides.get(0).toExpression(left);
    if (right instanceof Double limit) {
      return limited(body, limit, ">=", "<=");
    }
    return limited(body.minus((Expression) right), 0, ">=", "<=");
  }

  private Constraint limited(
      Expression body, double limit, String meansAtLeast, String meansAtMost) {
    return body.between(
        comparison.equals(meansAtMost) ? Double.NEGATIVE_INFINITY : limit,
        comparison.equals(meansAtLeast) ? Double.POSITIVE_INFINITY : limit);
  }

  private Constraint twoSided(Scope scope) {
    double first = sides.get(0).number(scope);
    Expression body = sides.get(1).expression(scope);
    double last = sides.get(2).number(scope);
    return comparison.equals("<=") ? body.between(first, last) : body.between(last, first);
  }
}
