package org.cleave.check.internal;

import java.util.Optional;
import java.util.OptionalDouble;

/**
 * What the checker found.
 *
 * @param message what is proved, or else the place and the cause of the refusal
 * @param bound the proved bound, rounded outwards; none if it is infeasibility that is proved
 * @param witness the proof's point, if it is verified and has one
 * @param steps the number of steps that were checked
 */
public record Verdict(
    Outcome outcome, String message, OptionalDouble bound, Optional<Witness> witness, long steps) {

  /** How a check ends. */
  public enum Outcome {
    VERIFIED(0),
    /** A file cannot be opened, or the model is damaged or has a part without a rule. */
    BAD_INPUT(2),
    /** A step fails, or the proof is damaged. The claim may still be true. */
    REJECTED(3);

    public final int exitCode;

    Outcome(int exitCode) {
      this.exitCode = exitCode;
    }
  }

  /**
   * What holds at the proof's point.
   *
   * @param objective its value is no worse than this
   * @param miss it misses no row, bound, whole number or domain by more than this
   * @param missed what it may miss by that much, or nothing
   */
  public record Witness(double objective, double miss, String missed) {}

  static Verdict refused(Outcome outcome, String message, long steps) {
    return new Verdict(outcome, message, OptionalDouble.empty(), Optional.empty(), steps);
  }

  public boolean isVerified() {
    return outcome == Outcome.VERIFIED;
  }

  /** Returns the verdict as lines for a person. */
  public String text() {
    String text = (isVerified() ? "verified: " : "not verified: ") + message;
    if (witness.isEmpty()) {
      return text;
    }
    Witness point = witness.get();
    return text
        + "\nThe proof's point has a value no worse than "
        + point.objective
        + (point.miss == 0
            ? ", and meets the model exactly."
            : ", and misses nothing by more than " + point.miss + " (" + point.missed + ").");
  }
}
