package org.cleave.reform.internal.magnitude;

import java.util.BitSet;
import java.util.List;

/**
 * A disjunction on the sizes of quantities. Where all the quantities of some premise are nonzero,
 * one of the cases holds.
 */
public record Rule(List<List<Integer>> premises, List<Case> cases) {
  /**
   * Some quantities are nonzero, and some inequalities hold. If it is a posynomial, the
   * exponentials of the inequalities' excesses also add up to at most 1.
   */
  public record Case(List<Integer> nonzero, List<Inequality> inequalities, boolean isPosynomial) {}

  boolean appliesTo(BitSet nonzero) {
    return premises.stream().anyMatch(premise -> premise.stream().allMatch(nonzero::get));
  }
}
