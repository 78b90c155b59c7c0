package org.cleave.quadratic.internal.sdp;

import java.util.Arrays;
import org.cleave.quadratic.internal.program.QuadraticTolerances;

/**
 * Finds violated triangle inequalities, in O(n³). Each pair of coordinates proposes only its worst
 * triangle, which spreads the cuts over the matrix.
 */
final class TriangleSeparator {
  private static final int CUTS_PER_COORDINATE = 10;

  private final int order;
  private final double[][] square;

  /** The violation as the bits of a float, then the code; so they sort by violation. */
  private final long[] candidates;

  private int count;

  TriangleSeparator(int order) {
    this.order = order;
    square = new double[order][order];
    candidates = new long[Packed.length(order)];
  }

  /** Adds to a pool the inequalities that a packed matrix violates most. */
  void separate(double[] matrix, Triangles pool) {
    Packed.unpack(matrix, square, order);
    count = 0;
    for (int j = 1; j < order; j++) {
      for (int k = j + 1; k < order; k++) {
        propose(j, k);
      }
    }
    Arrays.sort(candidates, 0, count);
    int[] present = pool.sortedCodes();
    int room = CUTS_PER_COORDINATE * order;
    while (room > 0 && count > 0) {
      int code = (int) candidates[--count];
      if (Arrays.binarySearch(present, code) < 0) {
        pool.add(code, 0);
        room--;
      }
    }
  }

  private void propose(int j, int k) {
    double[] a = square[j];
    double[] b = square[k];
    double joint = b[j];
    double worst = 1 + QuadraticTolerances.VIOLATED;
    int corner = -1;
    for (int i = 0; i < j; i++) {
      if (Math.abs(a[i] + b[i]) - joint > worst || Math.abs(a[i] - b[i]) + joint > worst) {
        worst = Math.max(Math.abs(a[i] + b[i]) - joint, Math.abs(a[i] - b[i]) + joint);
        corner = i;
      }
    }
    if (corner >= 0) {
      boolean tNegative = Math.abs(a[corner] + b[corner]) - joint < worst;
      boolean sNegative = b[corner] + (tNegative ? -a[corner] : a[corner]) > 0;
      int code = Triangles.code(corner, j, k, sNegative, tNegative);
      long rank = Float.floatToRawIntBits((float) (worst - 1));
      candidates[count++] = (rank << Integer.SIZE) | Integer.toUnsignedLong(code);
    }
  }
}
