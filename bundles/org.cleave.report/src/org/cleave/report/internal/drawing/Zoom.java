package org.cleave.report.internal.drawing;

/** The part of a picture that is in view, in shares of the whole from its bottom left corner. */
public record Zoom(Box part) {
  /** The whole picture. */
  public static final Zoom NONE = new Zoom(new Box(0, 0, 1, 1));

  private static final double SMALLEST_SHARE = 1e-7;

  /** Returns the zoom that shows a detail of a whole, with room around it. */
  public static Zoom on(Box detail, Box whole) {
    Point centre = detail.at(0.5, 0.5);
    double size = 2.5 * Math.max(detail.width() / whole.width(), detail.height() / whole.height());
    return square(
        (centre.x() - whole.minX()) / whole.width() - size / 2,
        (centre.y() - whole.minY()) / whole.height() - size / 2,
        size);
  }

  /** Magnifies by a factor. The point at the given shares of the view stays where it is. */
  public Zoom magnified(double factor, Point pivot) {
    double size = Math.max(SMALLEST_SHARE, part.width() / factor);
    Point fixed = part.at(pivot.x(), pivot.y());
    return square(fixed.x() - pivot.x() * size, fixed.y() - pivot.y() * size, size);
  }

  /** Drags the picture by shares of the view. */
  public Zoom dragged(double across, double up) {
    Point corner = part.at(-across, -up);
    return square(corner.x(), corner.y(), part.width());
  }

  /** Returns the part of a whole that is in view. */
  public Box of(Box whole) {
    Point from = whole.at(part.minX(), part.minY());
    Point to = whole.at(part.maxX(), part.maxY());
    return equals(NONE) ? whole : new Box(from.x(), from.y(), to.x(), to.y()).solid();
  }

  private static Zoom square(double left, double bottom, double wanted) {
    double size = Math.max(SMALLEST_SHARE, wanted);
    if (Double.isNaN(left + bottom + size) || size >= 1) {
      return NONE;
    }
    Point corner = new Box(0, 0, 1 - size, 1 - size).clamp(new Point(left, bottom));
    return new Zoom(new Box(corner.x(), corner.y(), corner.x() + size, corner.y() + size));
  }
}
