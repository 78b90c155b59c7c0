package org.cleave.proof.internal.log;

import org.jspecify.annotations.Nullable;

/**
 * A cut that is proved only once a step needs it, which most cuts never see. Its fact ends with the
 * side on which it was proved, so it may be proved again on another.
 */
public abstract class LazyFact implements Reason {
  private final ProofLog proof;
  private ProofLog.@Nullable Scope provedIn;
  private boolean hasFailed;
  private int id;

  protected LazyFact(ProofLog proof) {
    this.proof = proof;
  }

  /**
   * Writes the steps that give the fact this number, and returns whether the checker accepts them.
   */
  protected abstract boolean derive(int fact);

  @Override
  public final boolean establish() {
    if (!hasFailed && !proof.isClosed() && (provedIn == null || !provedIn.isOpen())) {
      id = proof.newFact();
      hasFailed = !derive(id);
      provedIn = proof.scope();
    }
    return !hasFailed;
  }

  @Override
  public final void addTerms(Line line, double multiplier) {
    line.number(multiplier).fact(id);
  }
}
