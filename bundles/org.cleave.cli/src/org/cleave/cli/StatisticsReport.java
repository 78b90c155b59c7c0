package org.cleave.cli;

import java.io.IOException;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import org.cleave.engine.Options;
import org.cleave.engine.Statistics;

/** Where a search spent its effort, as a table and as JSON. */
final class StatisticsReport {
  static final String OPTION = "--stats";

  private static final String ROW = "%-24s %-11s %10s %9s %7s %10s%n";
  private static final int DIGITS = 10;

  private StatisticsReport() {}

  static void print(Statistics statistics, PrintStream out) {
    out.println();
    if (!statistics.parts().isEmpty()) {
      out.printf(ROW, "part", "kind", "calls", "seconds", "work", "gain");
    }
    for (Statistics.Entry part : statistics.parts()) {
      String share = Numbers.fixed(100.0 * part.work() / Math.max(1, statistics.work()), 1) + "%";
      out.printf(
          ROW,
          part.name(),
          part.kind(),
          part.calls(),
          Numbers.fixed(Numbers.seconds(part.time()), 3),
          share,
          part.gain());
    }
    out.println("work               " + statistics.work());
    out.println(
        "root bound         " + Numbers.rounded(statistics.rootBound().orElse(Double.NaN), DIGITS));
    out.println(
        "largest violation  "
            + Numbers.rounded(statistics.largestViolation().orElse(Double.NaN), 2));
  }

  static Json json(Statistics statistics, Options options) throws IOException {
    List<String> parts = new ArrayList<>();
    for (Statistics.Entry part : statistics.parts()) {
      parts.add(
          new Json()
              .put("name", part.name())
              .put("kind", part.kind())
              .put("calls", part.calls())
              .put("seconds", Numbers.seconds(part.time()))
              .put("work", part.work())
              .put("gain", part.gain())
              .toString());
    }
    return new Json()
        .put("version", Version.title())
        .put("options", json(options))
        .put("work", statistics.work())
        .put("root_bound", statistics.rootBound().orElse(Double.NaN))
        .put("largest_violation", statistics.largestViolation().orElse(Double.NaN))
        .putAll("parts", parts);
  }

  private static Json json(Options options) {
    return new Json()
        .put("method", options.method())
        .put("gap", options.gap())
        .put("abs_gap", options.absoluteGap())
        .put("time_limit", options.timeLimit().map(Numbers::seconds).orElse(Double.NaN))
        .put(
            "node_limit",
            options.nodeLimit() == Long.MAX_VALUE ? Double.NaN : (double) options.nodeLimit())
        .put("threads", options.threads())
        .put("seed", options.seed())
        .put("cutoff", options.cutoff().orElse(Double.NaN))
        .put("target", options.target().orElse(Double.NaN));
  }
}
