package org.cleave.dc.internal.envelope;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cleave.convex.internal.lp.Row;
import org.cleave.dc.internal.envelope.term.Box;
import org.cleave.engine.spi.Region;

/**
 * What a region holds besides its box on the axes. Its numbers are the depth, the split, the ranges
 * of all columns, the cuts, and last the relaxation's solution on the axes.
 */
record NodeData(int depth, Branching.Split split, Box box, List<Row> cuts) {
  /** Checkpoints hold these numbers: change this with their layout. */
  static final String LAYOUT = "envelope 1";

  private static final int HEADER = 3;

  static NodeData of(Region region, int[] axes, int columnCount) {
    double[] numbers = region.numbers();
    double[] lower = Arrays.copyOfRange(numbers, HEADER, HEADER + columnCount);
    double[] upper = Arrays.copyOfRange(numbers, HEADER + columnCount, HEADER + 2 * columnCount);
    double[] axisLower = region.lower();
    double[] axisUpper = region.upper();
    for (int a = 0; a < axes.length; a++) {
      lower[axes[a]] = axisLower[a];
      upper[axes[a]] = axisUpper[a];
    }
    List<Row> cuts = new ArrayList<>();
    for (int at = HEADER + 2 * columnCount; at < numbers.length - axes.length; ) {
      int[] columns = new int[(int) numbers[at++]];
      double side = numbers[at++];
      for (int k = 0; k < columns.length; k++) {
        columns[k] = (int) numbers[at++];
      }
      cuts.add(
          new Row(
              columns,
              Arrays.copyOfRange(numbers, at, at + columns.length),
              side,
              Double.POSITIVE_INFINITY));
      at += columns.length;
    }
    return new NodeData((int) numbers[0], splitOf(region), new Box(lower, upper), cuts);
  }

  static Branching.Split splitOf(Region region) {
    double[] numbers = region.numbers();
    return new Branching.Split((int) numbers[1], numbers[2]);
  }

  static double[] solutionOf(Region region) {
    double[] numbers = region.numbers();
    return Arrays.copyOfRange(numbers, numbers.length - region.lower().length, numbers.length);
  }

  Region into(Region region, int[] axes, double[] solution) {
    int length = HEADER + 2 * box.size() + axes.length;
    for (Row cut : cuts) {
      length += 2 + 2 * cut.size();
    }
    double[] numbers = Arrays.copyOf(new double[] {depth, split.column(), split.level()}, length);
    for (int j = 0; j < box.size(); j++) {
      numbers[HEADER + j] = box.lower(j);
      numbers[HEADER + box.size() + j] = box.upper(j);
    }
    int at = HEADER + 2 * box.size();
    for (Row cut : cuts) {
      numbers[at++] = cut.size();
      numbers[at++] = cut.lower();
      for (int k = 0; k < cut.size(); k++) {
        numbers[at + k] = cut.column(k);
        numbers[at + cut.size() + k] = cut.value(k);
      }
      at += 2 * cut.size();
    }
    System.arraycopy(solution, 0, numbers, at, axes.length);
    double[] lower = new double[axes.length];
    double[] upper = new double[axes.length];
    Arrays.setAll(lower, a -> box.lower(axes[a]));
    Arrays.setAll(upper, a -> box.upper(axes[a]));
    return region.withBox(lower, upper).withNumbers(numbers);
  }
}
