package org.cleave.io.internal.mod;

import java.util.ArrayList;
import java.util.List;
import org.cleave.io.internal.common.Fault;
import org.cleave.io.internal.common.Source;
import org.cleave.io.internal.mod.formula.Comparisons;
import org.cleave.io.internal.mod.formula.Formula;
import org.cleave.io.internal.mod.formula.Indexing;
import org.cleave.io.internal.mod.formula.Place;
import org.cleave.io.internal.mod.formula.Scope;
import org.cleave.io.internal.mod.formula.Tuple;

/** A param. */
final class ParameterEntity extends ValuedEntity {
  /** A comparison, or "in", that each value must pass. */
  record Restriction(String operator, Formula operand) {}

  final List<Restriction> restrictions = new ArrayList<>();
  boolean symbolic;
  boolean integer;
  boolean binary;

  ParameterEntity(String name, Place place, Indexing domain, Model model) {
    super(name, place, domain, model);
  }

  @Override
  Object evaluate(Formula formula, Scope scope) {
    return symbolic ? formula.item(scope) : (Object) formula.number(scope);
  }

  @Override
  boolean isUnrestricted() {
    return restrictions.isEmpty() && !integer && !binary;
  }

  @Override
  void restrict(Tuple subscripts, Object value, Scope scope, Place origin) {
    if (value instanceof Double number) {
      if (binary ? number != 0 && number != 1 : integer && number != Math.rint(number)) {
        throw broken(subscripts, value, binary ? "0 or 1" : "an integer", origin);
      }
    }
    for (Restriction restriction : restrictions) {
      Formula operand = restriction.operand();
      if (restriction.operator().equals("in")) {
        if (!operand.members(scope).contains(new Tuple(value))) {
          throw broken(subscripts, value, "in " + Source.quote(operand.place().text()), origin);
        }
      } else if (!Comparisons.holds(value, restriction.operator(), operand.item(scope))) {
        throw broken(
            subscripts,
            value,
            restriction.operator() + " " + Tuple.spell(operand.item(scope)),
            origin);
      }
    }
  }

  private Fault broken(Tuple subscripts, Object value, String demand, Place origin) {
    return origin.fault(
        subscripts.subscripting(name) + " is " + Tuple.spell(value) + ", but must be " + demand);
  }
}
