package org.cleave.numerics.internal.sparse;

import java.util.Arrays;

/** Items in doubly linked lists by a small whole key, such as a degree. Each change costs O(1). */
final class Buckets {
  private int[] first = {};
  private int[] next = {};

  /** The item before, or the complement of the key for the first of a list. */
  private int[] previous = {};

  /** Empties the lists, and makes room for items and keys up to a limit. */
  void clear(int limit) {
    if (first.length <= limit) {
      first = new int[limit + 1];
      next = new int[limit + 1];
      previous = new int[limit + 1];
    }
    Arrays.fill(first, 0, limit + 1, -1);
  }

  /** Returns an item with a key, or −1. */
  int first(int key) {
    return first[key];
  }

  /** Returns the next item with the same key, or −1. */
  int next(int item) {
    return next[item];
  }

  void add(int item, int key) {
    next[item] = first[key];
    previous[item] = ~key;
    if (first[key] >= 0) {
      previous[first[key]] = item;
    }
    first[key] = item;
  }

  void remove(int item) {
    if (previous[item] < 0) {
      first[~previous[item]] = next[item];
    } else {
      next[previous[item]] = next[item];
    }
    if (next[item] >= 0) {
      previous[next[item]] = previous[item];
    }
  }
}
