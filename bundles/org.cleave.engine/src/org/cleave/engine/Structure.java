package org.cleave.engine;

import java.util.List;
import org.cleave.model.Constant;
import org.cleave.model.Expression;

/** What an objective type found in a problem, in words for a person. */
public final class Structure {
  private final String reason;
  private final String convexPart;
  private final String concavePart;
  private final List<String> axes;
  private final List<String> nonconvexRows;

  private Structure(
      String reason, String convexPart, String concavePart, List<String> axes, List<String> rows) {
    this.reason = reason;
    this.convexPart = convexPart;
    this.concavePart = concavePart;
    this.axes = List.copyOf(axes);
    this.nonconvexRows = List.copyOf(rows);
  }

  /** Starts from why the type suits the problem, and the names of the axes that it branches on. */
  public static Structure of(String reason, List<String> axes) {
    return new Structure(reason, "", "", axes, List.of());
  }

  /** Returns this with descriptions of the two parts of the objective. */
  public Structure withParts(String convex, String concave) {
    return new Structure(reason, convex, concave, axes, nonconvexRows);
  }

  /** Returns this with the two parts of the objective spelled out. A constant counts as no part. */
  public Structure withParts(Expression convex, Expression concave) {
    return withParts(text(convex), text(concave));
  }

  /** Returns this with the names of the constraints that are not proved convex. */
  public Structure withNonconvexRows(List<String> names) {
    return new Structure(reason, convexPart, concavePart, axes, names);
  }

  /** Returns why the method suits the problem. */
  public String reason() {
    return reason;
  }

  /** Describes the convex part of the minimized objective; empty if there is none. */
  public String convexPart() {
    return convexPart;
  }

  /** Describes the rest of the minimized objective; empty if there is none. */
  public String concavePart() {
    return concavePart;
  }

  /** Names the axes of the space that is branched. Their number is the concave dimension. */
  public List<String> axes() {
    return axes;
  }

  /** Names the constraints that are not proved convex. */
  public List<String> nonconvexRows() {
    return nonconvexRows;
  }

  private static String text(Expression part) {
    return part instanceof Constant ? "" : part.toString();
  }
}
