package org.cleave.convex.internal.cuts;

/** Dense vector operations. */
public final class Vectors {
  private Vectors() {}

  /** Returns the inner product over the entries of the first vector. */
  public static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int j = 0; j < a.length; j++) {
      sum += a[j] * b[j];
    }
    return sum;
  }

  /** Adds factor · source to the first entries of a target. */
  public static void addTo(double[] target, double factor, double[] source) {
    for (int j = 0; j < source.length; j++) {
      target[j] += factor * source[j];
    }
  }
}
