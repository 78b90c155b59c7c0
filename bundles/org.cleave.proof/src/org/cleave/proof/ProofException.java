package org.cleave.proof;

/** Says why no proof was written. The result may still be right. */
public final class ProofException extends Exception {
  private static final long serialVersionUID = 1L;

  /** Takes the cause, as a phrase. */
  public ProofException(String message) {
    super(message);
  }
}
