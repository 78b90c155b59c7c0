package org.cleave.general.internal;

import java.util.List;
import java.util.Optional;
import org.cleave.engine.internal.node.CutProgram;
import org.cleave.engine.internal.node.Node;
import org.cleave.engine.internal.part.Part;
import org.cleave.general.internal.separator.IntegerEstimators;
import org.cleave.numerics.internal.lp.LpStatus;
import org.cleave.numerics.internal.lp.Row;
import org.cleave.numerics.internal.simplex.Simplex;
import org.cleave.reform.internal.curve.Intervals;
import org.cleave.reform.internal.range.Box;
import org.jspecify.annotations.Nullable;

/** The linear relaxation's rows and estimators, as the loop's rounds of cuts see them. */
final class EnvelopeCuts implements CutProgram, CutProgram.Estimators {
  private static final double INWARD_SHARE = 1e-3;

  private final EnvelopePlan plan;
  private final Node node;
  private final Box box;
  private final LinearRelaxation relaxation;
  private final ViolationScores violations;
  private final @Nullable IntegerEstimators integerEstimators;
  private List<Row> adopted = List.of();

  EnvelopeCuts(
      EnvelopePlan plan, Node node, LinearRelaxation relaxation, ViolationScores violations) {
    this.plan = plan;
    this.node = node;
    this.relaxation = relaxation;
    this.violations = violations;
    box = node.domain().box();
    boolean useful =
        plan.preparation.hasIntegers()
            && !node.domain().terms().isEmpty()
            && plan.preparation.allows(Part.INTEGER_ESTIMATORS);
    integerEstimators =
        useful
            ? new IntegerEstimators(
                node.domain().terms(), plan.sides::mayTighten, plan.newRootBox())
            : null;
    if (integerEstimators != null) {
      relaxation.addSeparator(integerEstimators);
    }
  }

  /** Takes the rows that the root has left in the pool since the last call. */
  void adoptLasting() {
    List<Row> lasting = node.shared().pool().lasting();
    if (!lasting.isEmpty() && !lasting.equals(adopted)) {
      setRows(lasting, lasting.size());
      if (integerEstimators != null) {
        integerEstimators.setSwitches(plan.switches);
      }
    }
  }

  @Override
  public List<Row> rows() {
    return relaxation.rowsFrom(0);
  }

  @Override
  public void setRows(List<Row> rows, int lasting) {
    adopted = node.shared().pool().lasting();
    relaxation.keep(rows, lasting);
  }

  @Override
  public int add(List<Row> cuts) {
    cuts.forEach(relaxation.program::addRow);
    return cuts.size();
  }

  @Override
  public void dropSlackCuts() {
    relaxation.dropSlackCuts();
  }

  @Override
  public double[] point() {
    return relaxation.point;
  }

  @Override
  public double value() {
    return relaxation.status() == LpStatus.OPTIMAL ? relaxation.value() : Double.NaN;
  }

  @Override
  public Optional<Simplex> simplex() {
    return Optional.of(relaxation.simplex);
  }

  @Override
  public Optional<Estimators> estimators() {
    return node.domain().terms().isEmpty() ? Optional.empty() : Optional.of(this);
  }

  @Override
  public List<Row> prepareRoot() {
    if (integerEstimators == null) {
      return List.of();
    }
    plan.switches =
        IntegerEstimators.switchesOf(
            node.domain().terms(), plan.preparation.integers(), node.probing(), box);
    integerEstimators.setSwitches(plan.switches);
    return integerEstimators.lasting(box).stream()
        .map(row -> node.shared().pool().admit(row, Part.INTEGER_ESTIMATORS))
        .toList();
  }

  @Override
  public boolean favourCuts(double gap) {
    violations.assess(relaxation, box, gap);
    return violations.favoursCuts();
  }

  @Override
  public List<Row> separate() {
    return relaxation.separate(box);
  }

  @Override
  public boolean separateInside() {
    double[] inside = new double[plan.lifting.variableCount()];
    for (int j = 0; j < inside.length; j++) {
      double at = box.clamp(j, relaxation.point[j]);
      inside[j] = at + INWARD_SHARE * (Intervals.middle(box.lower(j), box.upper(j)) - at);
    }
    return !relaxation.separateAt(relaxation.liftInto(box, inside), box, true).isEmpty();
  }

  @Override
  public double promiseOf(List<Row> cuts) {
    return violations.promiseOf(cuts, relaxation.point);
  }

  @Override
  public void removeLast(int count) {
    relaxation.program.truncateRows(relaxation.program.rowCount() - count);
  }
}
