package org.cleave.check.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * What is known of the assumed point, on the path from the root to the current side of a split.
 *
 * <p>The invariant: if that point lies on this path, then each column is defined there and lies in
 * its range, each fact holds, and the state is not closed.
 */
final class State implements IntFunction<Interval> {
  private static final int DEEPEST = 100_000;

  /** What one side of a split has found out about the columns from before the split. */
  private record Findings(
      boolean closed, Map<Integer, Interval> ranges, Map<Integer, Fact> facts) {}

  /**
   * One side of a split, with what it takes to undo it. The second side has the first's findings.
   */
  private static final class Side {
    final int columnCount;
    final int column;
    final Interval otherRange;
    final Map<Integer, Interval> oldRanges = new HashMap<>();
    final Set<Integer> factIds = new HashSet<>();
    @Nullable Findings first;

    Side(int columnCount, int column, Interval otherRange) {
      this.columnCount = columnCount;
      this.column = column;
      this.otherRange = otherRange;
    }
  }

  final Model model;
  final List<Column> columns = new ArrayList<>();
  final Expansion expansion = new Expansion(columns);
  private final List<Interval> box = new ArrayList<>();
  private final Map<Integer, Fact> facts = new HashMap<>();
  private final Map<Integer, Fact> equations = new HashMap<>();
  private final Deque<Side> path = new ArrayDeque<>();
  private boolean closed;

  /** Starts from the model's bounds. Its functions are defined at the point by assumption. */
  State(Model model) {
    this.model = model;
    for (int j = 0; j < model.columns().size(); j++) {
      append(model.columns().get(j));
      if (j < model.bounds().size()) {
        narrow(j, model.bounds().get(j).range());
      }
      Refusal.unless(
          !model.bases().contains(j) || box.get(j).lo() > 0,
          "there is no rule for a variable power of a base that may not be positive");
    }
  }

  /** Returns a column's range. */
  @Override
  public Interval apply(int column) {
    return box.get(column);
  }

  boolean isClosed() {
    return closed;
  }

  void close() {
    closed = true;
  }

  int depth() {
    return path.size();
  }

  /** Adds a column of the proof. A call must be defined on the box, or be the twin of another. */
  void define(Column column) {
    int index = columns.size();
    boolean isDefined =
        !(column instanceof Column.Call call)
            || call.function().isDefinedOn(apply(call.argument()));
    append(column);
    if (column instanceof Column.Call) {
      int twin = expansion.twin(index);
      Refusal.unless(isDefined || twin < index, "the function may be undefined at its argument");
      narrow(index, apply(twin));
    }
  }

  private void append(Column column) {
    columns.add(column);
    box.add(Interval.ALL);
    if (column instanceof Column.Call call) {
      narrow(call.argument(), call.function().domain());
    }
    narrow(columns.size() - 1, column.range(this));
  }

  /** Notes that a column lies in a range. An empty range closes the state, and is not stored. */
  void narrow(int column, Interval range) {
    Interval old = box.get(column);
    Interval common = old.meet(range);
    if (columns.get(column).whole()) {
      common = new Interval(Math.ceil(common.lo()), Math.floor(common.hi()));
    }
    if (common.isEmpty()) {
      closed = true;
    } else if (common.lo() > old.lo() || common.hi() < old.hi()) {
      if (!path.isEmpty()) {
        path.element().oldRanges.putIfAbsent(column, old);
      }
      box.set(column, common);
      if (column >= model.columns().size() && columns.get(column) instanceof Column.Call) {
        narrow(expansion.twin(column), common);
      }
    }
  }

  boolean has(int id) {
    return facts.containsKey(id);
  }

  Fact fact(int id) {
    Fact fact = facts.get(id);
    if (fact == null) {
      throw new Refusal("there is no fact f" + id + " here");
    }
    return fact;
  }

  Fact equation(int column) {
    return equations.computeIfAbsent(column, j -> new Fact(columns.get(j).equation(j), true));
  }

  /** Notes a fact. One that had the same id is forgotten for good. */
  void put(int id, Fact fact) {
    facts.put(id, fact);
    if (!path.isEmpty()) {
      path.element().factIds.add(id);
    }
  }

  /** Enters the first of two ranges, which together must hold each value of the column. */
  void split(int column, Interval first, Interval second) {
    Refusal.unless(path.size() < DEEPEST, "the splits are nested too deeply");
    path.push(new Side(columns.size(), column, second));
    narrow(column, first);
  }

  void enterSecondSide() {
    Refusal.unless(!path.isEmpty() && path.element().first == null, "no split awaits an else");
    Side first = path.element();
    Side second = new Side(first.columnCount, first.column, Interval.ALL);
    second.first = leave();
    path.push(second);
    narrow(first.column, first.otherRange);
  }

  /** Ends a split, and keeps what holds on each side that is not closed. */
  void join() {
    Findings first = path.isEmpty() ? null : path.element().first;
    if (first == null) {
      throw new Refusal("no split awaits a join");
    }
    Findings second = leave();
    Findings one = first.closed ? second : first;
    Findings other = second.closed ? first : second;
    closed = first.closed && second.closed;
    for (Map.Entry<Integer, Interval> range : one.ranges.entrySet()) {
      Interval alternative = other.ranges.getOrDefault(range.getKey(), Interval.ALL);
      narrow(range.getKey(), range.getValue().hull(alternative));
    }
    for (Map.Entry<Integer, Fact> fact : one.facts.entrySet()) {
      Fact alternative = other.facts.get(fact.getKey());
      if (alternative != null
          && (first.closed || second.closed || alternative.isSameAs(fact.getValue()))) {
        put(fact.getKey(), alternative);
      }
    }
  }

  private Findings leave() {
    Side side = path.pop();
    Findings findings = new Findings(closed, new HashMap<>(), new HashMap<>());
    for (Map.Entry<Integer, Interval> old : side.oldRanges.entrySet()) {
      if (old.getKey() < side.columnCount) {
        Interval found = box.set(old.getKey(), old.getValue());
        if (!closed) {
          findings.ranges.put(old.getKey(), found);
        }
      }
    }
    for (int id : side.factIds) {
      Fact fact = facts.remove(id);
      if (!closed && fact != null && fact.polynomial().lastColumn() < side.columnCount) {
        findings.facts.put(id, fact);
      }
    }
    for (int last = columns.size() - 1; last >= side.columnCount; last--) {
      expansion.forget(last);
      equations.remove(last);
      columns.remove(last);
      box.remove(last);
    }
    closed = false;
    return findings;
  }
}
