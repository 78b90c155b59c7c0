package org.cleave.io.internal.common;

/** The sentences for what several formats can state and Cleave does not solve. */
public final class Refusals {
  private Refusals() {}

  /** The features are named in the plural. */
  public static String unsupported(String features) {
    return features + " are not supported";
  }

  public static String unknownFunction(String name) {
    return "there is no function "
        + Source.quote(name)
        + "; check its name, or add the plug-in that has it";
  }

  public static String furtherObjectives(String first) {
    return "there are several objectives; only the first, " + first + ", is optimized";
  }
}
