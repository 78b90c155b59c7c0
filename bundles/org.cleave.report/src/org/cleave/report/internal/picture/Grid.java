package org.cleave.report.internal.picture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.cleave.report.internal.drawing.Box;
import org.cleave.report.internal.drawing.Point;

/**
 * A function sampled over a box, and its level lines by marching squares. A cell with an undefined
 * corner gets no line, and a saddle cell is decided by the mean of its corners.
 */
final class Grid {
  /** The number of cells along each side. */
  static final int CELLS = 120;

  private static final int SIDE = CELLS + 1;
  static final int SIZE = SIDE * SIDE;

  private final Box box;
  private final double[] values;

  /** Takes the values at {@link #point} 0 to {@link #SIZE} − 1. */
  Grid(Box box, double[] values) {
    this.box = box;
    this.values = values;
  }

  static Point point(Box box, int index) {
    int row = index / SIDE;
    return box.at((double) (index % SIDE) / CELLS, (double) row / CELLS);
  }

  /** Returns round levels that divide the box into about so many bands of equal area. */
  List<Double> levels(int bands) {
    double[] sorted = Arrays.stream(values).filter(Double::isFinite).sorted().toArray();
    Set<Double> levels = new TreeSet<>();
    for (int band = 0; band < bands && sorted.length > 0; band++) {
      double low = sorted[band * (sorted.length - 1) / bands];
      double high = sorted[(band + 1) * (sorted.length - 1) / bands];
      double middle = sorted[(2 * band + 1) * (sorted.length - 1) / (2 * bands)];
      if (high > low) {
        double unit = Math.pow(10, Math.floor(Math.log10((high - low) / 2)));
        levels.add(Math.round(middle / unit) * unit);
      }
    }
    return List.copyOf(levels);
  }

  /** Returns the polylines along which the function has a given value. */
  List<List<Point>> contour(double level) {
    Map<Integer, List<Integer>> links = new TreeMap<>();
    for (int row = 0; row < CELLS; row++) {
      for (int column = 0; column < CELLS; column++) {
        linkCell(row * SIDE + column, level, links);
      }
    }
    List<List<Point>> lines = new ArrayList<>();
    // Lines with ends are walked from an end. What remains after them is loops.
    for (int degree = 1; degree <= 2; degree++) {
      for (Map.Entry<Integer, List<Integer>> start : links.entrySet()) {
        if (start.getValue().size() == degree) {
          lines.add(walk(start.getKey(), level, links));
        }
      }
    }
    return lines;
  }

  /** Returns diagonal strokes, so many cells apart, over where the function is positive. */
  List<List<Point>> hatch(int spacing) {
    List<List<Point>> strokes = new ArrayList<>();
    for (int offset = -CELLS; offset <= CELLS; offset += spacing) {
      int first = offset < 0 ? -offset * SIDE : offset;
      int count = SIDE - Math.abs(offset);
      int from = -1;
      for (int i = 0; i <= count; i++) {
        int index = first + i * (SIDE + 1);
        boolean isIn = i < count && values[index] > 0;
        if (isIn && from < 0) {
          from = index;
        } else if (!isIn && from >= 0) {
          strokes.add(List.of(point(box, from), point(box, index - SIDE - 1)));
          from = -1;
        }
      }
    }
    return strokes;
  }

  /** Edge 2i runs right from point i, and edge 2i + 1 runs up from it. */
  private void linkCell(int corner, double level, Map<Integer, List<Integer>> links) {
    double sum =
        values[corner] + values[corner + 1] + values[corner + SIDE] + values[corner + SIDE + 1];
    if (!Double.isFinite(sum)) {
      return;
    }
    int[] around = {2 * corner, 2 * (corner + 1) + 1, 2 * (corner + SIDE), 2 * corner + 1};
    int count = 0;
    for (int side = 0; side < 4; side++) {
      int edge = around[side];
      if ((values[edge / 2] > level) != (values[farEnd(edge)] > level)) {
        around[count++] = edge;
      }
    }
    int shift = count == 4 && (sum / 4 > level) != (values[corner] > level) ? 1 : 0;
    for (int i = 0; i < count; i += 2) {
      int from = around[(i + shift) % count];
      int to = around[(i + shift + 1) % count];
      links.computeIfAbsent(from, edge -> new ArrayList<>()).add(to);
      links.computeIfAbsent(to, edge -> new ArrayList<>()).add(from);
    }
  }

  /** Follows links from an edge as far as they go, and uses them up. */
  private List<Point> walk(int start, double level, Map<Integer, List<Integer>> links) {
    List<Point> line = new ArrayList<>(List.of(crossing(start, level)));
    Integer edge = start;
    List<Integer> onward = Objects.requireNonNull(links.get(edge));
    while (!onward.isEmpty()) {
      Integer next = onward.remove(0);
      onward = Objects.requireNonNull(links.get(next));
      onward.remove(edge);
      edge = next;
      line.add(crossing(edge, level));
    }
    return line;
  }

  private Point crossing(int edge, double level) {
    double near = values[edge / 2];
    double share = (level - near) / (values[farEnd(edge)] - near);
    return point(box, edge / 2).towards(point(box, farEnd(edge)), share);
  }

  private static int farEnd(int edge) {
    return edge / 2 + (edge % 2 == 0 ? 1 : SIDE);
  }
}
