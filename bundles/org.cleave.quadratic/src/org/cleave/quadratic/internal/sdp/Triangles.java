package org.cleave.quadratic.internal.sdp;

import java.util.Arrays;

/**
 * A pool of triangle inequalities with their multipliers. For coordinates i &lt; j &lt; k and signs
 * s and t, each says that 1 + s·t·Yij + s·Yik + t·Yjk ≥ 0. That holds for Y = y·yᵀ on the whole
 * cube, as it is linear in each coordinate and true at the corners. Where k is the constant
 * coordinate it is the product of two bounds, (1 + s·yi)(1 + t·yj) ≥ 0.
 */
final class Triangles {
  private static final int INDEX_BITS = 10;

  /** The most coordinates that a code can tell apart. */
  static final int MAX_ORDER = 1 << INDEX_BITS;

  /** How far a weight moves an entry in the row of the constant coordinate. */
  static final double LAST_ROW_MOBILITY = 1 / (Face.STRETCH * Face.STRETCH);

  private final int one;
  private final int[] codes;
  private final int[] firstEntry;
  private final int[] secondEntry;
  private final int[] thirdEntry;
  private final double[] firstSign;
  private final double[] secondSign;
  private final double[] mobility;
  private final double[] stiffness;
  private final double[] weights;
  private int size;

  Triangles(int order, int capacity) {
    one = order - 1;
    mobility = new double[capacity];
    stiffness = new double[capacity];
    codes = new int[capacity];
    firstEntry = new int[capacity];
    secondEntry = new int[capacity];
    thirdEntry = new int[capacity];
    firstSign = new double[capacity];
    secondSign = new double[capacity];
    weights = new double[capacity];
  }

  /** Names an inequality by its coordinates, in rising order, and its signs. */
  static int code(int i, int j, int k, boolean sNegative, boolean tNegative) {
    int corners = (((k << INDEX_BITS) | j) << INDEX_BITS) | i;
    return (corners << 2) | (sNegative ? 1 : 0) | (tNegative ? 2 : 0);
  }

  /** Returns i, j or k for the corner 0, 1 or 2. */
  static int coordinate(int code, int corner) {
    return (code >>> (2 + corner * INDEX_BITS)) & (MAX_ORDER - 1);
  }

  /** Returns whether the sign s, t or 1 of the corner 0, 1 or 2 is negative. */
  static boolean isNegative(int code, int corner) {
    return corner < 2 && ((code >>> corner) & 1) == 1;
  }

  int size() {
    return size;
  }

  int codeAt(int cut) {
    return codes[cut];
  }

  /** Returns half a cut's multiplier over the penalty. It is never negative. */
  double weight(int cut) {
    return weights[cut];
  }

  double totalWeight() {
    double total = 0;
    for (int cut = 0; cut < size; cut++) {
      total += weights[cut];
    }
    return total;
  }

  int[] sortedCodes() {
    int[] sorted = Arrays.copyOf(codes, size);
    Arrays.sort(sorted);
    return sorted;
  }

  /** Adds an inequality, if there is room. */
  void add(int code, double weight) {
    if (size < codes.length) {
      int i = coordinate(code, 0);
      int j = coordinate(code, 1);
      int k = coordinate(code, 2);
      codes[size] = code;
      firstEntry[size] = Packed.at(k, i);
      secondEntry[size] = Packed.at(k, j);
      thirdEntry[size] = Packed.at(j, i);
      firstSign[size] = isNegative(code, 0) ? -1 : 1;
      secondSign[size] = isNegative(code, 1) ? -1 : 1;
      mobility[size] = k == one ? LAST_ROW_MOBILITY : 1;
      stiffness[size] = 1 / (1 + 2 * mobility[size]);
      weights[size++] = weight;
    }
  }

  /** Removes the inequalities that have no weight. */
  void dropIdle() {
    int count = size;
    size = 0;
    for (int cut = 0; cut < count; cut++) {
      if (weights[cut] > 0) {
        add(codes[cut], weights[cut]);
      }
    }
  }

  void scaleWeights(double factor) {
    for (int cut = 0; cut < size; cut++) {
      weights[cut] *= factor;
    }
  }

  /** Adds each inequality's coefficients, times its weight and a factor, to a packed matrix. */
  void addTo(double[] matrix, double factor) {
    for (int cut = 0; cut < size; cut++) {
      move(matrix, cut, factor * weights[cut], 1);
    }
  }

  /** One pass of Hildreth's method: towards the nearest matrix that meets all the inequalities. */
  void sweep(double[] matrix) {
    for (int cut = 0; cut < size; cut++) {
      double wanted = weights[cut] - slack(matrix, cut) * stiffness[cut];
      double weight = (wanted + Math.abs(wanted)) / 2;
      move(matrix, cut, weight - weights[cut], mobility[cut]);
      weights[cut] = weight;
    }
  }

  /** Returns the weighted sum of the distances from the inequalities' sides. */
  double misfit(double[] matrix) {
    double total = 0;
    for (int cut = 0; cut < size; cut++) {
      total += weights[cut] * Math.abs(slack(matrix, cut));
    }
    return total;
  }

  private double slack(double[] matrix, int cut) {
    double s = firstSign[cut];
    double t = secondSign[cut];
    return (1 + s * t * matrix[thirdEntry[cut]])
        + (s * matrix[firstEntry[cut]] + t * matrix[secondEntry[cut]]);
  }

  private void move(double[] matrix, int cut, double step, double share) {
    matrix[firstEntry[cut]] += firstSign[cut] * share * step;
    matrix[secondEntry[cut]] += secondSign[cut] * share * step;
    matrix[thirdEntry[cut]] += firstSign[cut] * secondSign[cut] * step;
  }
}
