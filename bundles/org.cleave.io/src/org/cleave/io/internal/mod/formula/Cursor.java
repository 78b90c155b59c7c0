package org.cleave.io.internal.mod.formula;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs through an indexing like an odometer, setting its dummies at each member. */
public final class Cursor {
  private final List<Indexing.Part> parts;
  private final @Nullable Formula condition;
  private final Scope scope;
  private final Place place;
  private final Members[] sets;
  private final long[] passed;
  private final Tuple[] current;
  private boolean started;

  Cursor(List<Indexing.Part> parts, @Nullable Formula condition, Scope scope, Place place) {
    this.parts = parts;
    this.condition = condition;
    this.scope = scope;
    this.place = place;
    sets = new Members[parts.size()];
    passed = new long[sets.length];
    current = new Tuple[sets.length];
  }

  /** Moves to the next member, and returns whether there is one. */
  public boolean next() {
    int level = sets.length - 1;
    if (!started) {
      started = true;
      if (sets.length == 0) {
        return accepted();
      }
      level = 0;
      enter(level);
    }
    while (level >= 0) {
      if (passed[level] == sets[level].size()) {
        level--;
        continue;
      }
      scope.evaluation().tick();
      current[level] = sets[level].get(passed[level]++);
      parts.get(level).bind(current[level], scope);
      if (level + 1 < sets.length) {
        enter(++level);
      } else if (accepted()) {
        return true;
      }
    }
    return false;
  }

  public Tuple member() {
    Tuple member = current.length == 0 ? Tuple.EMPTY : current[0];
    for (int level = 1; level < current.length; level++) {
      member = member.followedBy(current[level]);
    }
    return member;
  }

  private boolean accepted() {
    return condition == null || condition.truth(scope);
  }

  private void enter(int level) {
    sets[level] = parts.get(level).members(scope);
    passed[level] = 0;
    scope.evaluation().iterate(sets[level].size(), place);
  }
}
