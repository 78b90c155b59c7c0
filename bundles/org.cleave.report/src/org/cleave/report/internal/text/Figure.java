package org.cleave.report.internal.text;

import org.cleave.engine.Status;
import org.cleave.report.internal.run.Run;
import org.cleave.report.internal.run.Sample;

/** The figures that sum up a run, in the order in which they are shown. */
public enum Figure {
  STATUS("Status"),
  BEST_VALUE("Best value"),
  BOUND("Bound"),
  GAP("Gap"),
  NODES("Nodes"),
  TIME("Time");

  private final String label;

  Figure(String label) {
    this.label = label;
  }

  public String label() {
    return label;
  }

  /** Writes this figure of a run. */
  public String of(Run run) {
    Sample state = run.latest();
    return switch (this) {
      case STATUS -> run.result().map(result -> word(result.status())).orElse("Solving");
      case BEST_VALUE -> Numbers.value(state.objective());
      case BOUND -> Numbers.value(state.bound());
      case GAP -> Numbers.gap(state.gap());
      case NODES -> Numbers.count(state.nodes());
      case TIME -> Numbers.time(state.seconds());
    };
  }

  /** Writes a status as this figure does. */
  public static String word(Status status) {
    String label = status.label().replace('_', ' ');
    return Character.toUpperCase(label.charAt(0)) + label.substring(1);
  }
}
