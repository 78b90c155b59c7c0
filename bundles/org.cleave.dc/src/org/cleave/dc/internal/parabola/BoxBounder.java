package org.cleave.dc.internal.parabola;

import java.util.List;
import org.cleave.engine.Sketch;
import org.cleave.engine.spi.Bounder;
import org.cleave.engine.spi.Region;
import org.cleave.engine.spi.Search;
import org.cleave.reform.internal.range.Box;
import org.cleave.reform.internal.range.LinearRanges;

/**
 * Searches boxes of a {@link Space} with a {@link BoxBound}. A region's numbers are the coordinate
 * to split, the level, and the relaxation's solution.
 */
final class BoxBounder implements Bounder {
  static final String LAYOUT = "parabolas 1";

  private static final int HEADER = 2;
  private static final int MAX_PASSES = 8;

  /** A box is bounded again, not split, if narrowing left at most this share of its volume. */
  private static final double WORTHWHILE_VOLUME = 0.4;

  /** With more coordinates than this, each must shrink as much as it would among so many. */
  private static final int VOLUME_AXES = 4;

  /** The share of the allowed gap that the relaxation's solver may leave. */
  private static final double ACCURACY = 0.05;

  /** A range is not split below this share of its distance from zero, or of its first width. */
  private static final double LEAST_WIDTH = 1e-12;

  /** The share of the blame that goes by width alone, so that every range shrinks in the end. */
  private static final double BY_WIDTH = 0.02;

  private final Space space;
  private final Difficulty difficulty;
  private final BoxBound relaxation;
  private final Search search;
  private final Box root;
  private final int n;

  BoxBounder(Space space, Difficulty difficulty, BoxBound relaxation, Search search) {
    this.difficulty = difficulty;
    this.space = space;
    this.relaxation = relaxation;
    this.search = search;
    root = space.newRootBox();
    n = space.dimension();
  }

  static Region rootOf(Space space) {
    double floor = LinearRanges.of(space.graph.lifting().objective(), space.root).lower();
    double[] corner = new double[space.dimension()];
    return withBox(Region.box(corner, corner), space.newRootBox()).withBound(floor);
  }

  @Override
  public Region root() {
    return rootOf(space);
  }

  private static Region withBox(Region region, Box box) {
    int n = box.size();
    double[] lower = new double[n];
    double[] upper = new double[n];
    for (int j = 0; j < n; j++) {
      lower[j] = box.lower(j);
      upper[j] = box.upper(j);
    }
    return region.withBox(lower, upper);
  }

  @Override
  public Region bound(Region region) {
    Box box = new Box(region.lower(), region.upper());
    start(region, box);
    double bound = region.bound();
    boolean probed = false;
    for (int pass = 1; ; pass++) {
      Box before = box.copy();
      double cutoff = search.cutoff();
      double size = Double.isFinite(cutoff) ? cutoff : Double.isFinite(bound) ? bound : 1;
      double accuracy = ACCURACY * search.tolerance(size);
      relaxation.program.allowLoss(
          Double.isFinite(cutoff - bound) ? accuracy + ACCURACY * (cutoff - bound) : accuracy);
      double proved = relaxation.bound(box, cutoff, accuracy);
      bound = Math.max(bound, box.isEmpty() ? cutoff : Math.min(proved, cutoff));
      if (bound < cutoff) {
        search.reportBound(bound);
        relaxation.lookForPoints();
      }
      if (bound >= search.target()) {
        return region.withBound(bound);
      }
      boolean again = search.bestValue() < cutoff || hasShrunk(before, box);
      if (!again && !probed && relaxation.probe(box, cutoff)) {
        if (box.isEmpty()) {
          return region.withBound(cutoff);
        }
        again = true;
        probed = !hasShrunk(before, box);
      }
      if (!again || pass >= MAX_PASSES) {
        return open(region.withBound(bound), box);
      }
    }
  }

  /** Starts from the parent's solution. */
  private void start(Region region, Box box) {
    double[] numbers = region.numbers();
    for (int j = 0; j < n; j++) {
      relaxation.solution[j] =
          numbers.length == 0 ? box.lower(j) / 2 + box.upper(j) / 2 : numbers[HEADER + j];
    }
    relaxation.loadStart(region.bytes());
    if (search.bestValue() == Double.POSITIVE_INFINITY && numbers.length == 0) {
      relaxation.lookForFirstPoint();
    }
  }

  private boolean hasShrunk(Box before, Box after) {
    double volume = 1;
    for (int j = 0; j < n; j++) {
      volume *= isSplittable(j, before) ? after.width(j) / before.width(j) : 1;
    }
    return Math.pow(volume, Math.min(1, (double) VOLUME_AXES / n)) <= WORTHWHILE_VOLUME;
  }

  private boolean isSplittable(int j, Box box) {
    return box.width(j)
        > LEAST_WIDTH * Math.max(box.leastMagnitude(j), LEAST_WIDTH * root.width(j));
  }

  private Region open(Region region, Box box) {
    double total = 0;
    for (double blame : relaxation.blame) {
      total += blame;
    }
    int axis = -1;
    double highest = 0;
    for (int j = 0; j < n; j++) {
      double share = total > 0 && Double.isFinite(total) ? relaxation.blame[j] / total : 0;
      double byWidth = difficulty.isSplit(space.columns[j]) ? BY_WIDTH : BY_WIDTH * BY_WIDTH;
      double score = share + byWidth * box.width(j) / root.width(j);
      if (isSplittable(j, box) && score > highest && !relaxation.isUnbounded()) {
        highest = score;
        axis = j;
      }
    }
    double[] numbers = new double[HEADER + n];
    numbers[0] = axis;
    numbers[1] = axis < 0 ? 0 : level(axis, box);
    System.arraycopy(relaxation.solution, 0, numbers, HEADER, n);
    return withBox(region, box).withNumbers(numbers).withBytes(relaxation.saveStart());
  }

  private double level(int j, Box box) {
    double level = relaxation.levels[j];
    return level > box.lower(j) && level < box.upper(j)
        ? level
        : box.lower(j) / 2 + box.upper(j) / 2;
  }

  @Override
  public List<Region> split(Region region) {
    double[] numbers = region.numbers();
    return numbers.length == 0 || numbers[0] < 0
        ? List.of()
        : region.splitAt((int) numbers[0], numbers[1]);
  }

  @Override
  public String advice(Region region) {
    return region.bound() == Double.NEGATIVE_INFINITY
        ? "bound the variables and keep them away from poles, or use the method envelope"
        : "";
  }

  @Override
  public Sketch sketch(Region region) {
    Sketch box = Sketch.box(region.lower(), region.upper());
    double[] numbers = region.numbers();
    boolean open = numbers.length > 0 && numbers[0] >= 0 && region.bound() < search.target();
    return open ? box.withCut((int) numbers[0], numbers[1]) : box;
  }
}
