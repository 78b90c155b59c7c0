package org.cleave.numerics.internal.simplex;

/** Packs the places of a basis, which are numbers below four, at two bits each. */
public final class BasisStatus {
  private static final int PER_BYTE = 4;

  private BasisStatus() {}

  public static byte[] pack(byte[] places, int count) {
    byte[] packed = new byte[(count + PER_BYTE - 1) / PER_BYTE];
    for (int v = 0; v < count; v++) {
      packed[v >> 2] |= (byte) (places[v] << (2 * (v & 3)));
    }
    return packed;
  }

  /** Writes as many of the places as were packed, and returns that number. */
  public static int unpack(byte[] packed, byte[] places, int count) {
    int known = Math.min(count, packed.length * PER_BYTE);
    for (int v = 0; v < known; v++) {
      places[v] = (byte) ((packed[v >> 2] >> (2 * (v & 3))) & 3);
    }
    return known;
  }
}
