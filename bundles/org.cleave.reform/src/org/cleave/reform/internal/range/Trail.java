package org.cleave.reform.internal.range;

import java.util.Arrays;
import org.cleave.model.Interval;

/**
 * The changes to a box in their order, each with the range that it replaced and its reason. A
 * reason is two numbers: the part that made the change, and the row, term or other thing of that
 * part's that it used.
 */
public final class Trail {
  private int[] columns = new int[64];
  private double[] oldLower = new double[columns.length];
  private double[] oldUpper = new double[columns.length];
  private int[] reasons = new int[2 * columns.length];
  private int size;
  private int part;
  private int index;

  Trail() {}

  public int size() {
    return size;
  }

  public int column(int change) {
    return columns[change];
  }

  /** Gives the reason of the changes that follow. */
  public void because(int newPart, int newIndex) {
    part = newPart;
    index = newIndex;
  }

  public int reasonPart(int change) {
    return reasons[2 * change];
  }

  public int reasonIndex(int change) {
    return reasons[2 * change + 1];
  }

  /** Returns the range that a change replaced. */
  public Interval before(int change) {
    return Interval.of(oldLower[change], oldUpper[change]);
  }

  void add(int column, double lower, double upper) {
    if (size == columns.length) {
      columns = Arrays.copyOf(columns, 2 * size);
      oldLower = Arrays.copyOf(oldLower, 2 * size);
      oldUpper = Arrays.copyOf(oldUpper, 2 * size);
      reasons = Arrays.copyOf(reasons, 4 * size);
    }
    reasons[2 * size] = part;
    reasons[2 * size + 1] = index;
    columns[size] = column;
    oldLower[size] = lower;
    oldUpper[size++] = upper;
  }

  void undo(int kept, double[] lower, double[] upper) {
    while (size > kept) {
      size--;
      lower[columns[size]] = oldLower[size];
      upper[columns[size]] = oldUpper[size];
    }
  }
}
