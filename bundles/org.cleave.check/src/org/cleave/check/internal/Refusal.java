package org.cleave.check.internal;

/** Why a file or a step is not accepted. Whoever reads the file adds the place. */
public final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1;

  Refusal(String reason) {
    super(reason);
  }

  static void unless(boolean condition, String reason) {
    if (!condition) {
      throw new Refusal(reason);
    }
  }
}
