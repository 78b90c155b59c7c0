package org.cleave.proof.internal.linear;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.cleave.check.internal.Column;
import org.cleave.check.internal.Monomial;
import org.cleave.engine.internal.node.Split;
import org.cleave.proof.internal.lift.Link;
import org.cleave.proof.internal.lift.ProvedLifting;
import org.cleave.proof.internal.log.ProofLog;
import org.cleave.reform.internal.range.Box;
import org.cleave.reform.internal.term.Term;

/**
 * Chooses the space to branch in. The arguments of the nonconvex terms span one, and the variables
 * beneath them another. The smaller wins, but a corner can always be split away.
 */
final class SplitColumns {
  private final ProofLog log;
  private final ProvedLifting lifting;
  private final Box box;

  /** For each column, the variables beneath it. It is empty if the arguments are split. */
  private final List<int[]> beneath = new ArrayList<>();

  SplitColumns(ProofLog log, ProvedLifting lifting, List<Link> nonconvex, Box box) {
    this.log = log;
    this.lifting = lifting;
    this.box = box;
    BitSet arguments = new BitSet();
    for (Link link : nonconvex) {
      for (int k = 0; k < link.term().argumentCount(); k++) {
        arguments.set(lifting.baseOf(link.term().argument(k)));
      }
    }
    BitSet variables = variablesUnder(arguments);
    if (variables.cardinality() < arguments.cardinality()
        && variables.stream().allMatch(j -> log.isBounded(j) && !box.isInteger(j))) {
      for (int j = 0; j < lifting.columnCount(); j++) {
        BitSet column = new BitSet();
        column.set(j);
        beneath.add(variablesUnder(column).stream().toArray());
      }
    }
  }

  private BitSet variablesUnder(BitSet columns) {
    BitSet reached = (BitSet) columns.clone();
    int variableCount = log.model().bounds().size();
    for (int j = reached.length() - 1; j >= variableCount; j = reached.previousSetBit(j)) {
      reached.clear(j);
      if (log.column(j) instanceof Column.Call call) {
        reached.set(call.argument());
      } else if (log.column(j) instanceof Column.Form form) {
        for (Monomial monomial : form.polynomial().monomials()) {
          for (int at = 0; at < monomial.degree(); at++) {
            reached.set(monomial.column(at));
          }
        }
      }
    }
    return reached;
  }

  /** Returns the columns whose splits narrow a term's arguments. */
  int[] of(Term term) {
    BitSet columns = new BitSet();
    for (int k = 0; k < term.argumentCount(); k++) {
      int argument = term.argument(k);
      int base = lifting.baseOf(argument);
      if (beneath.isEmpty() || term.hasCorners()) {
        columns.set(Split.isPossible(box, base) ? base : argument);
      }
      for (int at = 0; !beneath.isEmpty() && at < beneath.get(argument).length; at++) {
        columns.set(beneath.get(argument)[at]);
      }
    }
    return columns.stream().toArray();
  }
}
