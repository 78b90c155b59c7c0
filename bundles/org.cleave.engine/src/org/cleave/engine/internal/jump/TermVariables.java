package org.cleave.engine.internal.jump;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.cleave.reform.internal.term.Term;

/** Finds the variables on which the columns of a lifted graph depend. */
public final class TermVariables {
  private TermVariables() {}

  /** Returns them for each column. A column that no term defines is its own variable. */
  public static int[][] of(List<Term> terms, int columnCount) {
    int[][] variables = new int[columnCount][];
    Arrays.setAll(variables, j -> new int[] {j});
    BitSet found = new BitSet();
    for (Term term : terms) {
      found.clear();
      for (int a = 0; a < term.argumentCount(); a++) {
        for (int j : variables[term.argument(a)]) {
          found.set(j);
        }
      }
      variables[term.column()] = found.stream().toArray();
    }
    return variables;
  }
}
