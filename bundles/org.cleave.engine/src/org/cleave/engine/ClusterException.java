package org.cleave.engine;

/** A cluster cannot be set up or used, or a problem cannot be sent to it. The message says why. */
public final class ClusterException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Makes one with a sentence for the user. */
  public ClusterException(String message) {
    super(message);
  }
}
