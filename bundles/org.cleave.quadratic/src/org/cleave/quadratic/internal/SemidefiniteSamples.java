package org.cleave.quadratic.internal;

import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.cleave.engine.internal.node.Heuristic;
import org.cleave.engine.internal.node.Node;
import org.cleave.engine.internal.part.Part;
import org.cleave.quadratic.internal.local.Rounder;
import org.cleave.quadratic.internal.local.SampleDescent;
import org.cleave.quadratic.internal.program.DenseProgram;
import org.cleave.quadratic.internal.program.UnitProblem;
import org.cleave.quadratic.internal.sdp.SemidefiniteRelaxation;
import org.cleave.reform.internal.range.Box;
import org.jspecify.annotations.Nullable;

/**
 * Finds points from the semidefinite relaxation's mean and from random samples of its iterate, by
 * rounding and by descent.
 */
final class SemidefiniteSamples implements Heuristic {
  private final DenseProgram program;
  private final Node node;
  private final Supplier<SemidefiniteRelaxator.Relaxed> relaxed;
  private final RowRanges ranges;
  private final SampleDescent descent;
  private final @Nullable Rounder rounder;

  SemidefiniteSamples(
      DenseProgram program,
      Box whole,
      double[] interior,
      Node node,
      Supplier<SemidefiniteRelaxator.Relaxed> relaxed) {
    this.program = program;
    this.node = node;
    this.relaxed = relaxed;
    ranges = new RowRanges(program, node.work());
    descent = new SampleDescent(program, whole, interior, node);
    rounder = program.integerCount() > 0 ? new Rounder(program, whole, node) : null;
  }

  @Override
  public Part part() {
    return Part.SEMIDEFINITE_SAMPLES;
  }

  /** Only a box that is a point has a solution worth offering as it is. */
  @Override
  public void offerSolution() {
    if (node.hasPoint()
        && IntStream.range(0, program.variableCount())
            .allMatch(j -> node.domain().width(j) == 0 || !program.isInteger(j))
        && rounder != null) {
      node.search().offer(node.point());
    }
  }

  @Override
  public boolean applies() {
    return true;
  }

  @Override
  public void run() {
    UnitProblem problem = relaxed.get().problem();
    SemidefiniteRelaxation relaxation = relaxed.get().relaxation();
    if (rounder == null) {
      descent.run(problem, relaxation);
      return;
    }
    Box fixed = rounder.run(problem, relaxation);
    node.preparation().implications().forEach(implication -> implication.narrow(fixed));
    if (program.integerCount() < program.variableCount()
        && !fixed.isEmpty()
        && ranges.narrow(fixed)
        && ranges.isFeasible()) {
      double[] interior = new double[program.columnCount()];
      Arrays.setAll(interior, j -> program.rows().isEmpty() ? fixed.center(j) : ranges.interior(j));
      new SampleDescent(program, fixed, interior, node).run(problem, relaxation);
    }
  }
}
