package org.cleave.report.internal.sheet;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cleave.report.internal.run.Run;
import org.cleave.report.internal.run.Solution;

/** What a run says about one name of a model, a line for each of its members. */
public final class Values {
  private Values() {}

  /** Returns the values of a variable, or the values, slacks and duals of a constraint. */
  public static List<String> of(Run run, String name) {
    Predicate<String> isMember = member -> member.equals(name) || member.startsWith(name + "[");
    List<String> lines = new ArrayList<>();
    for (Solution.Entry entry : run.solution().entries()) {
      if (isMember.test(entry.variable().name())) {
        lines.add(entry.variable().name() + " = " + Sheet.text(Sheets.cell(entry)));
      }
    }
    Sheet rows = Sheets.constraints(run, isMember);
    for (Sheet.Row row : rows.rows()) {
      String[] cells = row.texts();
      lines.add(
          IntStream.range(1, cells.length)
              .filter(c -> !List.of("lower", "upper").contains(rows.columns().get(c).key()))
              .mapToObj(c -> rows.columns().get(c).key() + " " + cells[c])
              .collect(Collectors.joining(", ", cells[0] + ": ", "")));
    }
    return lines;
  }
}
