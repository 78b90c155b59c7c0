package org.cleave.quadratic.internal;

import java.util.List;
import org.cleave.engine.Sketch;
import org.cleave.engine.spi.Region;
import org.cleave.quadratic.internal.program.QuadraticProgram;
import org.cleave.quadratic.internal.program.Tolerances;
import org.cleave.quadratic.internal.program.UnitProblem;
import org.cleave.quadratic.internal.sdp.SemidefiniteRelaxation;
import org.cleave.reform.internal.range.Box;
import org.cleave.reform.internal.range.WholeNumbers;

/** Chooses where to split a region, notes that in its numbers, and splits it there. */
final class Branching {
  /** A split keeps this many radii away from the ends of the range. */
  private static final double MARGIN = 0.7;

  /** Every product counts as this wrong, so that wide ranges win where the iterate is a point. */
  private static final double LEAST_ERROR = 1e-4;

  /** An integer is blamed for this share of the gap, as behind a big M it may look whole. */
  private static final double INTEGER_SHARE = 0.5;

  private final QuadraticProgram program;

  Branching(QuadraticProgram program) {
    this.program = program;
  }

  boolean canSplit(Box box) {
    for (int j = 0; j < program.variableCount(); j++) {
      if (canSplit(box, j)) {
        return true;
      }
    }
    return false;
  }

  private boolean canSplit(Box box, int j) {
    return program.isBinary(j)
        ? !box.isFixed(j)
        : box.radius(j) > Tolerances.NARROW * box.magnitude(j);
  }

  /** Notes that a region is not to be split, and frees its warm start. */
  static Region settle(Region region) {
    return region.withNumbers().withBytes(new byte[0]);
  }

  /** Notes the variable, of a box that can be split, whose products the relaxation gets worst. */
  Region choose(
      Region region, UnitProblem problem, SemidefiniteRelaxation relaxation, Box box, double gap) {
    int best = -1;
    double bestScore = 0;
    for (int i = 0; i < problem.one() && problem.column(i) < program.variableCount(); i++) {
      if (canSplit(box, problem.column(i))) {
        double floor =
            program.isInteger(problem.column(i)) && Double.isFinite(gap) ? INTEGER_SHARE * gap : 0;
        double score = floor + score(problem, relaxation, i);
        if (best < 0 || score > bestScore) {
          best = i;
          bestScore = score;
        }
      }
    }
    int j = problem.column(best);
    double mean = problem.box().center(j) + relaxation.mean(best) * problem.box().radius(j);
    double reach = (1 - MARGIN) * box.radius(j);
    double offset = Double.isNaN(mean) ? 0 : mean - box.center(j);
    return region.withNumbers(j, box.center(j) + Math.max(-reach, Math.min(reach, offset)));
  }

  private double score(UnitProblem problem, SemidefiniteRelaxation relaxation, int i) {
    double score = 0;
    if (program.isInteger(problem.column(i))) {
      // An integer that has no products of its own must be split too, while it is fractional.
      double value =
          problem.box().center(problem.column(i))
              + relaxation.mean(i) * problem.box().radius(problem.column(i));
      score =
          WholeNumbers.distance(value) * problem.variation() / (problem.order() * problem.order());
    }
    for (int k = 0; k < problem.one(); k++) {
      double weight = problem.cost()[i][k];
      score += Math.abs(weight) * LEAST_ERROR - weight * relaxation.covariance(i, k);
    }
    return score;
  }

  List<Region> split(Region region) {
    double[] choice = region.numbers();
    if (choice.length == 0) {
      return List.of();
    }
    int j = (int) choice[0];
    if (program.isInteger(j) && !program.isBinary(j)) {
      double floor = Math.min(Math.floor(choice[1]), region.upper()[j] - 1);
      return List.of(region.splitAt(j, floor).get(0), region.splitAt(j, floor + 1).get(1));
    } else if (!program.isBinary(j)) {
      return region.splitAt(j, choice[1]);
    }
    return List.of(
        region.splitAt(j, region.lower()[j]).get(0), region.splitAt(j, region.upper()[j]).get(1));
  }

  Sketch sketch(Region region) {
    double[] choice = region.numbers();
    Sketch box = Sketch.box(region.lower(), region.upper());
    return choice.length == 0 ? box : box.withCut((int) choice[0], choice[1]);
  }
}
