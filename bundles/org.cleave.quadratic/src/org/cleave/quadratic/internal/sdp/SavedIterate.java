package org.cleave.quadratic.internal.sdp;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.cleave.quadratic.internal.program.UnitProblem;
import org.cleave.reform.internal.range.Box;

/**
 * Carries a splitting's state to a smaller box, as O(n) bytes: the leading rows of the factor and
 * the heaviest triangles, in single precision. Nothing in them is trusted by a proof.
 */
final class SavedIterate {
  private static final int MAX_RANK = 16;
  private static final int CUTS_PER_COORDINATE = 32;

  /** A part of a cut that has less than this share of its weight is dropped. */
  private static final double LEAST_SHARE = 0.01;

  private final Splitting splitting;
  private final UnitProblem problem;
  private final ByteBuffer in;

  /** For each former coordinate y: the new one, or −1; and y = offset + shrinkage · the new one. */
  private final int[] successor;

  private final double[] offset;
  private final double[] shrinkage;

  /** The corners of a new cut, each as twice its coordinate, plus 1 if its sign is negative. */
  private final int[] corners = new int[3];

  /** Each new cut as its code, then the bits of its weight. */
  private long[] carried = new long[Triangles.MAX_ORDER];

  private int carriedCount;

  private SavedIterate(Splitting splitting, byte[] bytes) {
    this.splitting = splitting;
    problem = splitting.problem;
    in = ByteBuffer.wrap(bytes);
    int order = in.getInt();
    successor = new int[order];
    offset = new double[order];
    shrinkage = new double[order];
  }

  static byte[] save(Splitting splitting) {
    UnitProblem problem = splitting.problem;
    int order = problem.order();
    int rank = Math.min(splitting.rank, MAX_RANK);
    long[] cuts = heaviestCuts(splitting.triangles, CUTS_PER_COORDINATE * order);
    int perCoordinate = Integer.BYTES + 2 * Double.BYTES + (rank + 1) * Float.BYTES;
    ByteBuffer out =
        ByteBuffer.allocate(
            order * perCoordinate
                + cuts.length * Long.BYTES
                + splitting.rows.size() * Double.BYTES);
    out.putInt(order).putDouble(splitting.penalty).putInt(rank).putInt(cuts.length);
    for (int i = 0; i < order; i++) {
      if (i < problem.one()) {
        int column = problem.column(i);
        out.putInt(column);
        out.putDouble(problem.box().center(column)).putDouble(problem.box().radius(column));
      }
      out.putFloat((float) splitting.diagonalWeights[i]);
      for (int r = 0; r < rank; r++) {
        out.putFloat((float) splitting.factor[r][i]);
      }
    }
    for (long cut : cuts) {
      out.putLong(cut);
    }
    for (int i = 0; i < splitting.rows.size(); i++) {
      out.putDouble(splitting.rows.multiplier(i));
    }
    return out.array();
  }

  /** Returns each cut as the bits of its weight, then its code. */
  private static long[] heaviestCuts(Triangles triangles, int limit) {
    triangles.dropIdle();
    long[] cuts = new long[triangles.size()];
    for (int cut = 0; cut < cuts.length; cut++) {
      cuts[cut] = join(Float.floatToIntBits((float) triangles.weight(cut)), triangles.codeAt(cut));
    }
    Arrays.sort(cuts);
    return Arrays.copyOfRange(cuts, Math.max(0, cuts.length - limit), cuts.length);
  }

  private static long join(int high, int low) {
    return ((long) high << Integer.SIZE) | Integer.toUnsignedLong(low);
  }

  /** Sets the factor, the weights and the penalty of a new splitting. */
  static void load(Splitting splitting, byte[] bytes) {
    new SavedIterate(splitting, bytes).read();
  }

  private void read() {
    splitting.penalty = in.getDouble();
    int rank = in.getInt();
    int cutCount = in.getInt();
    double[][] rows = new double[rank][successor.length];
    for (int i = 0; i < successor.length; i++) {
      readCoordinate(i);
      double weight = in.getFloat();
      if (successor[i] >= 0) {
        splitting.diagonalWeights[successor[i]] =
            weight * shrinkage[i] * (shrinkage[i] + Math.abs(offset[i]));
      }
      for (double[] row : rows) {
        row[i] = in.getFloat();
      }
    }
    splitting.rank = Math.min(rank, problem.order());
    for (int r = 0; r < splitting.rank; r++) {
      carryRow(rows[r], splitting.factor[r]);
    }
    readCuts(cutCount);
    for (int i = 0; i < splitting.rows.size(); i++) {
      splitting.rows.setMultiplier(i, in.getDouble());
    }
  }

  private void readCoordinate(int i) {
    if (i == successor.length - 1) {
      successor[i] = problem.one();
      shrinkage[i] = 1;
      return;
    }
    int column = in.getInt();
    double center = in.getDouble();
    double radius = in.getDouble();
    Box box = problem.box();
    successor[i] = problem.coordinate(column);
    offset[i] = (box.center(column) - center) / radius;
    shrinkage[i] = box.radius(column) / radius;
  }

  private void carryRow(double[] former, double[] row) {
    double constant = former[former.length - 1];
    for (int i = 0; i < former.length; i++) {
      if (successor[i] >= 0) {
        double entry = (former[i] - offset[i] * constant) / shrinkage[i];
        row[successor[i]] = Math.max(-1, Math.min(1, entry));
      }
    }
  }

  /** Several cuts can yield the same one, so they are sorted by code and merged. */
  private void readCuts(int count) {
    for (int cut = 0; cut < count; cut++) {
      double weight = in.getFloat();
      expand(in.getInt(), weight, 0, 1);
    }
    Arrays.sort(carried, 0, carriedCount);
    double weight = 0;
    for (int cut = 0; cut < carriedCount; cut++) {
      int code = (int) (carried[cut] >> Integer.SIZE);
      weight += Float.intBitsToFloat((int) carried[cut]);
      if (cut + 1 == carriedCount || code != (int) (carried[cut + 1] >> Integer.SIZE)) {
        splitting.triangles.add(code, weight);
        weight = 0;
      }
    }
  }

  /**
   * A former coordinate is a weighted mean of the new one, 1 and −1. A cut is linear in it, and so
   * is the same mean of three cuts on the new box. This takes the corners in turn.
   */
  private void expand(int code, double weight, int corner, double share) {
    if (!(share > LEAST_SHARE)) {
      return;
    }
    if (corner == corners.length) {
      carry(weight * share);
      return;
    }
    int i = Triangles.coordinate(code, corner);
    int sign = Triangles.isNegative(code, corner) ? 1 : 0;
    corners[corner] = 2 * successor[i] + sign;
    expand(code, weight, corner + 1, successor[i] < 0 ? 0 : share * shrinkage[i]);
    corners[corner] = 2 * problem.one() + sign;
    expand(code, weight, corner + 1, share * (1 - shrinkage[i] + offset[i]) / 2);
    corners[corner] = 2 * problem.one() + 1 - sign;
    expand(code, weight, corner + 1, share * (1 - shrinkage[i] - offset[i]) / 2);
  }

  private void carry(double weight) {
    int first = Math.min(corners[0], Math.min(corners[1], corners[2]));
    int third = Math.max(corners[0], Math.max(corners[1], corners[2]));
    int second = corners[0] + corners[1] + corners[2] - first - third;
    if (second / 2 < problem.one()) {
      boolean sNegative = (first + third) % 2 == 1;
      boolean tNegative = (second + third) % 2 == 1;
      int code = Triangles.code(first / 2, second / 2, third / 2, sNegative, tNegative);
      if (carriedCount == carried.length) {
        carried = Arrays.copyOf(carried, 2 * carriedCount);
      }
      carried[carriedCount++] = join(code, Float.floatToIntBits((float) weight));
    } else if (second == third) {
      // What is left is a bound, and 2(1 ± y) = (1 ± y)² + (1 − y²).
      splitting.diagonalWeights[first / 2] += 2 * weight;
    }
  }
}
