package org.cleave.dc.internal.secant;

import java.util.List;
import org.cleave.engine.Sketch;
import org.cleave.engine.spi.Region;

/** How a bounded region will be split: on an axis, one part ends and the other starts. */
record Split(int axis, double end, double start) {
  static final Split NONE = new Split(-1, 0, 0);

  static Split notedIn(Region region) {
    double[] numbers = region.numbers();
    return numbers.length == 0 ? NONE : new Split((int) numbers[0], numbers[1], numbers[2]);
  }

  Region noteIn(Region region) {
    return region.withNumbers(axis, end, start);
  }

  List<Region> partsOf(Region region) {
    return axis < 0
        ? List.of()
        : List.of(region.splitAt(axis, end).get(0), region.splitAt(axis, start).get(1));
  }

  Sketch draw(Region region) {
    Sketch box = Sketch.box(region.lower(), region.upper());
    return axis < 0 ? box : box.withCut(axis, (end + start) / 2);
  }
}
