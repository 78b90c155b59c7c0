package org.cleave.report.internal.drawing;

/** How a line is drawn. Its width is in pixels, and its opacity is from 0 to 1. */
public record Pen(Ink ink, double width, double opacity, boolean isDashed) {
  public static Pen solid(Ink ink, double width) {
    return new Pen(ink, width, 1, false);
  }

  public Pen dashed() {
    return new Pen(ink, width, opacity, true);
  }

  public Pen faded(double newOpacity) {
    return new Pen(ink, width, newOpacity, isDashed);
  }
}
