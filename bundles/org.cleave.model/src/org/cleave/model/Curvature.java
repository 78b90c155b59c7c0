package org.cleave.model;

/** What is proved, or declared, about the way a function bends. These four are all there are. */
public enum Curvature {
  /** Both convex and concave. */
  AFFINE,
  /** No chord lies below the graph. */
  CONVEX,
  /** No chord lies above the graph. */
  CONCAVE,
  /** Nothing is known. */
  UNKNOWN;

  /** Returns whether this is convex or affine. */
  public boolean isConvex() {
    return this == AFFINE || this == CONVEX;
  }

  /** Returns whether this is concave or affine. */
  public boolean isConcave() {
    return this == AFFINE || this == CONCAVE;
  }

  /** Returns the curvature of the negated function. */
  public Curvature negated() {
    return switch (this) {
      case CONVEX -> CONCAVE;
      case CONCAVE -> CONVEX;
      case AFFINE, UNKNOWN -> this;
    };
  }

  /** Returns the curvature of a sum of two functions. */
  public Curvature plus(Curvature other) {
    if (this == AFFINE) {
      return other;
    }
    return other == AFFINE || other == this ? this : UNKNOWN;
  }
}
