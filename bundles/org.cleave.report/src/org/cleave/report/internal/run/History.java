package org.cleave.report.internal.run;

import java.util.ArrayList;
import java.util.List;

/**
 * The course of a search in a bounded number of samples. They are spaced geometrically, because the
 * early nodes move the bound most; when the list is full, every second one goes.
 */
final class History {
  static final int CAPACITY = 1024;
  private static final double FINEST_SPACING = 0.004;
  private static final double WIDEST_SPACING = 0.05;

  private final List<Sample> kept = new ArrayList<>();
  private Sample latest = Sample.START;
  private double spacing = FINEST_SPACING;

  void add(Sample sample) {
    if (sample.nodes() < latest.nodes() || sample.seconds() < latest.seconds()) {
      // With several threads, a step may tell of a moment that has been overtaken.
      return;
    }
    latest = sample;
    if (kept.isEmpty() || isNews(kept.get(kept.size() - 1), sample)) {
      kept.add(sample);
      if (kept.size() == CAPACITY) {
        thin();
      }
    }
  }

  /** Returns the samples in order. The last is always the latest. */
  List<Sample> samples() {
    List<Sample> samples = new ArrayList<>(kept);
    if (!kept.isEmpty() && !kept.get(kept.size() - 1).equals(latest)) {
      samples.add(latest);
    }
    return samples;
  }

  private boolean isNews(Sample last, Sample next) {
    return Double.compare(last.objective(), next.objective()) != 0
        || next.nodes() > last.nodes() * (1 + spacing)
        || next.seconds() > last.seconds() * (1 + WIDEST_SPACING);
  }

  private void thin() {
    for (int i = 1; i < CAPACITY / 2; i++) {
      kept.set(i, kept.get(2 * i));
    }
    kept.subList(CAPACITY / 2, CAPACITY).clear();
    spacing = Math.min(2 * spacing, WIDEST_SPACING);
  }
}
