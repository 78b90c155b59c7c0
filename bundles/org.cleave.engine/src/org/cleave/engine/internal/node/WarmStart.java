package org.cleave.engine.internal.node;

import java.util.List;
import org.cleave.numerics.internal.lp.Row;

/** What a node leaves to its parts. It only saves time. No array may be changed. */
public final class WarmStart {
  private static final double[] NOWHERE = {};

  private final double[] position;
  private final byte[] bytes;
  private final List<Row> cuts;

  public WarmStart(double[] position, byte[] bytes, List<Row> cuts) {
    this.position = position;
    this.bytes = bytes;
    this.cuts = cuts;
  }

  public static WarmStart of(byte[] bytes) {
    return new WarmStart(NOWHERE, bytes, List.of());
  }

  /** Returns the solution on the axes, or nothing. */
  public double[] position() {
    return position;
  }

  /** Returns the relaxator's basis or multipliers. */
  public byte[] bytes() {
    return bytes;
  }

  /** Returns the cuts that hold in the node alone and are tight there. Its parts share them. */
  public List<Row> cuts() {
    return cuts;
  }
}
