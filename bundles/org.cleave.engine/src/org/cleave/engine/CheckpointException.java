package org.cleave.engine;

/**
 * A search cannot be resumed from a file, or saved to it. The message names the file, and says why.
 */
public final class CheckpointException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Makes one with a sentence for the user. */
  public CheckpointException(String message) {
    super(message);
  }
}
