package org.cleave.report.internal.drawing;

import org.cleave.engine.Status;

/** The colours of the pictures by their meaning, each for a light and for a dark background. */
public enum Ink {
  PAPER(0xffffff, 0x1e2024),
  TEXT(0x1f2630, 0xe4e7ec),
  MUTED(0x5f6b7a, 0x9ba5b3),
  GRID(0xe7eaee, 0x32363d),
  FRAME(0xb6bec9, 0x575e69),
  OPEN(0xffedbd, 0x54431a),
  OPEN_EDGE(0xc98a00, 0xf0b429),
  PRUNED(0xdcebf9, 0x223a52),
  PRUNED_EDGE(0x4a88c2, 0x5f9fd9),
  INFEASIBLE(0xf9d9dc, 0x542a31),
  INFEASIBLE_EDGE(0xc9505e, 0xe57884),
  STUCK(0xe6dbf7, 0x42325e),
  STUCK_EDGE(0x8257c7, 0xb391ee),
  PANEL(0xf1f2f4, 0x292c31),
  CONTOUR(0x3d4754, 0xc5ccd6),
  BEST(0x12853f, 0x4cd080),
  BOUND(0x1c64c4, 0x6cb0ff),
  CUT(0xd61f45, 0xff6b86),
  RELAXED_POINT(0x7a2fd0, 0xc79bff),
  FEASIBLE_POINT(0x007f8c, 0x3fd6e3),
  WARNING(0xa85d00, 0xf0b429),
  RUN_1(0x1c64c4, 0x6cb0ff),
  RUN_2(0xd95f02, 0xffa057),
  RUN_3(0x12853f, 0x4cd080),
  RUN_4(0xb02a8f, 0xf08ad6),
  RUN_5(0x6b6b00, 0xd4d45c);

  private final int light;
  private final int dark;

  Ink(int light, int dark) {
    this.light = light;
    this.dark = dark;
  }

  /** Returns the colour of a verdict. Only an optimum is good news. */
  public static Ink of(Status status) {
    return status == Status.OPTIMAL ? BEST : status.isConclusive() ? CUT : WARNING;
  }

  /** Returns the colour as 0xRRGGBB. */
  public int rgb(boolean onDark) {
    return onDark ? dark : light;
  }
}
