package org.cleave.engine;

import java.util.List;

/** A region of the branched space as a picture or a trace shows it. Arrays are copied. */
public final class Sketch {
  private static final double[] NONE = {};

  private final double[] lower;
  private final double[] upper;
  private List<double[]> vertices = List.of();
  private double[] x = NONE;
  private double[] y = NONE;
  private double[] u = NONE;
  private double[] cutNormal = NONE;
  private double cutLevel;

  private Sketch(double[] lower, double[] upper) {
    this.lower = lower;
    this.upper = upper;
  }

  /** Starts from the box around the region, with one entry for each axis. */
  public static Sketch box(double[] lower, double[] upper) {
    return new Sketch(lower.clone(), upper.clone());
  }

  /** Returns this as the convex hull of some vertices. */
  public Sketch withVertices(List<double[]> corners) {
    Sketch copy = copy();
    copy.vertices = deepCopy(corners);
    return copy;
  }

  /** Returns this with the solution of the bounding problem. A part that is unknown is empty. */
  public Sketch withSolution(double[] convexPoint, double[] relaxedPoint, double[] feasiblePoint) {
    Sketch copy = copy();
    copy.x = convexPoint.clone();
    copy.y = relaxedPoint.clone();
    copy.u = feasiblePoint.clone();
    return copy;
  }

  /** Returns this with the plane normal · y = level along which the region is split. */
  public Sketch withCut(double[] normal, double level) {
    Sketch copy = copy();
    copy.cutNormal = normal.clone();
    copy.cutLevel = level;
    return copy;
  }

  /** Returns this with a split across one axis. */
  public Sketch withCut(int axis, double level) {
    double[] normal = new double[lower.length];
    normal[axis] = 1;
    return withCut(normal, level);
  }

  /** Returns the lower corner of the box. */
  public double[] lower() {
    return lower.clone();
  }

  /** Returns the upper corner of the box. */
  public double[] upper() {
    return upper.clone();
  }

  /** Returns the vertices, or none if the region is the box itself. */
  public List<double[]> vertices() {
    return deepCopy(vertices);
  }

  /** Returns the paper's x: the convex variables of the bounding problem's solution. */
  public double[] x() {
    return x.clone();
  }

  /** Returns the paper's y: where on the axes the concave part was evaluated. */
  public double[] y() {
    return y.clone();
  }

  /** Returns the paper's u: where on the axes the constraints were met. */
  public double[] u() {
    return u.clone();
  }

  /** Returns the normal of the plane that splits the region; empty if none is known. */
  public double[] cutNormal() {
    return cutNormal.clone();
  }

  /** Returns the level of the plane that splits the region. */
  public double cutLevel() {
    return cutLevel;
  }

  private Sketch copy() {
    Sketch copy = new Sketch(lower, upper);
    copy.vertices = vertices;
    copy.x = x;
    copy.y = y;
    copy.u = u;
    copy.cutNormal = cutNormal;
    copy.cutLevel = cutLevel;
    return copy;
  }

  private static List<double[]> deepCopy(List<double[]> points) {
    return points.stream().map(double[]::clone).toList();
  }
}
