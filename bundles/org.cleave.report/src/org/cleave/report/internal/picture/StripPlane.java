package org.cleave.report.internal.picture;

import java.util.List;
import java.util.Optional;
import org.cleave.engine.Sketch;
import org.cleave.model.Variable;
import org.cleave.report.internal.drawing.Axis;
import org.cleave.report.internal.drawing.Box;
import org.cleave.report.internal.drawing.Point;
import org.cleave.report.internal.run.AxisForm;
import org.cleave.report.internal.run.BestPoint;
import org.cleave.report.internal.run.Landscape;
import org.cleave.report.internal.run.Node;
import org.cleave.report.internal.run.Run;

/** The only axis against a variable that is not branched on, so that each region is a strip. */
final class StripPlane extends Plane {
  private final Frame frame;
  private final Variable other;

  private StripPlane(Run run, Frame frame, Variable other) {
    super(run);
    this.frame = frame;
    this.other = other;
  }

  /** Returns this layout if the objective has two variables and the axis is affine in them. */
  static Optional<Plane> of(Run run) {
    Optional<Landscape> landscape = run.landscape().filter(land -> land.variables().size() == 2);
    Optional<AxisForm> axis = landscape.flatMap(land -> land.form(0));
    if (landscape.isEmpty() || axis.isEmpty()) {
      return Optional.empty();
    }
    int other = Math.abs(axis.get().first()) >= Math.abs(axis.get().second()) ? 1 : 0;
    Frame frame = new Frame(axis.get(), new AxisForm(1 - other, other, 0));
    return Optional.of(new StripPlane(run, frame, landscape.get().variables().get(other)));
  }

  @Override
  Axis across() {
    return Axis.of(run.axes().get(0));
  }

  @Override
  Axis up() {
    return Axis.of(other.name() + " (not branched)");
  }

  @Override
  List<Point> corners(Node node) {
    Sketch sketch = node.sketch();
    return new Box(sketch.lower()[0], other.lower(), sketch.upper()[0], other.upper()).corners();
  }

  /** A point on the axis has no height, so it sits on the lower edge. */
  @Override
  Point place(double[] coordinates, Node node, Box window) {
    return new Point(coordinates[0], window.minY());
  }

  @Override
  Point place(BestPoint best) {
    return frame.place(coordinate(best.site(), 0), coordinate(best.site(), 1));
  }

  @Override
  Optional<Frame> frame() {
    return Optional.of(frame);
  }
}
