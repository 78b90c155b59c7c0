package org.cleave.engine.internal.loop;

import java.util.Arrays;
import org.cleave.engine.internal.node.Split;
import org.cleave.engine.spi.Region;

/**
 * What the loop keeps in a region's numbers: its depth, its split, and the solution on the axes.
 */
public final class NodeData {
  private static final int HEADER = 4;

  final int depth;
  final Split split;
  final double[] position;

  NodeData(int depth, Split split, double[] position) {
    this.depth = depth;
    this.split = split;
    this.position = position;
  }

  /** Returns a region that may be given any box within the root's, and is then bounded afresh. */
  public static Region blank(Region root) {
    return new NodeData(1, Split.NONE, new double[0]).noteIn(root);
  }

  /** Returns the axis on which a bounded region will be split, or −1. */
  public static int splitAxisOf(Region region) {
    return of(region).split.axis();
  }

  /** A region without numbers is the root. */
  static NodeData of(Region region) {
    double[] numbers = region.numbers();
    return numbers.length < HEADER
        ? new NodeData(0, Split.NONE, new double[0])
        : new NodeData(
            (int) numbers[0],
            new Split((int) numbers[1], numbers[2], numbers[3]),
            Arrays.copyOfRange(numbers, HEADER, numbers.length));
  }

  Region noteIn(Region region) {
    double[] numbers =
        Arrays.copyOf(
            new double[] {depth, split.axis(), split.end(), split.start()},
            HEADER + position.length);
    System.arraycopy(position, 0, numbers, HEADER, position.length);
    return region.withNumbers(numbers);
  }
}
