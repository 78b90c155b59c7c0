package org.cleave.dc.internal.secant;

import org.cleave.dc.internal.DcTolerances;

/** A proved lower bound of the objective on a box, as a function of the value on any one axis. */
public interface Profile {
  double boundAt(int axis, double value);

  /** Returns how far the bound stays concave on the way from one value to another. */
  default double concaveUntil(int axis, double from, double to) {
    return to;
  }

  /** Walks from a value whose bound reaches the cutoff, and returns how far all bounds do. */
  default double edge(int axis, double from, double to, double cutoff) {
    double safe = from;
    double open = concaveUntil(axis, from, to);
    while (open != to && boundAt(axis, open) >= cutoff) {
      safe = open;
      open = concaveUntil(axis, open, to);
    }
    for (int step = 0; step < DcTolerances.BISECTIONS; step++) {
      double middle = (safe + open) / 2;
      if (boundAt(axis, middle) >= cutoff) {
        safe = middle;
      } else {
        open = middle;
      }
    }
    return safe;
  }
}
