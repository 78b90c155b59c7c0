package org.cleave.report.internal.sheet;

import java.util.ArrayList;
import java.util.List;
import org.cleave.engine.Conflict;
import org.cleave.model.Constraint;
import org.cleave.report.internal.infeasible.ConflictGroup;
import org.cleave.report.internal.infeasible.Relaxation;
import org.cleave.report.internal.infeasible.Shortfall;
import org.cleave.report.internal.sheet.Sheet.Column;
import org.cleave.report.internal.sheet.Sheet.Row;

/** The tables that say why a problem is infeasible, and what would make it feasible. */
public final class DiagnosisSheets {
  private DiagnosisSheets() {}

  /** Lists the members with their formulas: the lone ones, and then each group under a heading. */
  public static Sheet conflict(Conflict conflict) {
    List<Row> rows = new ArrayList<>();
    boolean hasHeadings = false;
    for (ConflictGroup group : ConflictGroup.of(conflict)) {
      hasHeadings |= group.isFolded();
      if (hasHeadings) {
        rows.add(new Row(List.of(group.name(), group.title()), false, true));
      }
      // Bounds at zero all read alike, and there may be hundreds.
      boolean isListed = !group.isFolded() || group.kind() != ConflictGroup.Kind.SIGN_BOUNDS;
      for (Constraint member : isListed ? group.members() : List.<Constraint>of()) {
        rows.add(new Row(List.of(member.name(), member.toString()), hasHeadings));
      }
    }
    if (rows.isEmpty()) {
      return Sheet.empty(
          "No row or bound is at fault: the integers or the functions' domains leave no point.");
    }
    String remark =
        "These cannot all hold. "
            + (conflict.isLeast()
                ? "Without any one of them, the rest can."
                : "Some of them may not be needed for that.");
    return new Sheet(
        List.of(Column.text("Member"), Column.text("Formula")),
        rows,
        hasHeadings ? "grouped" : "",
        remark);
  }

  /** Lists the rows that have to give way, each with the side that would let it hold. */
  public static Sheet relaxation(Relaxation relaxation) {
    List<Row> rows = new ArrayList<>();
    for (Shortfall miss : relaxation.shortfalls()) {
      rows.add(
          new Row(
              List.of(
                  miss.row().name(),
                  miss.amount(),
                  miss.side(),
                  miss.value(),
                  miss.row().toString()),
              false));
    }
    List<Column> columns =
        List.of(
            Column.text("Constraint"),
            Column.numeric("Missed by"),
            Column.numeric("Side"),
            Column.numeric("Reached"),
            Column.text("Formula"));
    return new Sheet(columns, rows, "", "The least relaxation: " + relaxation.summary() + ".")
        .withoutBlankColumns();
  }
}
