package org.cleave.proof.internal.lift;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.cleave.numerics.internal.lp.Row;
import org.cleave.reform.internal.range.Box;

/**
 * Finds on which sides a column must be tied to its definition: from below (1) if the rows and the
 * cost would have it smaller, and from above (−1) if larger. The other sides get no cuts, probes or
 * splits. This only saves work, so nothing here needs a step.
 */
public final class NeededSides {
  private final BitSet needed = new BitSet();
  private final Deque<Integer> pending = new ArrayDeque<>();

  /** Passes the needs of the rows and of the cost down through the definitions. */
  public NeededSides(ProvedLifting lifting, Box box) {
    Map<Integer, Row> definitions = lifting.definitions();
    Map<Integer, List<Link>> links = new HashMap<>();
    lifting
        .links()
        .forEach(
            link -> links.computeIfAbsent(link.term().column(), j -> new ArrayList<>()).add(link));

    Set<Row> defining = Set.copyOf(definitions.values());
    Stream.concat(lifting.rows().stream(), Stream.of(lifting.cutoff()))
        .map(ProvedRow::row)
        .filter(row -> !defining.contains(row))
        .forEach(
            row -> {
              needAll(row, -1, -1);
              if (Double.isFinite(row.upper())) {
                needAll(row, 1, -1);
              }
            });
    lifting.links().forEach(link -> link.needDomain(box, this));
    while (!pending.isEmpty()) {
      int code = pending.remove();
      int side = code % 2 == 0 ? 1 : -1;
      Row definition = definitions.get(code / 2);
      if (definition != null) {
        needAll(definition, definition.coefficient(code / 2) > 0 ? -side : side, code / 2);
      }
      links.getOrDefault(code / 2, List.of()).forEach(link -> link.needArguments(side, box, this));
    }
  }

  private void needAll(Row row, int sideIfPositive, int except) {
    for (int k = 0; k < row.size(); k++) {
      if (row.column(k) != except) {
        need(row.column(k), row.value(k) > 0 ? sideIfPositive : -sideIfPositive);
      }
    }
  }

  void need(int column, int side) {
    if (!has(column, side)) {
      needed.set(codeOf(column, side));
      pending.add(codeOf(column, side));
    }
  }

  public boolean has(int column, int side) {
    return needed.get(codeOf(column, side));
  }

  private static int codeOf(int column, int side) {
    return 2 * column + (side > 0 ? 0 : 1);
  }
}
