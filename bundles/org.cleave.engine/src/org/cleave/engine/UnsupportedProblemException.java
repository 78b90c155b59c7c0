package org.cleave.engine;

/** A method does not apply to a problem. The message says why, and what to do instead. */
public final class UnsupportedProblemException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Makes one with a sentence for the user. */
  public UnsupportedProblemException(String message) {
    super(message);
  }
}
