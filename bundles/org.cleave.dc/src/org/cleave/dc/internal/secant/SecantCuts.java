package org.cleave.dc.internal.secant;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cleave.engine.internal.node.CutPool;
import org.cleave.engine.internal.node.CutProgram;
import org.cleave.engine.internal.node.Node;
import org.cleave.engine.internal.part.Part;
import org.cleave.numerics.internal.lp.Row;
import org.cleave.reform.internal.lift.Lifting;

/** The lifted graph's linear rows, from which the root derives cuts for the secants' program. */
final class SecantCuts implements CutProgram {
  /** A cut within this share of its terms from the solution counts as tight. */
  private static final double TIGHT = 1e-6;

  private final SecantRelaxator secants;
  private final Node node;
  private final int variableCount;
  private final List<Row> rows = new ArrayList<>();
  private List<Row> adopted = List.of();
  private int lastingCount;
  private boolean hasDropped;

  SecantCuts(SecantRelaxator secants, Node node) {
    this.secants = secants;
    this.node = node;
    variableCount = node.point().length;
    for (Lifting.LinearRow row : node.preparation().graph().lifting().rows()) {
      if (fits(row.toRow())) {
        rows.add(CutPool.modelRow(row.toRow(), rows.size()));
      }
    }
  }

  private boolean fits(Row row) {
    return row.size() == 0 || row.column(row.size() - 1) < variableCount;
  }

  /** Takes the rows that the root has left in the pool since the last call. */
  void adoptLasting() {
    List<Row> lasting = node.shared().pool().lasting();
    if (!lasting.isEmpty() && !lasting.equals(adopted)) {
      setRows(lasting, lasting.size());
    }
  }

  @Override
  public List<Row> rows() {
    return List.copyOf(rows);
  }

  @Override
  public void setRows(List<Row> others, int lasting) {
    adopted = node.shared().pool().lasting();
    lastingCount = lasting;
    if (hasDropped || !others.equals(rows)) {
      rows.clear();
      rows.addAll(others);
      passOn();
    }
  }

  /** The program has the model's own rows already. */
  private void passOn() {
    hasDropped = false;
    secants.useCuts(rows.stream().filter(row -> row.origin() != Part.MODEL.code()).toList());
  }

  @Override
  public int add(List<Row> cuts) {
    List<Row> fitting = cuts.stream().filter(this::fits).toList();
    if (rows.addAll(fitting) || hasDropped) {
      passOn();
    }
    return fitting.size();
  }

  @Override
  public void dropSlackCuts() {
    double[] point = point();
    hasDropped |=
        rows.subList(lastingCount, rows.size())
            .removeIf(cut -> cut.dot(point) - cut.lower() > TIGHT * (1 + Math.abs(cut.lower())));
  }

  @Override
  public double[] point() {
    return Arrays.copyOf(
        node.preparation().graph().columnsAt(secants.relaxation().solution()),
        node.domain().box().size());
  }

  @Override
  public double value() {
    SecantRelaxation relaxation = secants.relaxation();
    return relaxation.isSolved() ? relaxation.objective() - relaxation.totalGap() : Double.NaN;
  }
}
