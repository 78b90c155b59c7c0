package org.cleave.model.internal.curvature;

/** An objective could not be written as a convex-concave function. The message says why. */
public final class NoSplitException extends Exception {
  private static final long serialVersionUID = 1L;

  NoSplitException(String message) {
    super(message);
  }
}
