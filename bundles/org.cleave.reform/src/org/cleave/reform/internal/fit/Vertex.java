package org.cleave.reform.internal.fit;

import java.util.Arrays;
import org.cleave.numerics.internal.dense.Vectors;

/** What one corner of a parameter's polytope adds to each line of a {@link HullProgram}. */
final class Vertex {
  final double[] middle;
  final double[] radius;
  final double[] divisor;

  /** The parameter's value here. */
  double end;

  /** A bit for each nonlinear parameter that is at its upper end here. */
  int corner;

  /** Its share in the solution. */
  double weight;

  /** What it adds to the dual bound. */
  double price;

  /** Whether its arrays are all zero, or only its divisors. */
  boolean isOrigin;

  boolean divides;

  Vertex(int lines) {
    middle = new double[lines];
    radius = new double[lines];
    divisor = new double[lines];
  }

  /** Adds a multiple of another vertex's arrays. */
  void add(double factor, Vertex other) {
    if (factor != 0 && !other.isOrigin) {
      Vectors.add(middle, factor, other.middle, middle.length);
      Vectors.add(radius, factor, other.radius, middle.length);
      if (other.divides) {
        Vectors.add(divisor, factor, other.divisor, middle.length);
      }
    }
  }

  void clear() {
    Arrays.fill(middle, 0);
    Arrays.fill(radius, 0);
    Arrays.fill(divisor, 0);
  }

  void clear(int line) {
    middle[line] = 0;
    radius[line] = 0;
    divisor[line] = 0;
  }
}
