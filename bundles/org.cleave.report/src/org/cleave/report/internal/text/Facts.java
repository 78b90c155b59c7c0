package org.cleave.report.internal.text;

import java.time.format.DateTimeFormatter;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import org.cleave.engine.Options;
import org.cleave.engine.Structure;
import org.cleave.report.internal.run.Provenance;
import org.cleave.report.internal.run.Replay;
import org.cleave.report.internal.run.Run;
import org.cleave.report.internal.run.Sample;

/** What there is to say about a run beside its figures, as headings with their texts. */
public final class Facts {
  private static final DateTimeFormatter DATE =
      DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm xxx", Locale.ROOT);
  private static final int MOST_NAMES = 8;

  private Facts() {}

  /** Says what the method found in the problem. */
  public static Map<String, String> structure(Run run) {
    Map<String, String> facts = new LinkedHashMap<>();
    run.explanation()
        .ifPresent(
            explanation -> {
              Structure structure = explanation.structure();
              facts.put("Method", explanation.method());
              facts.put("Why", structure.reason());
              facts.put("Convex part", structure.convexPart());
              facts.put("Concave part", structure.concavePart());
              facts.put("Branched on", Captions.list(structure.axes(), MOST_NAMES));
              facts.put(
                  "Nonconvex constraints", Captions.list(structure.nonconvexRows(), MOST_NAMES));
              facts.put(
                  "After presolve",
                  Numbers.count(explanation.variableCount(), "variable")
                      + ", "
                      + Numbers.count(explanation.constraintCount(), "constraint"));
            });
    facts.values().removeIf(String::isEmpty);
    return facts;
  }

  /** Says how a search has gone; nothing if it has split no node. */
  public static Map<String, String> statistics(Run run) {
    Map<String, String> facts = new LinkedHashMap<>();
    Replay replay = run.replay();
    if (replay.lastStep() == 0) {
      return facts;
    }
    Sample now = run.latest();
    // The count of a resumed search starts with the nodes of the earlier runs.
    Sample first = replay.iterations().get(0).state();
    facts.put("Open nodes", Numbers.count(now.open()));
    facts.put("Depth", (replay.isPartial() ? "at least " : "") + Numbers.count(replay.depth()));
    if (now.seconds() > first.seconds()) {
      double rate = (now.nodes() - first.nodes()) / (now.seconds() - first.seconds());
      facts.put(
          "Nodes a second", rate < 10 ? Numbers.rounded(rate, 2) : Numbers.count(Math.round(rate)));
    }
    if (replay.nodes().get(0).id() == 0) {
      facts.put("Root bound", Numbers.value(replay.nodes().get(0).bound()));
    }
    facts.put(
        "Better points",
        replay
            .best()
            .map(
                best ->
                    Numbers.count(best.number())
                        + ", the last at node "
                        + Numbers.count(best.nodes()))
            .orElse("none"));
    return facts;
  }

  /** Says when a run was made, by what, and with which options. */
  public static Map<String, String> provenance(Provenance origin) {
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("Label", origin.label());
    facts.put("Date", DATE.format(origin.date()));
    facts.put("Solver", origin.program());
    facts.put("Options", options(origin.options()));
    facts.values().removeIf(String::isEmpty);
    return facts;
  }

  private static String options(Options options) {
    StringJoiner text = new StringJoiner(", ");
    text.add("method " + options.method());
    text.add("gap " + Numbers.value(options.gap()));
    text.add("absolute gap " + Numbers.value(options.absoluteGap()));
    text.add(Numbers.count(options.threads(), "thread"));
    options
        .timeLimit()
        .ifPresent(limit -> text.add("time limit " + Numbers.value(limit.toMillis() / 1e3) + " s"));
    if (options.nodeLimit() < Long.MAX_VALUE) {
      text.add("node limit " + options.nodeLimit());
    }
    options.cutoff().ifPresent(value -> text.add("cutoff " + Numbers.value(value)));
    options.target().ifPresent(value -> text.add("target " + Numbers.value(value)));
    if (options.solutions() > 1) {
      text.add(options.solutions() + " solutions");
    }
    options.resume().ifPresent(file -> text.add("resumed"));
    options.cluster().ifPresent(folder -> text.add("on a cluster"));
    return text.toString();
  }
}
