package org.cleave.io.internal.common;

/**
 * Gives up on a model that is filling the heap. Left alone, Java would collect in vain for many
 * seconds before it gave up, and a model that large could not be solved in the rest anyway.
 */
final class HeapWatch {
  private static final double SHARE_OF_FREE_HEAP = 0.7;

  private long lastUse = use();
  private final double limit =
      lastUse + SHARE_OF_FREE_HEAP * (double) (Runtime.getRuntime().maxMemory() - lastUse);

  /** Looks only just after a collection, as the use includes garbage at other times. */
  void check() {
    long use = use();
    if (use < lastUse && (double) use > limit) {
      System.gc();
      use = use();
      if ((double) use > limit) {
        throw new OutOfMemoryError("the model is filling the heap");
      }
    }
    lastUse = use;
  }

  private static long use() {
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }
}
