package org.cleave.reform.internal.binary;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.cleave.model.Interval;
import org.cleave.reform.internal.range.Box;

/** A problem in binaries whose objective is a polynomial, with those of its rows that are too. */
public record BinaryProgram(
    int variableCount, Multilinear objective, double constant, List<Condition> rows) {
  /** The condition that a polynomial lies in a range, which allows for its rounding. */
  public record Condition(Multilinear body, Interval range) {
    public static Condition of(Multilinear body, Interval range) {
      return new Condition(body, range.plus(Interval.of(-body.error(), body.error())));
    }
  }

  /** Returns what is left within a box. */
  public BinaryProgram within(Box box) {
    BitSet zeros = new BitSet();
    BitSet ones = new BitSet();
    for (int j = 0; j < variableCount; j++) {
      zeros.set(j, box.upper(j) == 0);
      ones.set(j, box.lower(j) == 1);
    }
    List<Condition> open = new ArrayList<>();
    for (Condition row : rows) {
      Multilinear body = row.body.given(zeros, ones);
      double least = 0;
      double most = 0;
      for (Map.Entry<BitSet, Double> term : body.terms.entrySet()) {
        least += term.getKey().isEmpty() ? term.getValue() : Math.min(0, term.getValue());
        most += term.getKey().isEmpty() ? term.getValue() : Math.max(0, term.getValue());
      }
      if (!(row.range.contains(least) && row.range.contains(most)) && !body.variables().isEmpty()) {
        open.add(new Condition(body, row.range));
      }
    }
    return new BinaryProgram(variableCount, objective.given(zeros, ones), constant, open);
  }

  public int termCount() {
    return objective.terms.size() + rows.stream().mapToInt(row -> row.body.terms.size()).sum();
  }
}
