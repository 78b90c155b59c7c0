package org.cleave.reform.internal.range;

import org.cleave.model.Interval;

/**
 * The rounding of the constant in a function's argument. In (x − 10000.1)³ it moves the argument by
 * 10⁻¹², far more than the last place of the result, and the room on a row's sides misses that.
 *
 * @param doubt how far the constant may be from the one that the model stated
 */
public record RoundedShift(double doubt) {
  public static final RoundedShift NONE = new RoundedShift(0);

  /** Reading, collecting and scaling a constant may each have cost it a last place or two. */
  private static final double SHARE = 0x1p-49;

  public static RoundedShift of(double constant) {
    return new RoundedShift(SHARE * Math.abs(constant));
  }

  /** Returns the values that the argument may take in doubles, given those on paper. */
  public Interval around(Interval range) {
    return doubt == 0 ? range : range.plus(Interval.of(-doubt, doubt));
  }

  /**
   * Returns the same the other way round. An argument that rounding could take across zero is zero
   * on paper, so the range keeps its sign, and stays in the domain of a root.
   */
  public Interval aroundWithSign(Interval range) {
    Interval wide = around(range);
    return doubt == 0 || range.isEmpty()
        ? range
        : Interval.of(
            range.lower() >= 0 ? Math.max(0, wide.lower()) : wide.lower(),
            range.upper() <= 0 ? Math.min(0, wide.upper()) : wide.upper());
  }
}
