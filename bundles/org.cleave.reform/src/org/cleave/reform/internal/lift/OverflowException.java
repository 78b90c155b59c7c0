package org.cleave.reform.internal.lift;

/** Says that a model cannot be lifted, because a number in it leaves the range of doubles. */
public final class OverflowException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public OverflowException(String message) {
    super(message);
  }
}
