package org.cleave.io.internal.common;

/** The sizes past which a file is refused. docs/file-formats.md lists them for users. */
public final class Limits {
  /** The bytes of a file, after unzipping. */
  public static final int FILE_BYTES = 256 << 20;

  /** The variables of a model, and likewise its constraints. */
  public static final int ENTITIES = 2_000_000;

  /** The members of a set that has to be listed; a range need not be. */
  public static final int SET_MEMBERS = 2_000_000;

  /** The members that all the indexing expressions of a model run through together. */
  public static final int ITERATIONS = 50_000_000;

  /** The levels of brackets and operators in an AMPL expression. */
  public static final int NESTING = 400;

  private Limits() {}

  /** Returns the reason for refusing more than a limit of something. */
  public static String exceeded(String what, int limit) {
    return "more than " + limit + " " + what + ", which is the limit";
  }

  public static Fault outOfMemory(String file) {
    long megabytes = Runtime.getRuntime().maxMemory() >> 20;
    return new Fault(
        file, "the model does not fit in " + megabytes + " MB of memory; give Java more with -Xmx");
  }
}
