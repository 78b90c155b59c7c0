package org.cleave.io.internal.mod;

import org.cleave.io.internal.common.Fault;
import org.cleave.io.internal.common.Limits;
import org.cleave.io.internal.common.Source;
import org.cleave.io.internal.mod.formula.Indexing;
import org.cleave.io.internal.mod.formula.Place;
import org.cleave.io.internal.mod.formula.Reference;
import org.cleave.io.internal.mod.formula.Scope;
import org.cleave.io.internal.mod.formula.Tuple;

/** Something that a model declares: a name, and the indexing that gives its subscripts. */
abstract class Entity implements Reference.Target {
  final String name;
  final Place place;
  final Indexing domain;
  final Model model;

  Entity(String name, Place place, Indexing domain, Model model) {
    this.name = name;
    this.place = place;
    this.domain = domain;
    this.model = model;
  }

  final void requireSubscripts(int count, Place use) {
    int needed = domain.dimension();
    if (count != needed) {
      throw use.fault(
          "'"
              + name
              + "' takes "
              + (needed == 0 ? "no" : needed)
              + " subscript"
              + (needed == 1 ? "" : "s")
              + ", not "
              + count);
    }
  }

  /** Returns a scope in which the domain's dummies stand at some subscripts. */
  final Scope scopeAt(Tuple subscripts, Place use) {
    Scope scope = model.newScope();
    if (!domain.bind(subscripts, scope)) {
      throw outside(subscripts, use);
    }
    return scope;
  }

  /** Refuses a domain that is too large, before memory is spent on it. */
  final void requireRoom(int taken, String what) {
    if (taken + domain.count(model.newScope(), Limits.ENTITIES) > Limits.ENTITIES) {
      throw place.fault(Limits.exceeded(what, Limits.ENTITIES));
    }
  }

  final Fault outside(Tuple subscripts, Place use) {
    return use.fault(
        "there is no "
            + subscripts.subscripting(name)
            + ": "
            + name
            + " is declared over "
            + Source.quote(domain.place().text()));
  }
}
