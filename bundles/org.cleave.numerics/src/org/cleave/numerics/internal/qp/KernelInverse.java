package org.cleave.numerics.internal.qp;

import java.util.Arrays;
import org.cleave.numerics.internal.dense.Vectors;

/** The explicit inverse of a symmetric matrix on a changing set of variables. */
final class KernelInverse {
  private final int[] members;
  private final int[] position;
  private final double[] first;
  private final double[] second;
  private double[][] inverse = {};
  private int size;

  KernelInverse(int variableCount) {
    members = new int[variableCount];
    position = new int[variableCount];
    first = new double[variableCount];
    second = new double[variableCount];
  }

  int size() {
    return size;
  }

  int member(int index) {
    return members[index];
  }

  void clear() {
    size = 0;
  }

  /** Multiplies a vector by the inverse. Both are indexed as the members are. */
  void apply(double[] vector, double[] product) {
    int count = 0;
    for (int p = 0; p < size; p++) {
      count += vector[p] != 0 ? 1 : 0;
    }
    if (2 * count > size) {
      Vectors.combine(product, vector, inverse, size, size);
      return;
    }
    Arrays.fill(product, 0, size, 0);
    for (int p = 0; p < size; p++) {
      if (vector[p] != 0) {
        Vectors.add(product, vector[p], inverse[p], size);
      }
    }
  }

  /** Adds a variable, with zeros for its entries. */
  void add(int variable) {
    if (size == inverse.length) {
      int capacity = Math.min(members.length, size + size / 2 + 8);
      inverse = Arrays.copyOf(inverse, capacity);
      for (int p = 0; p < capacity; p++) {
        inverse[p] = p < size ? Arrays.copyOf(inverse[p], capacity) : new double[capacity];
      }
    }
    Arrays.fill(inverse[size], 0, size + 1, 0);
    for (int p = 0; p < size; p++) {
      inverse[p][size] = 0;
    }
    members[size] = variable;
    position[variable] = size++;
  }

  /** Drops a variable whose entries an update has cleared. */
  void remove(int variable) {
    int p = position[variable];
    int last = --size;
    double[] spare = inverse[p];
    inverse[p] = inverse[last];
    inverse[last] = spare;
    for (int s = 0; s < last; s++) {
      inverse[s][p] = inverse[s][last];
    }
    members[p] = members[last];
    position[members[p]] = p;
  }

  /** Adds weight · z·zᵀ, for a z that is indexed by variable. */
  void update(double[] z, double weight) {
    gather(z, first);
    for (int p = 0; p < size; p++) {
      if (first[p] != 0) {
        Vectors.add(inverse[p], weight * first[p], first, size);
      }
    }
  }

  /** Adds [y z] · [a b; b c] · [y z]ᵀ. */
  void update(double[] y, double[] z, double a, double b, double c) {
    gather(y, first);
    gather(z, second);
    for (int p = 0; p < size; p++) {
      double onFirst = a * first[p] + b * second[p];
      double onSecond = b * first[p] + c * second[p];
      if (onFirst != 0 || onSecond != 0) {
        Vectors.add(inverse[p], onFirst, first, onSecond, second, size);
      }
    }
  }

  private void gather(double[] byVariable, double[] byMember) {
    for (int p = 0; p < size; p++) {
      byMember[p] = byVariable[members[p]];
    }
  }
}
