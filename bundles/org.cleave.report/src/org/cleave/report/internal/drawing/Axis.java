package org.cleave.report.internal.drawing;

import java.util.ArrayList;
import java.util.List;
import org.cleave.report.internal.text.Numbers;

/** A side of a chart: its title, and how its coordinates are labelled. */
public record Axis(String title, Kind kind) {
  /** What the coordinates along an axis are. */
  public enum Kind {
    NUMBER,
    /** Whole numbers only. */
    COUNT,
    /** Whole numbers, negated so that they grow downwards. */
    DEPTH,
    /** Logarithms to base 10 of the numbers. */
    LOGARITHM,
    /** Places with no meaning, which get no labels. */
    BLANK
  }

  /** A labelled coordinate. */
  public record Tick(double at, String label) {}

  public static Axis of(String title) {
    return new Axis(title, Kind.NUMBER);
  }

  /** Returns round coordinates in a range, and no more than about so many. */
  public List<Tick> ticks(double min, double max, double most) {
    double step = roundStep((max - min) / Math.max(2, most));
    if (kind == Kind.BLANK || !Double.isFinite(step) || step == 0) {
      return List.of();
    }
    if (kind != Kind.NUMBER) {
      step = Math.max(1, step);
    }
    double size = Math.max(Math.abs(min), Math.abs(max));
    int digits = (int) Math.max(1, Math.min(15, Math.log10(size / step) + 2));
    List<Tick> ticks = new ArrayList<>();
    for (long i = (long) Math.ceil(min / step - 1e-9); i <= max / step + 1e-9; i++) {
      ticks.add(new Tick(i * step, label(i * step, digits)));
    }
    return ticks;
  }

  private String label(double at, int digits) {
    return switch (kind) {
      case LOGARITHM -> Numbers.rounded(Math.pow(10, at), 1);
      case DEPTH -> Numbers.rounded(-at, digits);
      case NUMBER, COUNT, BLANK -> Numbers.rounded(at, digits);
    };
  }

  /** Returns the least of 1, 2 and 5 times a power of ten that is at least a given step. */
  private static double roundStep(double least) {
    double power = Math.pow(10, Math.floor(Math.log10(least)));
    double ratio = least / power;
    return power * (ratio <= 1 ? 1 : ratio <= 2 ? 2 : ratio <= 5 ? 5 : 10);
  }
}
