package org.cleave.proof.internal.log;

/** Why a row holds, as terms of a step. */
@FunctionalInterface
public interface Reason {
  /** Writes any steps that the terms rest on, and returns whether the checker accepts them. */
  default boolean establish() {
    return true;
  }

  /** Adds terms for the row's multiplier: positive at its lower side, and negative at its upper. */
  void addTerms(Line line, double multiplier);

  /** Returns the reason of a row whose lower side is a factor. An equation needs no other. */
  static Reason of(String factor) {
    return (line, multiplier) -> line.number(multiplier).word(factor);
  }
}
