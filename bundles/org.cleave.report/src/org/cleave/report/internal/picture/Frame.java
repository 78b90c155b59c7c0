package org.cleave.report.internal.picture;

import java.util.Optional;
import org.cleave.report.internal.drawing.Point;
import org.cleave.report.internal.run.AxisForm;

/** An invertible affine map between the two variables of a landscape and the plane of a picture. */
record Frame(AxisForm across, AxisForm up) {
  /** Axes that are closer to parallel than this sine span no plane. */
  private static final double SMALLEST_SINE = 1e-6;

  static Optional<Frame> of(AxisForm across, AxisForm up) {
    Frame frame = new Frame(across, up);
    double size = Math.hypot(across.first(), across.second()) * Math.hypot(up.first(), up.second());
    return Math.abs(frame.determinant()) > SMALLEST_SINE * size
        ? Optional.of(frame)
        : Optional.empty();
  }

  Point place(double first, double second) {
    return new Point(across.at(first, second), up.at(first, second));
  }

  /** Returns the values of the variables at a point of the picture. */
  double[] site(Point point) {
    double x = point.x() - across.offset();
    double y = point.y() - up.offset();
    return new double[] {
      (x * up.second() - y * across.second()) / determinant(),
      (y * across.first() - x * up.first()) / determinant()
    };
  }

  private double determinant() {
    return across.first() * up.second() - across.second() * up.first();
  }
}
