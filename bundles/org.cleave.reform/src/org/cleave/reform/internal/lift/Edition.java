package org.cleave.reform.internal.lift;

import org.cleave.model.internal.algebra.StatedNumbers;
import org.cleave.reform.internal.range.RoundedShift;

/**
 * Which rewrites presolve and planning may use. A version-1 checkpoint names its axes only by a
 * digest, so a search resumed from one must derive them exactly as the first release did. Every
 * later rewrite that can change the presolved problem, the columns or the axes asks this first.
 */
public enum Edition {
  FIRST_RELEASE,
  CURRENT;

  /**
   * Returns what this edition allows for the rounding of a number in a linear node. An exact number
   * needs the same allowance where it meets a rounded bound: 1.001 − 1 is off in its 13th digit.
   */
  RoundedShift roundingOf(double number, Node sum) {
    if (this != CURRENT) {
      return RoundedShift.NONE;
    }
    boolean exact = StatedNumbers.isExact(number);
    for (Node operand : sum.operands) {
      exact &=
          operand.kind != Node.Kind.VARIABLE
              || (StatedNumbers.isExact(operand.range.lower())
                  && StatedNumbers.isExact(operand.range.upper()));
    }
    return exact ? RoundedShift.NONE : RoundedShift.of(number);
  }
}
