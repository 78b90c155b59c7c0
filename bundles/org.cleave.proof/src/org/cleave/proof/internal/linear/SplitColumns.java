package org.cleave.proof.internal.linear;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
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

  private final boolean splitsVariables;
  private final Map<Integer, List<Integer>> beneath = new HashMap<>();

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
    splitsVariables =
        variables.cardinality() < arguments.cardinality()
            && variables.stream().allMatch(j -> log.isBounded(j) && !box.isInteger(j));
  }

  private List<Integer> variablesUnder(int column) {
    BitSet columns = new BitSet();
    columns.set(column);
    return variablesUnder(columns).stream().boxed().toList();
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
  Set<Integer> of(Term term) {
    Set<Integer> columns = new TreeSet<>();
    for (int k = 0; k < term.argumentCount(); k++) {
      int argument = term.argument(k);
      int base = lifting.baseOf(argument);
      if (!splitsVariables || term.hasCorners()) {
        columns.add(Split.isPossible(box, base) ? base : argument);
      }
      if (splitsVariables) {
        columns.addAll(beneath.computeIfAbsent(argument, this::variablesUnder));
      }
    }
    return columns;
  }
}
