package org.cleave.io.internal.mod;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.cleave.io.internal.mod.formula.Comparisons;
import org.cleave.io.internal.mod.formula.Cursor;
import org.cleave.io.internal.mod.formula.Formula;
import org.cleave.io.internal.mod.formula.Indexing;
import org.cleave.io.internal.mod.formula.Place;
import org.cleave.io.internal.mod.formula.Scope;
import org.cleave.io.internal.mod.formula.Tuple;
import org.cleave.model.Constant;
import org.cleave.model.Constraint;
import org.cleave.model.Expression;
import org.cleave.model.Variable;
import org.cleave.model.internal.algebra.Expressions;
import org.cleave.model.internal.logic.Logic;
import org.cleave.model.internal.logic.Staircase;
import org.jspecify.annotations.Nullable;

/** A constraint or a node: a row, two things that complement each other, or any condition. */
final class ConstraintEntity extends RowEntity {

  /** A node has none if what flows in is just what flows out. */
  @Nullable Formula body;

  @Nullable Formula complement;

  ConstraintEntity(String name, Place place, Indexing domain, Model model) {
    super(name, place, domain, model);
  }

  /** As in AMPL, its name stands for its dual in a command. */
  @Override
  public Object valueAt(Tuple subscripts, Place use) {
    if (model.mode != Model.Mode.VALUES) {
      throw use.fault(name + " is a constraint, and has no value to use here");
    }
    return model.solves.rateOf(this, subscripts, use);
  }

  /** Returns whether it is algebraic, so that terms can be added to it. */
  boolean isRow() {
    return body == null || (complement == null && body instanceof Comparisons row && row.isRow());
  }

  void create(List<Constraint> all) {
    Predicate<Tuple> counts = model.selection.instancesOf(this);
    Scope scope = model.newScope();
    requireRoom(all.size(), "constraints");
    for (Cursor cursor = domain.open(scope); cursor.next(); ) {
      Tuple subscripts = cursor.member();
      if (counts.test(subscripts)) {
        Constraint row = completeInstance(subscripts, scope);
        model.evaluation().sight(place, row.body());
        all.add(row.named(subscripts.subscripting(name)));
      }
    }
  }

  /** Returns an instance over the stand-ins of the current point. */
  Constraint probe(Tuple subscripts, Place use) {
    return model.point.probe(use, () -> completeInstance(subscripts, scopeAt(subscripts, use)));
  }

  private Constraint completeInstance(Tuple subscripts, Scope scope) {
    turnTo(subscripts);
    Constraint row = instance(scope);
    return completed(row.body()).between(row.lower(), row.upper());
  }

  private Constraint instance(Scope scope) {
    if (body == null) {
      return Constant.of(0).equalTo(0);
    } else if (complement != null) {
      return complementarity(side(body, scope), side(complement, scope));
    } else if (body instanceof Comparisons comparisons && comparisons.isRow()) {
      return comparisons.row(scope);
    }
    if (body instanceof Comparisons comparisons
        && !comparisons.strictSides(scope).stream().allMatch(ConstraintEntity::isDiscrete)) {
      throw body.place().fault("a strict inequality may leave no optimum; write <= or >=");
    }
    return Logic.require(body.condition(scope));
  }

  /** Returns whether an expression moves in steps, so that a strict limit on it is attained. */
  private static boolean isDiscrete(Expression expression) {
    Set<Expression> continuous = new HashSet<>();
    for (Expression part : Expressions.postOrder(List.of(expression))) {
      boolean varies =
          part instanceof Variable variable
              ? !variable.isInteger() && variable.lower() != variable.upper()
              : part.operands().stream().anyMatch(continuous::contains);
      if (varies && !Logic.isCondition(part) && !(Logic.functionOf(part) instanceof Staircase)) {
        continuous.add(part);
      }
    }
    return !continuous.contains(expression);
  }

  private static Constraint side(Formula side, Scope scope) {
    if (!(side instanceof Comparisons comparisons)) {
      return side.expression(scope).between(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    } else if (!comparisons.isRow()) {
      throw side.place().fault("a side of 'complements' may use only <=, >= and =");
    }
    return comparisons.row(scope);
  }

  /** A range keeps its meaning where the data makes one of its ends infinite. */
  private Constraint complementarity(Constraint first, Constraint second) {
    boolean firstIsFree = !(body instanceof Comparisons);
    if (firstIsFree == (complement instanceof Comparisons)) {
      return Logic.require(
          firstIsFree
              ? Logic.complements(second, first.body())
              : Logic.complements(first, second.body()));
    }
    try {
      return first.complements(second);
    } catch (IllegalArgumentException e) {
      throw place.fault(String.valueOf(e.getMessage()));
    }
  }
}
