package org.cleave.engine;

import org.jspecify.annotations.Nullable;

/** A function or an objective type failed, or broke its contract. The message names it. */
public final class ContributorException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final String provider;

  /**
   * Makes one whose message reads "{@code what} from {@code provider} {@code fault}".
   *
   * @param what the contribution, such as "the function cost"
   * @param provider the bundle or jar that gave it
   * @param fault what it did, such as "returned NaN at (0, 1)"
   * @param cause what it threw, if anything
   */
  public ContributorException(
      String what, String provider, String fault, @Nullable Throwable cause) {
    super(what + " from " + provider + " " + fault, cause);
    this.provider = provider;
  }

  /** Returns the bundle or jar that is at fault. */
  public String provider() {
    return provider;
  }
}
