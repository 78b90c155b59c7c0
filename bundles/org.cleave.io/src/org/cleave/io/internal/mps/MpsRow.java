package org.cleave.io.internal.mps;

import org.cleave.io.internal.common.Draft;
import org.cleave.io.internal.common.Polynomial;
import org.cleave.io.internal.common.Sides;
import org.jspecify.annotations.Nullable;

/** A row of an MPS file, of type N, E, L or G. */
final class MpsRow {
  final String name;
  final char type;
  final int offset;
  final Polynomial body = new Polynomial();
  double side;
  double range = Double.NaN;
  boolean hasSide;
  boolean hasQuadraticPart;
  Draft.@Nullable Indicator indicator;

  MpsRow(String name, char type, int offset) {
    this.name = name;
    this.type = type;
    this.offset = offset;
  }

  /** Returns side + reach as their decimals say, though they may nearly cancel. */
  static double farSide(double side, double reach) {
    Sides far = Sides.less(side, -reach);
    return reach < 0 ? far.lower() : far.upper();
  }

  /** A range reaches down from the side of an L row, or of an E row if it is negative. */
  void addTo(Draft draft) {
    double width =
        Double.isNaN(range) ? (type == 'E' ? 0 : Double.POSITIVE_INFINITY) : Math.abs(range);
    double reach = type == 'L' || (type == 'E' && range < 0) ? -width : width;
    double far = width >= Draft.INFINITE ? Draft.widened(reach) : farSide(side, reach);
    draft.addRow(name, reach < 0 ? far : side, body, reach < 0 ? side : far, indicator, offset);
  }
}
