package org.cleave.engine.internal.legacy.lift;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.cleave.engine.internal.legacy.Axes;
import org.cleave.engine.internal.legacy.term.Box;
import org.cleave.engine.internal.legacy.term.Term;
import org.cleave.engine.spi.Budget;
import org.cleave.model.Interval;
import org.cleave.model.Problem;

/** Lifts a problem twice, as the method envelope did, and chooses the columns to branch on. */
public final class EnvelopeAxes {
  private final Lifting lifting;
  private final List<Term> terms;
  private final Box box;

  private EnvelopeAxes(Problem problem, List<Interval> ranges, Budget budget) {
    lifting = new Lifting(problem, ranges, budget);
    terms = lifting.newTerms(budget);
    box = lifting.newBox();
    new Propagator(lifting, terms, budget).propagate(box, Double.POSITIVE_INFINITY);
  }

  public static Axes of(Problem problem, Budget budget) {
    List<Interval> ranges = statedRanges(problem);
    EnvelopeAxes first = new EnvelopeAxes(problem, ranges, budget);
    List<Interval> implied = IntStream.range(0, ranges.size()).mapToObj(first.box::range).toList();
    boolean again =
        first.lifting.columnCount() > ranges.size()
            && !first.box.isEmpty()
            && !implied.equals(ranges);
    return (again ? new EnvelopeAxes(problem, implied, budget) : first).axes();
  }

  /** Returns the ranges that the rows imply for the variables. */
  public static List<Interval> impliedRanges(Problem problem, Budget budget) {
    Box box = new EnvelopeAxes(problem, statedRanges(problem), budget).box;
    return IntStream.range(0, problem.variables().size()).mapToObj(box::range).toList();
  }

  private static List<Interval> statedRanges(Problem problem) {
    return problem.variables().stream().map(x -> Interval.of(x.lower(), x.upper())).toList();
  }

  private Axes axes() {
    int[] axes = AxisChoice.choose(terms, new Sides(lifting, terms, box), box);
    List<String> words = new ArrayList<>(Arrays.stream(axes).mapToObj(lifting::nameOf).toList());
    words.add("envelope 1" + Arrays.toString(axes) + lifting.fingerprint());
    return new Axes(lifting.expressionsOf(axes), words);
  }
}
