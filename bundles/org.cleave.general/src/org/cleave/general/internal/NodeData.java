package org.cleave.general.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cleave.engine.spi.Region;
import org.cleave.numerics.internal.lp.Row;

/**
 * What a region holds besides its box on the axes and its basis. Its numbers are the depth, the
 * split, the relaxation's solution on the axes, and the cuts that are tight in that basis. The
 * ranges of the other columns are left out: propagation finds nearly all of them again.
 */
final class NodeData {
  /** Checkpoints hold these numbers: change this with their layout. */
  static final String LAYOUT = "envelope 1";

  private static final int HEADER = 3;

  final int depth;
  final Branching.Split split;
  final double[] solution;
  final List<Row> cuts;

  NodeData(int depth, Branching.Split split, double[] solution, List<Row> cuts) {
    this.depth = depth;
    this.split = split;
    this.solution = solution;
    this.cuts = cuts;
  }

  static NodeData of(Region region) {
    double[] numbers = region.numbers();
    int firstCut = HEADER + region.lower().length;
    List<Row> cuts = new ArrayList<>();
    for (int at = firstCut; at < numbers.length; ) {
      int[] columns = new int[(int) numbers[at++]];
      double side = numbers[at++];
      for (int k = 0; k < columns.length; k++) {
        columns[k] = (int) numbers[at++];
      }
      double[] values = Arrays.copyOfRange(numbers, at, at + columns.length);
      cuts.add(new Row(columns, values, side, Double.POSITIVE_INFINITY));
      at += columns.length;
    }
    double[] solution = Arrays.copyOfRange(numbers, HEADER, firstCut);
    return new NodeData((int) numbers[0], splitIn(numbers), solution, cuts);
  }

  static boolean isRoot(Region region) {
    return region.numbers()[0] == 0;
  }

  static Branching.Split splitIn(double[] numbers) {
    return new Branching.Split((int) numbers[1], numbers[2]);
  }

  double[] toNumbers() {
    int at = HEADER + solution.length;
    int length = at;
    for (Row cut : cuts) {
      length += 2 + 2 * cut.size();
    }
    double[] numbers = Arrays.copyOf(new double[] {depth, split.column(), split.level()}, length);
    System.arraycopy(solution, 0, numbers, HEADER, solution.length);
    for (Row cut : cuts) {
      numbers[at++] = cut.size();
      numbers[at++] = cut.lower();
      for (int k = 0; k < cut.size(); k++) {
        numbers[at + k] = cut.column(k);
        numbers[at + cut.size() + k] = cut.value(k);
      }
      at += 2 * cut.size();
    }
    return numbers;
  }
}
