package org.cleave.io.internal.mod;

import java.util.HashMap;
import java.util.Map;
import org.cleave.io.internal.mod.formula.Indexing;
import org.cleave.io.internal.mod.formula.Place;
import org.cleave.io.internal.mod.formula.Reference;
import org.cleave.io.internal.mod.formula.Tuple;
import org.cleave.model.Expression;
import org.cleave.model.Sum;

/**
 * An objective or a constraint. Variables that are declared later may add terms to it, by obj,
 * coeff, from and to. These stand where it says to_come, net_in or net_out, or else at its end.
 */
abstract class RowEntity extends Entity {

  private final Map<Tuple, Sum.Builder> laterTerms = new HashMap<>();
  private Tuple current = Tuple.EMPTY;
  private boolean hasPlaceholder;

  RowEntity(String name, Place place, Indexing domain, Model model) {
    super(name, place, domain, model);
  }

  final void addTerm(Tuple subscripts, double coefficient, Expression variable, Place use) {
    if (!laterTerms.containsKey(subscripts)) {
      scopeAt(subscripts, use);
    }
    laterTerms.computeIfAbsent(subscripts, key -> Sum.builder()).add(coefficient, variable);
  }

  final void clearTerms() {
    laterTerms.clear();
  }

  /** Returns what stands for a multiple of the later terms of the current instance. */
  final Reference.Target placeholder(double sign) {
    hasPlaceholder = true;
    return (none, use) -> {
      Sum.Builder terms = laterTerms.get(current);
      return terms == null ? (Object) 0.0 : terms.build().times(sign);
    };
  }

  final boolean hasPlaceholder() {
    return hasPlaceholder;
  }

  /** Sets the instance that is evaluated next. */
  final void turnTo(Tuple subscripts) {
    current = subscripts;
  }

  /** Adds the current instance's later terms, unless a placeholder has done so. */
  final Expression completed(Expression body) {
    Sum.Builder terms = hasPlaceholder ? null : laterTerms.get(current);
    return terms == null ? body : body.plus(terms.build());
  }
}
