package org.cleave.quadratic.internal.program;

/** The tolerances of the quadratic type. The first bounds an error; the others only steer. */
public final class QuadraticTolerances {

  /** Exceeds all that underflow can add to the error of a bound. */
  public static final double UNDERFLOW = 1e-290;

  /** An equality is left out if this share of what it adds to the others may be rounding. */
  public static final double DEPENDENT = 1e-4;

  /** In the choice of method, an eigenvalue below this share of the largest is rounded data. */
  public static final double FLAT = 1e-6;

  /** A range narrower than this share of its ends' size is not split. */
  public static final double NARROW = 1e-11;

  /** A local search may start off a row by this share of the size of its terms. */
  public static final double STRAY = 1e-9;

  /** A local search takes a step that gains this share of the objective's size. */
  public static final double GAIN = 1e-15;

  /** The least entry of a row of unit size that a local search pivots on. */
  public static final double PIVOT = 1e-9;

  /** A local search puts a coordinate that comes this near a bound on it. */
  public static final double TOUCHING = 1e-11;

  /** A triangle inequality is added if it is violated by this much. */
  public static final double VIOLATED = 1e-7;

  private QuadraticTolerances() {}
}
