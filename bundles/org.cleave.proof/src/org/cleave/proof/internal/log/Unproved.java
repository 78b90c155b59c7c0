package org.cleave.proof.internal.log;

/** Ends a pass that cannot finish its proof. The message says why. */
public final class Unproved extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public Unproved(String message) {
    super(message);
  }
}
