package org.cleave.io.internal.mod;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.cleave.io.internal.common.Limits;
import org.cleave.io.internal.mod.formula.Place;
import org.cleave.io.internal.mod.formula.Tuple;
import org.jspecify.annotations.Nullable;

/**
 * Derives values on demand, in bounded stack. Definitions may chain without limit, as in f[i] =
 * f[i-1] + 1. When a chain gets deep, it is abandoned, its deepest link is derived first, and it is
 * tried again; every value is kept, so each link is started about twice.
 */
final class Derivations {
  /** What a step from one definition into the next costs, in levels of nesting. */
  private static final int LEVELS_PER_STEP = 4;

  private int depth;
  private @Nullable Request deepest;

  private record Request(ValuedEntity entity, Tuple subscripts, Place use) {
    String label() {
      return subscripts.subscripting(entity.name);
    }
  }

  /** Unwinds a chain that has become too deep. */
  private static final class TooDeep extends RuntimeException {
    private static final long serialVersionUID = 1L;

    TooDeep() {
      super(null, null, false, false);
    }
  }

  Object derive(ValuedEntity entity, Tuple subscripts, Place use) {
    Request request = new Request(entity, subscripts, use);
    if (depth > Limits.NESTING) {
      deepest = request;
      throw new TooDeep();
    }
    if (depth > 0) {
      return attempt(request);
    }
    try {
      return attempt(request);
    } catch (TooDeep e) {
      return deepestFirst(request);
    }
  }

  private Object deepestFirst(Request outermost) {
    Deque<Request> waiting = new ArrayDeque<>(List.of(outermost));
    Set<String> labels = new HashSet<>();
    while (true) {
      try {
        Object value = attempt(waiting.element());
        waiting.pop();
        if (waiting.isEmpty()) {
          return value;
        }
      } catch (TooDeep e) {
        Request next = Objects.requireNonNull(deepest);
        if (!labels.add(next.label())) {
          throw next.use().fault(next.label() + " is defined in terms of itself");
        }
        waiting.push(next);
      }
    }
  }

  private Object attempt(Request request) {
    ValuedEntity entity = request.entity();
    entity.model.evaluation().tick();
    entity.model.evaluation().iterate(1, request.use());
    int levels = entity.height() + LEVELS_PER_STEP;
    depth += levels;
    try {
      return entity.derive(request.subscripts(), request.use());
    } finally {
      depth -= levels;
    }
  }
}
