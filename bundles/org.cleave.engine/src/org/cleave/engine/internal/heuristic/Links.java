package org.cleave.engine.internal.heuristic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.cleave.engine.internal.node.Node;
import org.cleave.numerics.internal.lp.Row;
import org.cleave.reform.internal.lift.Lifting;
import org.cleave.reform.internal.range.Box;
import org.cleave.reform.internal.term.Term;

/** Finds integers that belong together, by a random walk from column to row or term to column. */
final class Links {
  /** The walk gives up after so many steps for each integer that is wanted. */
  private static final int STEPS = 10;

  private final Box box;
  private final SplittableRandom random;
  private final Row[] rows;
  private final Row[] columns;

  Links(Node node) {
    box = node.domain().box();
    random = node.random();
    Lifting lifting = node.preparation().graph().lifting();
    List<Row> scopes = new ArrayList<>();
    lifting.rows().forEach(row -> scopes.add(row.toRow()));
    for (Term term : node.domain().terms()) {
      int[] scope =
          IntStream.rangeClosed(0, term.argumentCount())
              .map(a -> a == 0 ? term.column() : term.argument(a - 1))
              .sorted()
              .distinct()
              .toArray();
      double[] ones = new double[scope.length];
      Arrays.fill(ones, 1);
      scopes.add(new Row(scope, ones, 0, 0));
    }
    rows = scopes.toArray(Row[]::new);
    columns = Row.transposed(rows, lifting.columnCount());
  }

  /** Adds open integers to a set until it has so many: those of each row that the walk meets. */
  void grow(BitSet free, int wanted, int[] open, double[] centre) {
    int[] seeds = free.isEmpty() ? open : free.stream().toArray();
    int column = seeds[random.nextInt(seeds.length)];
    int count = free.cardinality();
    for (int step = 0; count < wanted && step < STEPS * wanted; step++) {
      Row own = columns[column];
      Row row = own.size() == 0 ? own : rows[own.column(random.nextInt(own.size()))];
      for (int k = 0; k < row.size() && count < wanted; k++) {
        int j = row.column(k);
        // Of a long row only a sample is freed, with the options that the centre has chosen.
        boolean chosen = j < centre.length && centre[j] != 0 && random.nextBoolean();
        boolean sampled = chosen || 2 * random.nextInt(row.size()) < wanted;
        if (sampled && j < centre.length && box.isInteger(j) && !box.isFixed(j) && !free.get(j)) {
          free.set(j);
          count++;
        }
      }
      boolean jumps = row.size() == 0 || random.nextInt(wanted) == 0;
      column = jumps ? seeds[random.nextInt(seeds.length)] : row.column(random.nextInt(row.size()));
    }
  }
}
