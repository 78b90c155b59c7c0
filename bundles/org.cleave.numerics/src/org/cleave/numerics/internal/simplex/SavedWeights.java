package org.cleave.numerics.internal.simplex;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The steepest edge weights of the bases that were saved or loaded last, so that a trial or a node
 * starts with its parent's. They are only hints, and the oldest go when their memory is used up.
 */
final class SavedWeights {
  private static final int MOST_BYTES = 1 << 22;

  private final Map<ByteBuffer, float[]> weightsByBasis = new LinkedHashMap<>(16, 0.75f, true);

  /** Keeps the weights of a tableau's basis, which was just packed. */
  void save(byte[] packed, Tableau t) {
    float[] weights = new float[t.count - t.columnCount];
    Arrays.fill(weights, 1);
    for (int v = 0, k = 0; v < t.count && k < weights.length; v++) {
      weights[k] = (float) Math.min(t.edgeWeight[v], Float.MAX_VALUE);
      k += t.place[v] == Tableau.BASIC ? 1 : 0;
    }
    weightsByBasis.put(ByteBuffer.wrap(packed), weights);
    int most = 1 + MOST_BYTES / (1 + packed.length + Float.BYTES * weights.length);
    for (Iterator<float[]> oldest = weightsByBasis.values().iterator();
        weightsByBasis.size() > most; ) {
      oldest.next();
      oldest.remove();
    }
  }

  /** Gives a tableau the weights of the basis that was just unpacked, if they are known. */
  void load(byte[] packed, Tableau t) {
    float[] weights = weightsByBasis.get(ByteBuffer.wrap(packed));
    for (int v = 0, k = 0; weights != null && v < t.count; v++) {
      boolean known = t.place[v] == Tableau.BASIC && k < weights.length;
      t.edgeWeight[v] = known ? weights[k++] : 1;
    }
  }
}
