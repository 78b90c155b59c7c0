package org.cleave.ui.internal.solve;

import java.util.ArrayList;
import java.util.List;
import org.cleave.report.internal.text.Captions;
import org.eclipse.compare.rangedifferencer.IRangeComparator;
import org.eclipse.compare.rangedifferencer.RangeDifference;
import org.eclipse.compare.rangedifferencer.RangeDifferencer;

/**
 * One thing in which a run's model, data or options differ from another run's.
 *
 * @param what an option, a file, or a line of one
 */
public record Difference(String what, String now, String before) {
  private static final int MAX_LETTERS = 100;
  private static final int MAX_IN_A_FILE = 20;
  private static final int MAX_IN_BRIEF = 3;

  /** A text as the differencer sees it. Indentation does not count. */
  private record Lines(List<String> lines) implements IRangeComparator {
    Lines(String text) {
      this(text.lines().map(String::strip).toList());
    }

    @Override
    public int getRangeCount() {
      return lines.size();
    }

    @Override
    public boolean rangesEqual(int own, IRangeComparator other, int theirs) {
      return lines.get(own).equals(((Lines) other).lines.get(theirs));
    }

    @Override
    public boolean skipRangeComparison(int length, int maxLength, IRangeComparator other) {
      return false;
    }

    String quote(int from, int to) {
      String text = String.join(" ", lines.subList(from, Math.min(to, from + MAX_LETTERS)));
      return text.length() > MAX_LETTERS ? text.substring(0, MAX_LETTERS) + "…" : text;
    }
  }

  /** Compares two runs. It may take long, so not on the UI thread. */
  public static List<Difference> between(Session run, Session other) {
    List<Difference> found = new ArrayList<>();
    found.add(new Difference("Model", run.model().name(), other.model().name()));
    found.add(new Difference("Data", dataOf(run), dataOf(other)));
    for (Setting setting : Setting.values()) {
      found.add(
          new Difference(
              setting.label(), setting.textIn(run.options()), setting.textIn(other.options())));
    }
    found.removeIf(same -> same.now.equals(same.before));
    run.inputs()
        .files()
        .forEach(
            (file, version) -> {
              Inputs.Version earlier = other.inputs().files().get(file);
              if (earlier != null) {
                found.addAll(inFile(String.valueOf(file.getFileName()), version, earlier));
              }
            });
    return found;
  }

  /** Says the first few in a line. */
  public static String inBrief(List<Difference> differences) {
    return differences.isEmpty()
        ? "nothing"
        : Captions.list(
            differences.stream().map(one -> one.what + ": " + one.change()).toList(), MAX_IN_BRIEF);
  }

  /** Says what it was and what it is. */
  public String change() {
    return (before.isEmpty() ? "none" : before) + " → " + (now.isEmpty() ? "none" : now);
  }

  private static List<Difference> inFile(
      String name, Inputs.Version version, Inputs.Version earlier) {
    String text = version.text();
    String earlierText = earlier.text();
    if (text == null || earlierText == null) {
      return version.equals(earlier)
          ? List.of()
          : List.of(new Difference(name, "another version", "one version"));
    }
    Lines now = new Lines(text);
    Lines before = new Lines(earlierText);
    List<Difference> found = new ArrayList<>();
    for (RangeDifference range : RangeDifferencer.findDifferences(before, now)) {
      found.add(
          new Difference(
              name + ":" + (range.rightStart() + 1),
              now.quote(range.rightStart(), range.rightEnd()),
              before.quote(range.leftStart(), range.leftEnd())));
    }
    return found.stream()
        .filter(lines -> !(lines.now + lines.before).isBlank())
        .limit(MAX_IN_A_FILE)
        .toList();
  }

  private static String dataOf(Session run) {
    return run.model().data().map(file -> String.valueOf(file.getFileName())).orElse("");
  }
}
