package org.cleave.numerics.internal.sparse;

import java.util.Arrays;

/**
 * Finds the largest of many nonnegative merits, few of which change between two searches. Each
 * block of them keeps an upper bound, so a change costs O(1) and a search little more than a pass
 * over the blocks.
 */
public final class Merits {
  private static final int BLOCK_BITS = 6;

  private double[] merits = {};
  private double[] ceilings = {};
  private int blockCount;

  /** Makes so many merits zero. */
  public void clear(int count) {
    blockCount = (count >> BLOCK_BITS) + 1;
    if (ceilings.length < blockCount) {
      ceilings = new double[blockCount];
      merits = new double[blockCount << BLOCK_BITS];
    }
    Arrays.fill(merits, 0);
    Arrays.fill(ceilings, 0);
  }

  public void set(int item, double merit) {
    merits[item] = merit;
    if (merit > ceilings[item >> BLOCK_BITS]) {
      ceilings[item >> BLOCK_BITS] = merit;
    }
  }

  /** Returns the item with the largest merit, or −1 if none is positive. */
  public int best() {
    int best = -1;
    double most = 0;
    for (int block = 0; block < blockCount; block++) {
      if (ceilings[block] > most) {
        int leader = tighten(block);
        if (ceilings[block] > most) {
          most = ceilings[block];
          best = leader;
        }
      }
    }
    return best;
  }

  private int tighten(int block) {
    int leader = -1;
    double most = 0;
    for (int item = block << BLOCK_BITS, end = item + (1 << BLOCK_BITS); item < end; item++) {
      if (merits[item] > most) {
        most = merits[item];
        leader = item;
      }
    }
    ceilings[block] = most;
    return leader;
  }
}
